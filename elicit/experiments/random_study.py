"""Random studies like the last experiment of the paper's section 7, with the truth that their numbers come from."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Integral
from typing import NamedTuple

import numpy as np

from elicit.errors import InputError
from elicit.experiments.network import Network

MOST_VARIABLES = 100
MOST_LINES = 5000
MOST_CASES = 1_000_000
PLANTED_ERROR = 0.45
_MOST_CONDITIONS = 3
_STRANGERS = 3
"""A quantity's conditions come from its target's parents and this many other variables."""


@dataclass(frozen=True)
class RandomStudy:
    """`truth` has the true value of each query, in order. `planted` has the lines of the statements made wrong."""

    text: str
    truth: tuple[float, ...]
    planted: tuple[int, ...]


class _Quantity(NamedTuple):
    target: int
    given: tuple[tuple[int, bool], ...]

    def __str__(self) -> str:
        given = " and ".join(f"U{variable}" if holds else f"not U{variable}" for variable, holds in self.given)
        return f"P(U{self.target} | {given})" if given else f"P(U{self.target})"


def random_study(
    seed: int,
    variables: int = 40,
    statements: int = 400,
    cases: int = 50,
    graph: bool = True,
    planted: int = 0,
    queries: int = 200,
) -> RandomStudy:
    """Counts of `cases` each from a random network, and queries that no statement gives. Raises InputError.

    `graph`, `cases` and `planted` change neither the network nor the quantities that are stated and asked.
    """
    _check(seed, variables, statements, cases, planted, queries)
    for_network, for_quantities, for_counts, for_errors = np.random.default_rng(seed).spawn(4)
    network = Network(variables, for_network)
    quantities = _quantities(network, statements + queries, for_quantities)
    truth = [network.chance(quantity.target, dict(quantity.given)) for quantity in quantities]
    said = [f"{count} of {cases}" for count in for_counts.binomial(cases, truth[:statements])]
    wrong = sorted(for_errors.permutation(statements)[:planted].tolist())
    for index in wrong:
        said[index] = f"{round(cases * _moved(truth[index]))} of {cases}"
    head = _comment(seed, variables, statements, cases, planted) + (_links(network) if graph else [])
    lines = [*head, *(f"{quantity} = {value}" for quantity, value in zip(quantities, said, strict=False))]
    lines += [f"? {quantity}" for quantity in quantities[statements:]]
    return RandomStudy("\n".join(lines) + "\n", tuple(truth[statements:]), tuple(len(head) + 1 + i for i in wrong))


def _check(seed: int, variables: int, statements: int, cases: int, planted: int, queries: int) -> None:
    for name, value, low, high in (
        ("seed", seed, 0, 2**64 - 1),
        ("number of variables", variables, 2, MOST_VARIABLES),
        ("number of statements", statements, 1, MOST_LINES),
        ("number of cases", cases, 1, MOST_CASES),
        ("number of planted errors", planted, 0, statements),
        ("number of queries", queries, 0, MOST_LINES),
    ):
        if not (isinstance(value, Integral) and low <= value <= high):
            raise InputError(f"The {name} cannot be {value!r}.", f"Give a whole number from {low} to {high:,}.")
    different = variables * sum(math.comb(variables - 1, size) * 2**size for size in range(_MOST_CONDITIONS + 1))
    if statements + queries > different:
        raise InputError(
            f"{variables} variables have {different} different probabilities to state or ask, "
            f"too few for {statements} statements and {queries} queries.",
            "Use more variables, or fewer statements and queries.",
        )


def _quantities(network: Network, count: int, rng: np.random.Generator) -> list[_Quantity]:
    """All different."""
    found: dict[_Quantity, None] = {}
    size = len(network.parents)
    while len(found) < count:
        target = int(rng.integers(size))
        strangers = [other for other in rng.permutation(size).tolist() if other != target][:_STRANGERS]
        pool = sorted({*network.parents[target], *strangers})
        given = sorted(rng.permutation(pool)[: rng.integers(_MOST_CONDITIONS + 1)].tolist())
        found[_Quantity(target, tuple((variable, bool(rng.integers(2))) for variable in given))] = None
    return list(found)


def _moved(truth: float) -> float:
    return truth - PLANTED_ERROR if truth > 0.5 else truth + PLANTED_ERROR


def _comment(seed: int, variables: int, statements: int, cases: int, planted: int) -> list[str]:
    errors = f" Statements moved by {PLANTED_ERROR} to make them wrong: {planted}." if planted else ""
    return [
        f"# A random study, seed {seed}. Its numbers are invented: counts out of {cases} from a random network.",
        f"# Propositions: {variables}. Statements, on up to four propositions each: {statements}.{errors}",
        "# The queries are probabilities that no statement gives.",
    ]


def _links(network: Network) -> list[str]:
    links = [f"link U{parent} -> U{child}" for child, parents in enumerate(network.parents) for parent in parents]
    return ["links drawn", *links]
