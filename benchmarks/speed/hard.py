"""Kinds of study that are hard to sample. Each is all of `elicit.run` as it is by default, with the conflicts."""

import re
import statistics
from collections.abc import Iterator

import elicit
from elicit.experiments.random_study import random_study

from .figures import Figure, span
from .studies import load_kernels, timed

SEEDS, LIMIT = 3, 40


def _network(cases: int = 50, planted: int = 0) -> str:
    return random_study(1, 10, 30, cases, True, planted, 5).text


def _as_interval(found: re.Match[str]) -> str:
    share = int(found[1]) / 50
    return f"in [{max(share - 0.15, 0):.2f}, {min(share + 0.15, 1):.2f}]"


def studies() -> dict[str, str]:
    rare = "link Fault -> Alarm\nP(Fault) = 0.000001 within x3\nP(Alarm | Fault) = 0.99 n=300\n"
    return {
        "10 variables and 30 counts of 50 cases, for comparison": _network(),
        "The same with 1,000 cases each": _network(1000),
        "The same with 100,000 cases each": _network(100_000),
        "The same as intervals": re.sub(r"= (\d+) of 50", _as_interval, _network()),
        "The same with three blunders": _network(planted=3),
        "The same with three blunders and doubt": "doubt 5%\n" + _network(planted=3),
        "Two rows tied by a million cases": "link A -> B\nP(B) = 0.3 n=1000000\nP(A) = 0.6 n=20\n? P(B | A)",
        "A rare event": rare + "P(Alarm) = 20 of 1000000\n? P(Fault | Alarm)",
        "A mean known to a 4,000th of its range": "variable Dose: 0 .. 40\nE(Dose) = 13.6 ± 0.01\n? P(Dose > 20)",
        "Three certainties of 1,000 cases that clash": "P(A) = 1 n=1000\nP(B | A) = 1 n=1000\nP(B) = 0 n=1000\n? P(A)",
    }


def measure() -> Iterator[Figure]:
    load_kernels()
    for name, text in studies().items():
        runs = [timed(elicit.parse(text), seed=seed, max_seconds=LIMIT) for seed in range(SEEDS)]
        times, late = [seconds for _, seconds in runs], sum("Time ran out" in str(data["warnings"]) for data, _ in runs)
        yield Figure(name, statistics.median(times), "s", detail=span(times) + f"; {late} unfinished" * bool(late))
