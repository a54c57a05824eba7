"""Effective draws a second on one core, against PyMC with nutpie and against NumPyro: `pip install ".[peers]"`.

Elicit's time is all of `elicit.run`. A peer's is its warm-up and sampling alone, with the better of its two metrics.
The samplers take turns, so that each meets the machine in the same mood. If their answers differ, the run fails.
"""

import statistics
import time
from collections.abc import Iterator
from importlib.util import find_spec
from typing import Any, cast

import numpy as np

import elicit
from elicit.study.expressions import Probability
from elicit.study.values import Floats

from .figures import Figure, number, span
from .peer_models import Tables, with_numpyro, with_nutpie
from .studies import load_kernels, on_cores, rate, small_studies, timed

ESS, DRAWS, ROUNDS = 100_000, 5000, 3
MOST_ERRORS = 4.5
"""A run makes some 900 comparisons. With sound answers, one run in 150 has a difference of so many standard errors."""
PEERS = {"PyMC with nutpie": (with_nutpie, 8, 20), "NumPyro": (with_numpyro, None, None)}


def measure() -> Iterator[Figure]:
    if missing := [name for name in ("pymc", "nutpie", "numpyro", "arviz") if not find_spec(name)]:
        raise SystemExit(f"The peers need {', '.join(missing)}. Install them with: pip install '.[peers]'")
    load_kernels()
    with on_cores(1):
        for name, study in small_studies().items():
            yield from _race(name, study)


def _race(name: str, study: elicit.Study) -> Iterator[Figure]:
    import arviz

    tables, queries = Tables(study), [cast(Probability, query.quantity) for query in study.queries]
    runners = {(peer, way): run for peer, (make, *_) in PEERS.items() for way, run in make(tables, DRAWS).items()}
    ours, theirs, gaps = list[float](), {key: list[float]() for key in runners}, list[float]()
    for seed in range(ROUNDS):
        for key, run in runners.items():
            data, seconds = timed(study, seed=len(gaps), ess=ESS)
            ours.append(rate(data, seconds))
            started = time.perf_counter()
            chances = run(seed)
            seconds = time.perf_counter() - started
            values = [tables.values(query, chances) for query in queries]
            sizes = [min(float(arviz.ess(own, method=method)) for method in ("bulk", "mean")) for own in values]
            theirs[key].append(min(sizes) / seconds)
            gaps.append(max(map(_gap, data["queries"], values)))
    yield Figure(f"Effective draws a second, {name}", statistics.median(ours), "", detail=span(ours))
    for peer, (_, required, goal) in PEERS.items():
        best, way = max((statistics.median(rates), way) for (own, way), rates in theirs.items() if own == peer)
        detail = f"{number(best)} a second, {way}; {span(theirs[peer, way])}"
        yield Figure(f"… against {peer}", statistics.median(ours) / best, "times", required, goal, detail, True)
    yield Figure("… largest difference from a peer's answer", max(gaps), "standard errors", MOST_ERRORS)


def _gap(ours: dict[str, Any], values: Floats) -> float:
    """In the mean, and in the shares below three percentiles. Elicit's error is taken from its effective draws."""
    import arviz

    pairs = [(values, ours["mean"])]
    pairs += [((values <= ours["percentiles"][str(level)]).astype(float), level / 100) for level in (10, 50, 90)]
    errors = [np.hypot(arviz.mcse(own, method="mean"), own.std() / np.sqrt(ours["ess"])).item() for own, _ in pairs]
    return max(float(abs(own.mean() - mean) / error) for (own, mean), error in zip(pairs, errors, strict=True))
