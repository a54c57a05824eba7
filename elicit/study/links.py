"""Links that statements imply, because the drawn graph would otherwise rule out what they say."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations

from elicit.study.expressions import Measure, variables_of
from elicit.study.model import Link, Statement, Study
from elicit.study.names import fold


class Graph:
    """A directed graph, cycles allowed."""

    def __init__(self, links: Iterable[Link]) -> None:
        self._parents: dict[str, list[str]] = {}
        self._children: dict[str, list[str]] = {}
        self._needs: dict[Measure, tuple[Link, ...]] = {}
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
        if (needed := self._needs.get(measure)) is None:
            pairs, conditions = _pairs(measure)
            needed = self._needs[measure] = tuple(pair for pair in pairs if self.separated(*pair, conditions))
        return needed

    def _has(self, name: str) -> bool:
        return name in self._parents or name in self._children


_drawn_graph = lru_cache(maxsize=4)(Graph)
_latest: list[tuple[Study, tuple[Link, ...]]] = [(Study(), ())]


def missing_links(study: Study) -> dict[Link, list[Statement]]:
    """Each link that included statements need and the drawn graph lacks, with the statements that need it."""
    graph = _drawn_graph(study.links)
    needs = [(link, s) for s in study.included for measure in s.measures for link in graph.needs(measure)]
    wanted = {link for link, _ in needs}
    missing: dict[Link, dict[int, Statement]] = {}
    for link, statement in needs:
        missing.setdefault(_in_name_order(link) if link.reversed() in wanted else link, {})[statement.id] = statement
    return {link: list(statements.values()) for link, statements in missing.items()}


def implied_links(study: Study) -> tuple[Link, ...]:
    """The latest answer is kept, since after an edit the views and the sampler all ask. Any thread may."""
    if study.drawn_links_only:
        return ()
    known, links = _latest[0]
    links = links if same_links(known, study) else _find_implied(study)
    _latest[0] = study, links
    return links


def same_links(then: Study, now: Study) -> bool:
    """Whether both surely have the same links, drawn and implied. This is far quicker than finding them."""
    if (then.links, then.drawn_links_only, len(then.included)) != (now.links, now.drawn_links_only, len(now.included)):
        return False
    pairs = zip(then.included, now.included, strict=True)
    return all(a is b or a.claim.quantities == b.claim.quantities for a, b in pairs)


def all_links(study: Study) -> tuple[Link, ...]:
    return study.links + implied_links(study)


def _find_implied(study: Study) -> tuple[Link, ...]:
    """The keys of `missing_links`; it is quicker not to gather the statements."""
    needs = _drawn_graph(study.links).needs
    wanted = dict.fromkeys(link for s in study.included for measure in s.measures for link in needs(measure))
    return tuple(dict.fromkeys(_in_name_order(link) if link[::-1] in wanted else link for link in wanted))


@lru_cache(maxsize=8192)
def _pairs(measure: Measure) -> tuple[list[Link], tuple[str, ...]]:
    """The links that would be needed in an empty graph, and the variables of the condition."""
    targets, conditions = variables_of(measure.event), variables_of(measure.given)
    pairs = [Link(c, t) for c in conditions for t in targets if c != t]
    return pairs + [_in_name_order(Link(*pair)) for pair in combinations(targets, 2)], conditions


@lru_cache(maxsize=8192)
def _in_name_order(link: Link) -> Link:
    return Link(*sorted(link, key=fold))
