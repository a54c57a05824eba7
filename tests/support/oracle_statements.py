"""Each statement's likelihood, read from its text as the language defines it. Only quantities go through the parser.

A likelihood's functions take `value`, which gives a quantity's draws from its text.
"""

import functools
import itertools
import math
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize, special, stats

from elicit.study.expressions import Mean, Number, Odds, Operation, Probability

Z90 = 1.645
FORCED_CASES = 1000
_NUMBER = r"(-?[\d.]+(?:e[-+]?\d+)?)"
_SIGN = "(<=|>=|<|>)"


class Likelihood(NamedTuple):
    """`asserts` is for steps: whether a draw is as the statement says. A binomial has its log mean over 0 to 1."""

    log: Callable
    asserts: Callable | None = None
    flat_mean: float | None = None


def likelihood(text, quantity, states):
    """`quantity` parses a quantity, and `states` has the states of each variable."""
    if found := re.fullmatch(rf"mass (\w+) (.*?)(?: n={_NUMBER})?", text):
        sets = {frozenset(s.split(", ")): float(m) for s, m in re.findall(rf"\{{(.*?)\}}: {_NUMBER}", found[2])}
        return _masses(found[1], states[found[1]], sets, found[3] and float(found[3]))
    if found := re.fullmatch(rf"(.*) says (yes|no) {_NUMBER}/{_NUMBER}", text):
        if_true, if_false = float(found[3]), float(found[4])
        if found[2] == "yes":
            return _step(lambda value: value(found[1]) == 1, if_true, if_false)
        return _step(lambda value: value(found[1]) == 0, 1 - if_false, 1 - if_true)
    claim, _, sure = text.partition(" sure ")
    sure = float(sure.removesuffix("%")) / 100 if sure else 0.9
    if found := re.fullmatch(rf"(.*) in \[{_NUMBER}, {_NUMBER}\]", claim):
        bounds = [f"{found[1]} >= {found[2]}", f"{found[1]} <= {found[3]}"]
        return _interval(bounds, span(quantity(found[1])), float(found[2]), float(found[3]), sure)
    if found := re.fullmatch(rf"(.*) {_SIGN} {_NUMBER}", claim):
        ends = (float(found[3]), math.inf) if ">" in found[2] else (-math.inf, float(found[3]))
        return _interval([claim], span(quantity(found[1])), *ends, sure)
    if claim.endswith(")"):
        return _step(lambda value: value(claim) == 1, sure, 1 - sure)
    return _measurement(claim, quantity, states)


def _measurement(text, quantity, states):
    what, said, reliability = re.fullmatch(r"(.*) = (\[.*\]|\S+) ?(.*)", text).groups()
    if said.startswith("["):
        name, condition = re.fullmatch(r"P\((\w+)(.*)\)", what).groups()
        shares = np.array(said.strip("[]").split(","), float)
        cells = [f"P({name} = {state}{condition})" for state in states[name]]
        shares /= shares.sum()
        return _counts(cells, shares * max(_cases(share, reliability) for share in shares))
    said = float(said)
    if reliability.startswith("within x"):
        sd = math.log(float(reliability[8:])) / Z90
        return Likelihood(lambda value: -0.5 * (np.log(value(what) / said) / sd) ** 2)
    if not isinstance(quantity(what), Probability):
        return Likelihood(lambda value: -0.5 * ((value(what) - said) * Z90 / float(reliability[2:])) ** 2)
    cases = float(reliability[3:]) if reliability.startswith("of") else _cases(said, reliability)
    hits = said if reliability.startswith("of") else said * cases
    return _counts([what, f"1 - {what}"], [hits, cases - hits])._replace(
        flat_mean=special.betaln(hits + 1, cases - hits + 1)
    )


def _cases(said, reliability):
    if reliability.startswith("n="):
        return float(reliability[2:])
    half = float(reliability[2:]) if reliability else min(0.1, said / 2, (1 - said) / 2) or 0.01

    def excess(n):
        return np.diff(stats.beta.cdf([said - half, said + half], n * said + 1, n * (1 - said) + 1))[0] - 0.9

    return 0.0 if excess(0) >= 0 else optimize.brentq(excess, 0, 1e9)


def _counts(cells, counts):
    def log(value):
        return sum(special.xlogy(count, np.clip(value(cell), 0, 1)) for cell, count in zip(cells, counts, strict=True))

    return Likelihood(log)


def _step(asserts, inside, outside):
    return Likelihood(lambda value: np.log(np.where(asserts(value), inside, outside)), asserts)


def _interval(bounds, ends, low, high, sure):
    whole = ends[1] - ends[0]
    share = (min(high, ends[1]) - max(low, ends[0])) / whole if math.isfinite(whole) else 0.5
    inside = sure * max(1, (1 - share) / share)
    return _step(lambda value: np.all([value(bound) == 1 for bound in bounds], axis=0), inside, 1 - sure)


def span(quantity):
    """The least and the greatest value, by interval arithmetic."""
    match quantity:
        case Probability():
            return 0, 1
        case Mean(level):
            return level.low, level.high
        case Number(value):
            return value, value
        case Operation("+" | "-" | "*" | "min" | "max" as name, operands):
            apply = {"+": np.add, "-": np.subtract, "*": np.multiply, "min": min, "max": max}[name]
            corners = [apply(*corner) for corner in itertools.product(*map(span, operands))]
            return min(corners), max(corners)
        case Operation("abs", (inner,)):
            low, high = span(inner)
            return max(low, -high, 0), max(-low, high)
        case Odds() | Operation("/" | "log"):
            return -math.inf, math.inf
    raise NotImplementedError(quantity)


def _masses(name, states, masses, cases):
    sets = [set(chosen) for size in range(1, len(states)) for chosen in itertools.combinations(states, size)]

    def belief(chosen):
        return sum(mass for focal, mass in masses.items() if focal <= chosen)

    def shares(value):
        return np.array([value(f"P({name} = {state})") for state in states])

    def asserts(value):
        p = shares(value)
        return np.all([p[np.isin(states, list(own))].sum(axis=0) >= belief(own) - 1e-12 for own in sets], axis=0)

    if cases is None and not any(math.isclose(belief(own) + belief(set(states) - own), 1) for own in sets):
        return _step(asserts, 1, 0)
    cases = FORCED_CASES if cases is None else cases
    focal = [([states.index(state) for state in own], mass) for own, mass in masses.items() if mass]

    def log(value):
        outside = ~asserts(value)
        logs = np.zeros(len(outside))
        logs[outside] = -cases * least_divergence(focal, shares(value)[:, outside], 0.003 / cases)
        return logs

    return Likelihood(log, asserts)


def least_divergence(focal, p, tolerance):
    """The minimum over α of KL(masses ‖ H(α)·p), for each column of `p`. `focal` pairs sets of rows with masses.

    Multiplicative steps on α, until the duality gap, which bounds the distance from the minimum, is in tolerance.
    """
    masses = np.array([mass for _, mass in focal])[:, None]
    member = np.array([[row in rows for row in range(len(p))] for rows, _ in focal], float)[:, :, None]
    least = np.full(p.shape[1], np.inf)
    left = np.flatnonzero((member[:, :, 0] @ p > 0).all(axis=0))
    alpha, p = member * np.ones(len(left)), p[:, left]
    while len(left):
        for _ in range(5):
            alpha /= np.maximum(alpha.sum(axis=0), 1e-300)
            ratio = masses / np.einsum("fwd,wd->fd", alpha, p)
            alpha *= ratio[:, None]
        least[left] = (masses * np.log(ratio)).sum(axis=0)
        steepest = functools.reduce(np.maximum, member * ratio[:, None])
        rough = np.log((p * steepest).sum(axis=0)) > tolerance
        left, alpha, p = left[rough], alpha[:, :, rough], p[:, rough]
    return least
