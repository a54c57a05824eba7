"""How well and how fast random studies of 40 propositions and 400 statements are solved: `python benchmarks/large.py`.

Each run stops once its 200 queries all have R-hat ≤ 1.05, or at the time limit. The time runs from the parsed study,
includes the diagnostics, and leaves out the weighing of conflicts.
"""

import argparse
import itertools
import statistics
from dataclasses import dataclass

import numpy as np
from speed.studies import LARGE_RHAT as RHAT
from speed.studies import load_kernels, settle

import elicit
from elicit.experiments.random_study import random_study

COLUMNS = ("Graph", "Cases", "Prior", "RMSE", "Coverage", "Worst R-hat", "Above 1.05", "Settled", "Seconds")


@dataclass(frozen=True)
class Outcome:
    """Of one study. `seconds` is None if it did not settle in time."""

    prior: str
    rmse: float
    coverage: float
    rhats: list[float]
    seconds: float | None


def measure(seed: int, graph: bool, cases: int, limit: float) -> Outcome:
    made = random_study(seed, cases=cases, graph=graph)
    study = elicit.parse(made.text)
    snapshot, seconds = settle(study, seed, limit)
    found = [snapshot.summaries.get(query.quantity) for query in study.queries]
    rows = [(s.mean, s.percentiles[5], s.percentiles[95], s.rhat) if s and s.defined else (np.nan,) * 4 for s in found]
    mean, low, high, rhat = np.array(rows).T
    rhats = np.where(np.isnan(rhat), np.inf, rhat).tolist()
    rmse, coverage = np.sqrt(np.square(mean - made.truth).mean()), ((low <= made.truth) & (made.truth <= high)).mean()
    return Outcome(snapshot.prior, rmse, coverage, rhats, seconds if snapshot.draws and max(rhats) <= RHAT else None)


def spread(values: list[float], digits: int) -> str:
    if not values:
        return "–"
    return f"{statistics.fmean(values):.{digits}f} ({min(values):.{digits}f}–{max(values):.{digits}f})"


def cells(outcomes: list[Outcome]) -> list[str]:
    rhats = [rhat for outcome in outcomes for rhat in outcome.rhats]
    seconds = [outcome.seconds for outcome in outcomes if outcome.seconds is not None]
    return [
        ", ".join(sorted({outcome.prior for outcome in outcomes})),
        spread([outcome.rmse for outcome in outcomes], 3),
        spread([outcome.coverage for outcome in outcomes], 2),
        f"{max(rhats):.3f}",
        f"{sum(rhat > RHAT for rhat in rhats) / len(rhats):.1%}",
        f"{len(seconds)} of {len(outcomes)}",
        spread(seconds, 1),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[101, 102, 103, 104, 105], help="one for each study")
    parser.add_argument("--cases", type=int, nargs="+", default=[10, 50, 500], help="behind each statement")
    parser.add_argument("--graph", choices=["drawn", "none"], nargs="+", default=["drawn", "none"])
    parser.add_argument("--seconds", type=float, default=60, help="the time limit of each run")
    options = parser.parse_args()
    load_kernels()
    print(f"Means, and ranges over the studies. The seconds are of those that settled within {options.seconds:g}.\n")
    print("|", " | ".join(COLUMNS), "|\n|" + "---|" * len(COLUMNS))
    for graph, cases in itertools.product(options.graph, options.cases):
        outcomes = [measure(seed, graph == "drawn", cases, options.seconds) for seed in options.seeds]
        print("|", " | ".join([graph, str(cases), *cells(outcomes)]), "|", flush=True)


if __name__ == "__main__":
    main()
