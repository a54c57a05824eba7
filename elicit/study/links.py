"""Links that statements imply, because the drawn graph would otherwise rule out what they say."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations

from elicit.study.expressions import Measure, Roles, roles_of
from elicit.study.model import Link, Statement, Study
from elicit.study.names import fold


class Graph:
    """A directed graph, cycles allowed."""

    def __init__(self, links: Iterable[Link]) -> None:
        self._parents: dict[str, list[str]] = {}
        self._children: dict[str, list[str]] = {}
        self._needs: dict[Roles, tuple[Link, ...]] = {}
        for parent, child in links:
            self._parents.setdefault(child, []).append(parent)
            self._children.setdefault(parent, []).append(child)

    def parents(self, name: str) -> list[str]:
        return self._parents.get(name, [])

    def with_ancestors(self, names: Iterable[str]) -> set[str]:
        found = set(names)
        waiting = list(found)
        while waiting:
            fresh = set(self.parents(waiting.pop())) - found
            found |= fresh
            waiting.extend(fresh)
        return found

    def families(self, name: str, within: set[str]) -> Iterator[list[str]]:
        """Each family that holds `name`, as a child followed by its parents."""
        for child in (name, *self._children.get(name, ())):
            if child in within:
                yield [child, *self.parents(child)]

    def separated(self, a: str, b: str, given: Iterable[str]) -> bool:
        """d-separation, tested on the moral graph of the ancestors, which also works with cycles."""
        if a in self.parents(b):
            return False
        if a != b and not (self._has(a) and self._has(b)):
            return True
        seen = (set(given) - {b}) | {a}
        ancestors = self.with_ancestors(seen | {b})
        waiting = [a]
        while waiting and b not in seen:
            fresh = set().union(*self.families(waiting.pop(), ancestors)) - seen
            seen |= fresh
            waiting.extend(fresh)
        return b not in seen

    def needs(self, measure: Measure) -> tuple[Link, ...]:
        """The links that this graph lacks for the probability or mean to be free to take any value."""
        return self.needs_for(roles_of(measure))

    def needs_for(self, roles: Roles) -> tuple[Link, ...]:
        if (needed := self._needs.get(roles)) is None:
            needed = self._needs[roles] = tuple(pair for pair in _pairs(*roles) if self.separated(*pair, roles[1]))
        return needed

    def _has(self, name: str) -> bool:
        return name in self._parents or name in self._children


_drawn_graph = lru_cache(maxsize=4)(Graph)


def implied_links(study: Study) -> tuple[Link, ...]:
    return () if study.drawn_links_only else _lacking(study)


def missing_links(study: Study) -> dict[Link, list[Statement]]:
    """Each link that included statements need and the drawn graph lacks, with the statements that need it."""
    needs, links = _drawn_graph(study.links).needs_for, _lacking(study)
    missing: dict[Link, list[Statement]] = {link: [] for link in links}
    for statement in study.included:
        own = (link for roles in statement.roles for link in needs(roles))
        for link in {link if link in missing else link.reversed() for link in own}:
            missing[link].append(statement)
    return missing


def same_links(then: Study, now: Study) -> bool:
    """Whether both surely have the same links, drawn and implied. This is far quicker than finding them."""
    if (then.links, then.drawn_links_only, len(then.included)) != (now.links, now.drawn_links_only, len(now.included)):
        return False
    pairs = zip(then.included, now.included, strict=True)
    return all(a is b or a.claim.quantities == b.claim.quantities for a, b in pairs)


def all_links(study: Study) -> tuple[Link, ...]:
    return study.links + implied_links(study)


def _lacking(study: Study) -> tuple[Link, ...]:
    return _needed(study.links, tuple([statement.roles for statement in study.included]))


@lru_cache(maxsize=4)
def _needed(drawn: tuple[Link, ...], stated: tuple[tuple[Roles, ...], ...]) -> tuple[Link, ...]:
    """One link serves where both ways are needed. After an edit, the views and the sampler all ask."""
    needs = _drawn_graph(drawn).needs_for
    wanted = dict.fromkeys(link for own in stated for roles in own for link in needs(roles))
    return tuple(dict.fromkeys(_in_name_order(link) if link[::-1] in wanted else link for link in wanted))


@lru_cache(maxsize=8192)
def _pairs(targets: tuple[str, ...], conditions: tuple[str, ...]) -> list[Link]:
    """The links that would be needed in an empty graph."""
    pairs = [Link(c, t) for c in conditions for t in targets if c != t]
    return pairs + [_in_name_order(Link(*pair)) for pair in combinations(targets, 2)]


@lru_cache(maxsize=8192)
def _in_name_order(link: Link) -> Link:
    return Link(*sorted(link, key=fold))
