"""How the time and the memory of `elicit.run` grow with ten times the variables, the statements or the draws.

Each run has a process of its own, on one core. Memory is the rise of that process's peak.
"""

import random
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import elicit
from elicit.experiments.random_study import random_study

from .figures import Figure, number
from .studies import load_kernels, on_cores, timed


def chain(variables: int) -> str:
    """Each variable has two stated rows, and a statement against the arrow that ties its table to those before it."""
    rng, lines, chance = random.Random(1), ["links drawn", "P(V0) = 25 of 50"], 0.5
    for index in range(1, variables):
        cause, effect, high, low = f"V{index - 1}", f"V{index}", rng.uniform(0.6, 0.9), rng.uniform(0.1, 0.4)
        both, chance = chance * high, chance * high + (1 - chance) * low
        said = {f"{effect} | {cause}": high, f"{effect} | not {cause}": low, f"{cause} | {effect}": both / chance}
        lines += [f"link {cause} -> {effect}", *(f"P({what}) = {value:.2f} n=50" for what, value in said.items())]
    return "\n".join([*lines, f"? P(V{variables - 1})", "? P(V0 | V3)"])


def _network(variables: int, statements: int) -> str:
    return random_study(1, variables, statements, queries=5).text


def measure() -> Iterator[Figure]:
    pairs = {
        "variables, 10 to 100, with 30 statements": [(_network(count, 30), 4000) for count in (10, 100)],
        "variables and statements, a chain of 20 to 200": [(chain(count), 4000) for count in (20, 200)],
        "statements, 30 to 300, on 10 variables": [(_network(10, count), 4000) for count in (30, 300)],
        "statements, 300 to 3,000": [(_network(10, count), 4000) for count in (300, 3000)],
        "effective draws, 40,000 to 400,000": [(_network(10, 30), ess) for ess in (40_000, 400_000)],
    }
    for name, jobs in pairs.items():
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            small, large = pool.map(_cost, *zip(*jobs, strict=True))
        for what, unit, before, after in zip(("Time", "Memory"), ("s", "MB"), small, large, strict=True):
            detail = f"{number(before)} to {number(after)} {unit}"
            yield Figure(f"{what} with ten times the {name}", after / before, "times", detail=detail)


def _cost(text: str, ess: int) -> tuple[float, float]:
    load_kernels()
    study, before = elicit.parse(text), _peak()
    with on_cores(1):
        data, seconds = timed(study, ess=ess)
    assert data["converged"]
    return seconds, _peak() - before


def _peak() -> float:
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1000
