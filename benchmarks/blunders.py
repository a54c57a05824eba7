"""Whether planted blunders are found, and what they cost, with and without doubt: `python benchmarks/blunders.py`.

The studies are random, with their true graph. A blunder is a count that is moved by 0.45. The others *identify* it if
the 90% range that they alone give its quantity, without doubt, does not overlap the 90% range of its own count.
"""

import argparse
import itertools
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.stats import beta

import elicit
from elicit.experiments.random_study import RandomStudy, random_study

ESS = 400
COLUMNS = "Cases", "Blunders", "Doubt", "First", "First, if identified", "Flagged", "False flags", "Coverage", "RMSE"


@dataclass(frozen=True)
class Outcome:
    """Of one study. `first` says whether a blunder ranks first, and the two lists whether each statement is flagged."""

    first: bool
    blunders: list[bool]
    sound: list[bool]
    coverage: float
    rmse: float
    settled: bool


def solved(text: str, seconds: float) -> dict[str, Any]:
    return elicit.run(elicit.parse(text), seed=1, ess=ESS, max_seconds=seconds).to_dict()


def measure(made: RandomStudy, doubt: float, seconds: float) -> Outcome:
    data = solved(made.text + (f"doubt {doubt:g}%\n" if doubt else ""), seconds)
    wrong = [each for each in data["statements"] if each["line"] in made.planted]
    sound = [each for each in data["statements"] if each["line"] not in made.planted]
    mean, low, high = np.array([(q["mean"], q["percentiles"]["5"], q["percentiles"]["95"]) for q in data["queries"]]).T
    return Outcome(
        any(each["rank"] == 1 for each in wrong),
        [each["flagged"] for each in wrong],
        [each["flagged"] for each in sound],
        ((low <= made.truth) & (made.truth <= high)).mean(),
        np.sqrt(np.square(mean - made.truth).mean()),
        data["converged"],
    )


@cache
def identified(made: RandomStudy, seconds: float) -> bool:
    """For a study with one blunder."""
    lines = made.text.splitlines()
    quantity, count = lines.pop(made.planted[0] - 1).rsplit(" = ", 1)
    hits, cases = map(int, count.split(" of "))
    others = "".join(f"{line}\n" for line in lines if not line.startswith("?"))
    implied = solved(f"{others}? {quantity}", seconds)["queries"][0]["percentiles"]
    low, high = beta(hits + 1, cases - hits + 1).interval(0.9)
    return bool(high < implied["5"] or implied["95"] < low)


def tally(found: list[bool]) -> str:
    return f"{sum(found)} of {len(found)}" if found else "–"


def percent(found: list[bool], digits: int) -> str:
    return f"{np.mean(found):.{digits}%}" if found else "–"


def cells(studies: list[RandomStudy], doubt: float, seconds: float) -> list[str]:
    outcomes = [measure(made, doubt, seconds) for made in studies]
    pairs = [*zip(studies, outcomes, strict=True)]
    coverages = np.array([outcome.coverage for outcome in outcomes])
    unsettled = sum(not outcome.settled for outcome in outcomes)
    return [
        tally([outcome.first for made, outcome in pairs if made.planted]),
        tally([outcome.first for made, outcome in pairs if len(made.planted) == 1 and identified(made, seconds)]),
        percent([flag for outcome in outcomes for flag in outcome.blunders], 0),
        percent([flag for outcome in outcomes for flag in outcome.sound], 1),
        f"{coverages.mean():.2f} ± {coverages.std(ddof=1) / np.sqrt(len(coverages)):.2f}",
        f"{np.mean([outcome.rmse for outcome in outcomes]):.3f}" + f" ({unsettled} not settled)" * bool(unsettled),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studies", type=int, default=100, help="for each row, with the seeds from 101 up")
    parser.add_argument("--variables", type=int, default=6)
    parser.add_argument("--statements", type=int, default=30, help="there are half as many queries")
    parser.add_argument("--cases", type=int, nargs="+", default=[50], help="behind each statement")
    parser.add_argument("--planted", type=int, nargs="+", default=[0, 1, 3], help="blunders in each study")
    parser.add_argument("--doubt", type=float, nargs="+", default=[0, 5], help="in percent")
    parser.add_argument("--seconds", type=float, default=120, help="the time limit of each run")
    options = parser.parse_args()
    size, seeds = (options.variables, options.statements), range(101, 101 + options.studies)
    print("|", " | ".join(COLUMNS), "|\n|" + "---|" * len(COLUMNS))
    for cases, planted, doubt in itertools.product(options.cases, options.planted, options.doubt):
        studies = [random_study(seed, *size, cases, planted=planted, queries=size[1] // 2) for seed in seeds]
        setting = [str(cases), str(planted), f"{doubt:g}%" if doubt else "none"]
        print("|", " | ".join([*setting, *cells(studies, doubt, options.seconds)]), "|", flush=True)


if __name__ == "__main__":
    main()
