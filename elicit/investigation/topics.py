"""The statements of a study, sorted by the quantity that they speak of."""

import math
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from elicit.language.notation import quantity_text
from elicit.language.words import amount_words, capitalised, number_words, plural, quantity_words
from elicit.study.claim import Stated
from elicit.study.expressions import Quantity, variables_in
from elicit.study.model import Statement, Study
from elicit.study.names import fold, name_order
from elicit.study.subjects import subject_of

_FEWEST_FOR_QUARTILES = 6
_text = lru_cache(maxsize=4096)(quantity_text)


@dataclass(frozen=True)
class Opinion:
    """`stated` is about its topic's quantity. If `turned`, the statement gives the opposite, and this is 1 less it.

    `index` is the number's place in the statement.
    """

    statement: Statement
    stated: Stated
    turned: bool
    index: int


@dataclass(frozen=True)
class Topic:
    """The opinions run from the lowest to the highest, which does not betray who spoke first."""

    quantity: Quantity
    opinions: tuple[Opinion, ...]

    @property
    def words(self) -> str:
        return capitalised(quantity_words(self.quantity))

    @property
    def text(self) -> str:
        return _text(self.quantity)


def topics(study: Study, only: Collection[int] | None = None) -> list[Topic]:
    """Of the included statements but rules. Those on which most was said come first.

    With `only`, just those that the statements with these ids speak of.
    """
    subject = cache(lambda quantity: subject_of(quantity, study))
    found: dict[Hashable, list[tuple[Statement, int, bool]]] = {}
    for statement in study.included if only is None else _akin(study, only):
        forms: dict[Hashable, Quantity] = {}
        for index, stated in enumerate(() if statement.is_rule else statement.claim.stated):
            key, opposite = subject(stated.quantity)
            if forms.setdefault(key, stated.quantity) is stated.quantity:  # a row of two says one thing twice
                found.setdefault(key, []).append((statement, index, opposite))
    wanted = (places for places in found.values() if only is None or any(s.id in only for s, _, _ in places))
    return sorted(map(_topic, wanted), key=lambda t: (-len(t.opinions), len(t.text), name_order(t.text)))


def by_expert(study: Study) -> dict[str, list[Statement]]:
    """The included statements of each expert who has any, in the order of the names."""
    own: dict[str, list[Statement]] = {}
    for statement in study.included:
        own.setdefault(fold(statement.source), []).append(statement)
    names = sorted((expert.name for expert in study.experts), key=name_order)
    return {name: own[fold(name)] for name in names if fold(name) in own}


def spread_sentence(topic: Topic) -> str:
    """How many spoke, and where their values lie."""
    experts = {fold(source) for source in {opinion.statement.source for opinion in topic.opinions} if source}
    text = plural(len(topic.opinions), "answer") + (f" from {plural(len(experts), 'expert')}" if experts else "")
    values = [opinion.stated.value for opinion in topic.opinions if opinion.stated.sd is not None]
    if len(values) < _FEWEST_FOR_QUARTILES:
        return f"{text}."
    low, high = (number_words(values[place]) for place in (len(values) // 4, -1 - len(values) // 4))
    return f"{text}; the middle half say {low if low == high else f'{low} to {high}'}."


def stated_range_words(stated: Stated) -> str:
    """The 90% range around a value, with the digits that tell its ends apart. A step has none."""
    if stated.sd is None:
        return ""
    places = max(1 - math.floor(math.log10(2 * (stated.high - stated.low) or 1)), 0)
    return " to ".join(amount_words(round(end, places)) for end in (stated.low, stated.high))


def _akin(study: Study, ids: Collection[int]) -> list[Statement]:
    """The statements that may share a topic with these: quantities that ask the same thing name the same variables."""
    stated = (each for s in study.included if s.id in ids for each in s.claim.stated)
    named = {variables_in(each.quantity) for each in stated}
    near = (s for s in study.included if any(map(s.variables.issuperset, named)))
    return [s for s in near if any(variables_in(each.quantity) in named for each in s.claim.stated)]


def _topic(places: list[tuple[Statement, int, bool]]) -> Topic:
    forms = {statement.claim.stated[index].quantity: opposite for statement, index, opposite in places}
    quantity = min(forms, key=_awkwardness)
    opinions = _opinions(places, quantity, forms[quantity])
    return Topic(quantity, tuple(sorted(opinions, key=lambda o: (o.stated.value, name_order(o.statement.source)))))


def _awkwardness(quantity: Quantity) -> tuple[int, int, str]:
    text = _text(quantity)
    return text.count("not ") + text.count("!="), len(text), text


def _opinions(places: list[tuple[Statement, int, bool]], quantity: Quantity, side: bool) -> Iterator[Opinion]:
    for statement, index, opposite in places:
        stated = statement.claim.stated[index]
        if opposite != side:
            value = round(1 - stated.value, 14)
            stated = replace(stated, quantity=quantity, value=value, low=1 - stated.high, high=1 - stated.low)
        yield Opinion(statement, stated, opposite != side, index)
