"""The likelihoods that chains are aimed at, and the Metropolis decision on a change to the masses of slots."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from elicit.samplers import tape
from elicit.samplers.jit import helper
from elicit.samplers.tape import Formula, Tape, make_tape, tape_weight
from elicit.samplers.work import Ints
from elicit.samplers.worlds.dice import Dice, uniform
from elicit.samplers.worlds.events import Encoded
from elicit.study.expressions import Split
from elicit.study.likelihood import NEVER, Counts, Likelihood, Step
from elicit.study.values import Floats

MASS, TRIAL, LOG, TRIAL_LOG, EXPONENT, TALLY, OTHER_TALLY, PEAK = range(8)
"""The columns of a chain's book, which has a line for each slot and then one for each formula.

The log-likelihood is ∑ EXPONENT · LOG. TRIAL equals MASS, except while a move is being judged. Further lines
hold the values of the tape's slots as their MASS, and the last of them the power as its EXPONENT.
"""
KIND, STATE_A, STATE_B, LEAVING_A, LEAVING_B, ODDS, GAIN, ZEROS, DRAWN, TAKEN = NOTES = range(10)
"""A chain's notes on its last move, which only a `Walk` reads. `visit` writes the first five, and `accept` the rest.

GAIN is the logarithm of the ratio, and includes ODDS. DRAWN is 0 if no number was needed. TAKEN counts accepted moves.
"""
_HARD = 2
_ROUNDING = 1e-12
_WALL_CASES = 30.0
"""How narrow the room behind a step is cannot be seen. Each unit of its depth is taken for so many cases."""


class Terms(NamedTuple):
    """At a power, the exponents of the book's lines are `exponents[0] + power · exponents[1]`. `firmness` gives
    in the same way about how many cases bear on each split.

    Group v has the splits and formulas that depend on variable v, and the last group has all that count. Its splits
    are in `near` from `groups[v, 0]` up to `groups[v, 1]`, and its formulas from there up to `groups[v, 2]`.
    `logs` is a table of the logarithms of whole masses.
    """

    exponents: Floats
    firmness: Floats
    tape: Tape
    groups: Ints
    near: Ints
    logs: Floats


def make_terms(
    splits: Mapping[Split, Encoded],
    variables: int,
    logs: Floats,
    fixed: Iterable[Likelihood],
    varied: Iterable[Likelihood],
) -> Terms:
    ends = np.cumsum([len(encoded.parts) for encoded in splits.values()]).tolist()
    totals = {split: end - 1 for split, end in zip(splits, ends, strict=True)}
    aimed = [(kind, term) for kind, terms in enumerate((fixed, varied)) for term in terms if _counts(term)]
    taped = [(bool(kind), term) for kind, term in aimed if not isinstance(term, Counts)]
    formulas = [term for _, term in taped]
    line = max(ends, default=0)
    exponents = np.zeros((2, line + len(formulas)))
    for kind, term in aimed:
        if isinstance(term, Counts):  # a cell that cannot happen only scales the likelihood
            counts = [count * bool(cell) for count, cell in zip(term.counts, splits[term.split].cells, strict=True)]
            exponents[kind, totals[term.split] - len(counts) : totals[term.split] + 1] += *counts, -sum(counts)
        else:
            exponents[kind, line] = 1.0 if _is_hard(term) else tape_weight(term)
            line += 1
    written = make_tape(taped, lambda split, cell: (totals[split] - len(split.cells) + cell, totals[split]))
    written.walls[[_is_hard(term) for term in formulas]] = _HARD
    live = {split for _, term in aimed for split in term.splits}
    return Terms(exponents, _firmness(splits, aimed), written, *_groups(splits, variables, live, formulas), logs)


def _firmness(splits: Iterable[Split], aimed: Iterable[tuple[int, Likelihood]]) -> Floats:
    places = {split: index for index, split in enumerate(splits)}
    firmness = np.zeros((2, len(places)))
    for kind, term in aimed:
        for split in term.splits:
            firmness[kind, places[split]] += _WALL_CASES * min(term.depth, 10) if isinstance(term, Step) else term.cases
    return firmness


def _counts(term: Likelihood) -> bool:
    return bool(term.cases if isinstance(term, Counts) else tape_weight(term))


def _is_hard(term: Formula) -> bool:
    return isinstance(term, Step) and term.hard


def _groups(
    splits: Mapping[Split, Encoded], variables: int, live: Collection[Split], formulas: Sequence[Formula]
) -> tuple[Ints, Ints]:
    lists: list[list[int]] = [[] for _ in range(2 * variables + 2)]
    for index, (split, encoded) in enumerate(splits.items()):
        for variable in (*encoded.variables, variables) if split in live else ():
            lists[2 * variable].append(index)
    for index, term in enumerate(formulas):
        for variable in {variables}.union(*(splits[split].variables for split in term.splits)):
            lists[2 * variable + 1].append(index)
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    near = np.array([index for indices in lists for index in indices], np.int32)
    return np.column_stack([starts[:-1:2], starts[1::2], starts[2::2]]), near


@helper
def _formula(written: Tape, formula: int, book: Floats, values: Floats) -> float:
    """As in `values_of`, a part with no finite value spoils the whole, and a difference within rounding is 0."""
    codes, constants, starts, walls = written.codes, written.constants, written.starts, written.walls
    value, spoilt = 0.0, False
    for row in range(starts[formula], starts[formula + 1]):
        code, a, b = codes[row, 0], codes[row, 1], codes[row, 2]
        if code == tape.CONSTANT:
            value = constants[a]
        elif code == tape.SHARE:
            if book[b, TRIAL] <= 0:
                return NEVER
            value = book[a, TRIAL] / book[b, TRIAL]
        elif code == tape.ADD or code == tape.SUBTRACT:
            value = values[a] + values[b] if code == tape.ADD else values[a] - values[b]
            value = 0.0 if abs(value) <= _ROUNDING * abs(values[a]) else value
        elif code == tape.MULTIPLY or code == tape.DIVIDE:
            value = values[a] * values[b] if code == tape.MULTIPLY else values[a] / values[b]
        elif code == tape.SCALE:
            value = values[a] * constants[b]
        elif code == tape.DOUBT:
            sharpness, offset = tape.doubt_at(written.doubts, b, book[len(book) - 1, EXPONENT])
            odds = sharpness * values[a] + offset
            value = 0.0 if spoilt else (max(odds, 0.0) + math.log1p(math.exp(-abs(odds)))) / sharpness
            spoilt = False
        elif code == tape.LOG:
            value = math.log(values[a])
        else:
            value = min(values[a], values[b]) if code == tape.LESSER else max(values[a], values[b])
        spoilt |= not math.isfinite(value)
        values[row] = value
    value = NEVER if spoilt else value
    if walls[formula]:
        return 0.0 if value >= 0 else NEVER if walls[formula] == _HARD else -1.0
    return value


@helper
def accept(
    terms: Terms, group: int, book: Floats, changed: Ints, count: int, odds: float, dice: Dice, notes: Floats
) -> bool:
    """Take on the TRIAL masses of the first `count` slots in `changed`, or else put them back.

    `odds` is the logarithm of the move's ratio without the likelihood; infinite odds force it. Factors of 0 are
    counted apart: with fewer of them a move is always taken, and with as many the other factors decide.
    """
    logs, lines = terms.logs, terms.exponents.shape[1]
    for index in range(count):
        mass = book[changed[index], TRIAL]
        if len(logs):
            book[changed[index], TRIAL_LOG] = logs[int(mass)]
        elif book[changed[index], EXPONENT]:
            book[changed[index], TRIAL_LOG] = math.log(mass) if mass > 0 else NEVER
    for index in range(terms.groups[group, 1], terms.groups[group, 2]):
        changed[count] = lines - len(terms.tape.walls) + terms.near[index]
        book[changed[count], TRIAL_LOG] = _formula(terms.tape, terms.near[index], book, book[lines:, MASS])
        count += 1
    gain, zeros = 0.0, 0
    for index in range(count):
        exponent, new, old = book[changed[index], EXPONENT], book[changed[index], TRIAL_LOG], book[changed[index], LOG]
        if new != NEVER and old != NEVER:
            gain += exponent * (new - old)
        elif exponent:
            zeros += int(new == NEVER) - int(old == NEVER)
    gain += odds
    accepted, drawn = odds == math.inf or zeros < 0 or (zeros == 0 and gain >= 0), 0.0
    if zeros == 0 and not accepted:
        drawn = uniform(dice)
        accepted = drawn < math.exp(gain)
    notes[ODDS], notes[GAIN], notes[ZEROS], notes[DRAWN] = odds, gain, zeros, drawn
    notes[TAKEN] += accepted
    for index in range(count):
        line = changed[index]
        if accepted:
            book[line, MASS], book[line, LOG] = book[line, TRIAL], book[line, TRIAL_LOG]
        else:
            book[line, TRIAL] = book[line, MASS]
    return accepted
