"""Many flags, gathered by the quantity that they are about or by the expert who has them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import median

from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import furthest, is_blunder
from elicit.investigation.topics import Topic
from elicit.language.words import listing, number_words, plural
from elicit.study.model import Statement, Study
from elicit.study.names import fold, name_order

MANY = 12
"""From so many flags on, a plain list says little."""
Verdicts = Mapping[int, Verdict]


@dataclass(frozen=True)
class FlagGroup:
    """`ids` are the flagged ones `among` so many statements, by rank. `high` and `low` count those that lie above and
    below what the others imply; in a group that has a `topic`, as seen on its quantity."""

    title: str
    ids: tuple[int, ...]
    among: int
    high: int
    low: int
    blunders: int
    topic: Topic | None = None
    expert: str = ""
    weak_spot: str = ""
    """For an expert, the quantity on which they are flagged more often than on any other."""

    @property
    def count_text(self) -> str:
        return f"{len(self.ids):,} of {self.among:,} flagged"

    def lean(self, reconciled: Summary | None = None) -> str:
        """Which way they err, in a sentence or three."""
        sides = [f"{count:,} too {side}" for count, side in ((self.high, "high"), (self.low, "low")) if count]
        against = f", against a reconciled {reconciled.range_text(2)}" if reconciled and reconciled.defined else ""
        values = [o.stated.value for o in self.topic.opinions if o.stated.sd is not None] if self.topic else []
        sentences = {
            f"{listing(sides)}{against}.": sides,
            f"The middle answer is {number_words(median(values or [0]))}.": len(values) > 2,
            f"{plural(self.blunders, 'likely blunder')}.": self.blunders,
            f"Most often on {self.weak_spot}.": self.weak_spot,
        }
        return " ".join(text for text, applies in sentences.items() if applies)


def flagged(verdicts: Verdicts) -> list[int]:
    return sorted((id for id, verdict in verdicts.items() if verdict.flagged), key=lambda id: verdicts[id].rank)


def main_source(statements: Sequence[Statement]) -> tuple[str, int] | None:
    """The expert who made several of them and more than half, with how many."""
    sources = Counter(fold(statement.source) for statement in statements)
    own = [s.source for s in statements if s.source and sources[fold(s.source)] > max(1, len(statements) / 2)]
    return (own[0], len(own)) if own else None


def groups_by_quantity(study: Study, verdicts: Verdicts, topics: Sequence[Topic]) -> list[FlagGroup]:
    """A statement of several numbers is filed under the one that lies furthest out. The largest group is first."""
    places = {(o.statement.id, o.index): (place, o.turned) for place, t in enumerate(topics) for o in t.opinions}
    sides: dict[int | None, dict[int, int]] = {}
    for id in flagged(verdicts):
        index, side = _lean(study, verdicts, id)
        if (id, index) not in places:  # the second half of a row of two, which mirrors the first
            index, side = 0, -side
        place, turned = places.get((id, index), (None, False))
        sides.setdefault(place, {})[id] = -side if turned else side
    groups = [_group("Rules", own, len(own), verdicts)] if (own := sides.pop(None, None)) else []
    for place, topic in enumerate(topics):
        if place in sides:
            among = len({o.statement.id for o in topic.opinions if o.statement.id in verdicts})
            groups.append(_group(topic.words, sides[place], among, verdicts, topic))
    return _largest_first(groups)


def groups_by_expert(study: Study, verdicts: Verdicts, by_quantity: Sequence[FlagGroup]) -> list[FlagGroup]:
    totals = Counter(study.statement(id).source for id in verdicts)
    names = {fold(expert.name): expert.name for expert in study.experts}
    experts = {source: names.get(fold(source), "") for source in totals}
    sides: dict[str, dict[int, int]] = {}
    for id in flagged(verdicts):
        sides.setdefault(experts[study.statement(id).source], {})[id] = _lean(study, verdicts, id)[1]
    among = {name: sum(count for source, count in totals.items() if experts[source] == name) for name in sides}
    about = {id: group.title for group in by_quantity for id in group.ids}
    groups = ((name, _group(name or "No source", own, among[name], verdicts)) for name, own in sides.items())
    return _largest_first([replace(g, expert=name, weak_spot=_commonest(about, g.ids)) for name, g in groups])


def _commonest(about: Mapping[int, str], ids: Sequence[int]) -> str:
    (title, count), *rest = Counter(map(about.__getitem__, ids)).most_common(2)
    return title[0].lower() + title[1:] if count > max((count for _, count in rest), default=1) else ""


def _lean(study: Study, verdicts: Verdicts, id: int) -> tuple[int, int]:
    """Which number lies furthest out, and whether it is too high (1) or too low (−1), if that is known."""
    statement, verdict = study.statement(id), verdicts[id]
    if (index := furthest(statement, verdict)) is None:
        return 0, 0
    value, others = statement.claim.stated[index].value, verdict.others[index].percentiles[50]
    return index, (value > others) - (value < others)


def _group(title: str, sides: dict[int, int], among: int, verdicts: Verdicts, topic: Topic | None = None) -> FlagGroup:
    counts, blunders = Counter(sides.values()), sum(is_blunder(verdicts[id]) for id in sides)
    return FlagGroup(title, tuple(sides), among, counts[1], counts[-1], blunders, topic)


def _largest_first(groups: list[FlagGroup]) -> list[FlagGroup]:
    return sorted(groups, key=lambda group: (-len(group.ids), group.among, name_order(group.title)))
