"""The familiar ways to break the laws of probability, recognised in a clash and put in plain words with its numbers."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from enum import StrEnum
from functools import reduce
from itertools import combinations, permutations
from operator import or_
from typing import NamedTuple

import numpy as np

from elicit.investigation.cells import Axes, axes_of, shape_of, truths
from elicit.investigation.limits import Limit
from elicit.investigation.programme import MOST_CELLS
from elicit.investigation.stating import allowed_words, put, value_words
from elicit.language.words import capitalised, inflected, number_words
from elicit.study.claim import Stated
from elicit.study.expressions import And, Event, Operation, Or, Probability, variables_in
from elicit.study.model import Study


class Case(StrEnum):
    """The values are those of `elicit why --json`."""

    TWO_VALUES = "two-values"
    CONJUNCTION = "conjunction"
    DISJUNCTION = "disjunction"
    SUBSET = "subset"
    SUM = "sum"
    PARTS = "parts"
    BASE_RATE = "base-rate"
    TOTAL = "total"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    Case.TWO_VALUES: "Two values for one quantity",
    Case.CONJUNCTION: "A conjunction above its part",
    Case.DISJUNCTION: "A disjunction below its part",
    Case.SUBSET: "A special case above the general one",
    Case.SUM: "Parts that do not sum to 1",
    Case.PARTS: "Parts that do not sum to their whole",
    Case.BASE_RATE: "A reversed conditional that ignores the base rate",
    Case.TOTAL: "A total outside its conditionals",
}


class Chance(NamedTuple):
    """A stated probability, with its event and its condition as bit sets of worlds. The first lies in the second."""

    said: Stated
    event: int
    given: int

    @property
    def sides(self) -> tuple[int, int]:
        return self.event, self.given & ~self.event


_Named = tuple[Case, str] | None


def chances_of(study: Study, stated: Sequence[Stated], rules: Iterable[Stated] = ()) -> list[Chance]:
    """In the worlds that the rules allow. Empty unless all are plain probabilities, on few enough worlds."""
    asked = [own.quantity for own in (*stated, *rules)]
    plain = [quantity for quantity in asked if isinstance(quantity, Probability)]
    axes = tuple(axes_of(study, asked).values())
    if len(plain) < len(asked) or math.prod(shape_of(axes)) > 32 * MOST_CELLS:
        return []
    allowed = _bits(And(tuple(rule.event for rule in plain[len(stated) :])), axes)
    givens = [_bits(own.given, axes) & allowed for own in plain]
    return [Chance(s, _bits(p.event, axes) & given, given) for s, p, given in zip(stated, plain, givens, strict=False)]


def recognise(study: Study, limits: Sequence[Limit]) -> _Named:
    """For limits that cannot all hold, and that could without any one of them."""
    entries = list(dict.fromkeys((limit.id, limit.said) for limit in limits))
    rules = [said for _, said in entries if said.low == said.high]
    stated = [said for _, said in entries if said.low != said.high]
    if len(stated) == 2 and stated[0].quantity == stated[1].quantity:
        return _twice(*stated)
    chances = chances_of(study, stated, rules)
    cases: list[Callable[[list[Chance]], _Named]] = [_pair, _sum, _parts, _total]
    named = next(filter(None, (case(chances) for case in cases)), None) if chances[1:] else None
    named = named or _base_rate(study, limits, chances, rules)
    if named and rules:
        return named[0], f"{named[1].removesuffix('.')}, given the {inflected('rule', len(rules))}."
    return named


def _bits(event: Event | None, axes: Axes) -> int:
    return int.from_bytes(np.packbits(truths(event, axes)).tobytes())


def _twice(first: Stated, second: Stated) -> _Named:
    if isinstance(first.quantity, Operation) and first.sd is None:
        return None
    return Case.TWO_VALUES, capitalised(
        f"{put(first)} and also at {value_words(second)}, but it can have only one value."
    )


def _pair(chances: list[Chance]) -> _Named:
    if len(chances) != 2 or chances[0].given != chances[1].given:
        return None
    part, whole = sorted(chances, key=lambda chance: chance.event.bit_count())
    if part.event == whole.event:
        return Case.TWO_VALUES, capitalised(f"{put(part.said, whole.said)}, but these are the same thing.")
    if part.event & ~whole.event:
        return None
    if _joined_by(And, part):
        case, law = Case.CONJUNCTION, "things cannot be likelier together than one of them is"
    elif _joined_by(Or, whole):
        case, law = Case.DISJUNCTION, "“one or the other” cannot be less likely than one of them is"
    else:
        case, law = Case.SUBSET, "the first is a special case of the second, and cannot be likelier"
    return case, capitalised(f"{put(part.said, whole.said)}, but {law}.")


def _joined_by(word: type[And | Or], chance: Chance) -> bool:
    return isinstance(quantity := chance.said.quantity, Probability) and isinstance(quantity.event, word)


def _sum(chances: list[Chance]) -> _Named:
    if len({chance.given for chance in chances}) > 1:
        return None
    events, stated = [chance.event for chance in chances], [chance.said for chance in chances]
    apart, cover = _apart(events), reduce(or_, events) == chances[0].given
    too_much = sum(said.value for said in stated) > 1
    if not (apart if too_much else cover):
        return None
    law = "exactly one of them happens, so they must make 1"
    if not (apart and cover):
        law = "no two can happen together, so 1 is the most" if apart else "one of them must happen, so 1 is the least"
    return Case.SUM, capitalised(f"{put(*stated)}: that makes {_added(stated, too_much)}, but {law}.")


def _parts(chances: list[Chance]) -> _Named:
    for whole in chances if len({chance.given for chance in chances}) == 1 else ():
        parts = [chance for chance in chances if chance is not whole]
        if _apart([part.event for part in parts]) and sum(part.event for part in parts) == whole.event:
            stated = [part.said for part in parts]
            added = _added(stated, sum(said.value for said in stated) > whole.said.value)
            return Case.PARTS, capitalised(f"{put(whole.said)}, but its parts make {added}: {put(*stated)}.")
    return None


def _base_rate(study: Study, limits: Sequence[Limit], chances: list[Chance], rules: list[Stated]) -> _Named:
    """A conditional, the overall chance of its event, and the conditional the other way round.

    The clash may not need the last. It then counts if the study has it, with much the same number.
    """
    pairs = [pair for pair in permutations(chances, 2) if _narrows(*pair)] if 3 <= len(chances) <= 5 else []
    for back, base in sorted(pairs, key=lambda pair: -abs(pair[0].said.value - pair[1].said.value)):
        rest = [chance for chance in chances if chance not in (back, base)]
        mirror = _mirror(study, back.said, rules)
        if mirror or any(own.given in base.sides and back.given & own.given in own.sides for own in rest):
            taken = f", much like the {value_words(mirror)} stated the other way round" if mirror else ""
            rates, allowed = put(base.said, *(own.said for own in rest)), allowed_words(study, limits, back.said)
            return Case.BASE_RATE, capitalised(
                f"{put(back.said)}{taken}, but that ignores the base rate: {rates}{allowed}."
            )
    return None


def _narrows(conditional: Chance, overall: Chance) -> bool:
    within = conditional.given | overall.given == overall.given != conditional.given
    return within and overall.event & conditional.given in conditional.sides


def _mirror(study: Study, said: Stated, rules: list[Stated]) -> Stated | None:
    names = variables_in(said.quantity)
    for other in (own for s in study.heard if s.variables == names for own in s.claim.stated):
        alike = other.low <= said.value <= other.high or said.low <= other.value <= said.high
        if alike and other.sd and isinstance(other.quantity, Probability):
            swapped = replace(other, quantity=Probability(other.quantity.given or And(()), other.quantity.event))
            if (both := chances_of(study, [said, swapped], rules)) and both[0][1:] == both[1][1:]:
                return other
    return None


def _total(chances: list[Chance]) -> _Named:
    for whole in chances:
        parts = [chance for chance in chances if chance is not whole]
        givens = [part.given for part in parts]
        same = all(whole.event & part.given in part.sides for part in parts)
        if same and _apart(givens) and sum(givens) == whole.given:
            law = "it must lie between the chances in the separate cases"
            return Case.TOTAL, capitalised(f"{put(whole.said)}, but {law}: {put(*(part.said for part in parts))}.")
    return None


def _apart(sets: Sequence[int]) -> bool:
    return not any(a & b for a, b in combinations(sets, 2))


def _added(stated: Sequence[Stated], too_much: bool) -> str:
    if all(said.sd is not None for said in stated):
        return number_words(sum(said.value for said in stated))
    ends = ((said.low if too_much else said.high) if said.sd is None else said.value for said in stated)
    return f"{'at least' if too_much else 'at most'} {number_words(sum(ends))}"
