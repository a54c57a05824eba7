"""Effective draws a second, on one core: `python benchmarks/sampling.py [FILE...]`.

The time is all of `elicit.run`: building the circuit, annealing, sampling, diagnostics and weighing the conflicts.
"""

import statistics
import sys
import time

import elicit

FOUR_CYCLE = """
link A -> B -> C -> D -> A
links drawn
P(A) = 0.7 ± 0.1
P(B | A) = 0.8 ± 0.1
P(C | B) = 0.8 ± 0.2
P(D | C) = 0.8 ± 0.2
P(A | D) = 0.8 ± 0.1
? P(D | B)
? P(A and B and C and D)
? P(D | not A and not B)
"""
ESS, SEEDS = 50_000, 9


def rate(study: elicit.Study, seed: int) -> float:
    """That of the worst query. Time on a second core, if any were used, would count against it."""
    started = time.process_time()
    data = elicit.run(study, seed=seed, ess=ESS).to_dict()
    seconds = max(data["seconds"], time.process_time() - started)
    return float(min(query["ess"] for query in data["queries"]) / seconds)


def main() -> None:
    studies = {path: elicit.load(path) for path in sys.argv[1:]} or {"four-node cycle": elicit.parse(FOUR_CYCLE)}
    elicit.run(elicit.parse(FOUR_CYCLE))  # load the kernels
    for name, study in studies.items():
        rates = [rate(study, seed) for seed in range(SEEDS)]
        spread = f"{min(rates):,.0f} to {max(rates):,.0f} over {SEEDS} seeds"
        print(f"{name}: median {statistics.median(rates):,.0f} effective draws a second ({spread})")


if __name__ == "__main__":
    main()
