"""The time until all 200 queries of a study of 40 variables and 400 statements have R-hat ≤ 1.05.

It runs from the parsed study, on one core, with the diagnostics and without the conflicts. The studies are random ones
with eight blunders, and any files that ELICIT_LARGE names, separated as in PATH.
"""

import os
import statistics
from collections.abc import Iterator
from pathlib import Path

import elicit

from .figures import Figure, span
from .studies import LARGE_RHAT, load_kernels, on_cores, settle

SEEDS, LIMIT = range(101, 106), 60


def measure() -> Iterator[Figure]:
    load_kernels()
    files = filter(None, os.getenv("ELICIT_LARGE", "").split(os.pathsep))
    kinds = {Path(file).stem: [elicit.load(file)] * len(SEEDS) for file in files}
    for name, graph in {"with the graph": True, "without it": False}.items():
        kinds[f"random studies {name}"] = [elicit.generate(seed=seed, graph=graph, planted=8) for seed in SEEDS]
    with on_cores(1):
        for name, studies in kinds.items():
            runs = [settle(study, seed, LIMIT) for seed, study in enumerate(studies)]
            times = [seconds if snapshot.converged else float("inf") for snapshot, seconds in runs]
            detail = f"the slowest; median {statistics.median(times):.1f}, {span(times)}"
            yield Figure(f"To R-hat ≤ {LARGE_RHAT}, {name}", max(times), "s", 10, 1, detail)
