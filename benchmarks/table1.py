"""The reconstruction of the paper's four-node example, beside its Table 1: `python benchmarks/table1.py [PRIOR]`."""

import sys
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import Any

import elicit
from elicit.experiments.worlds import possible_worlds

STAGES = sorted(Path(str(files("elicit_resources") / "examples")).glob("paass-*.elicit"))
PRINTED = (
    (42, 14, 3, 8, 19, 25, 33, 92, 55, 40, 8, 33, 27, 91, 75, 375, 781, 486, 347),
    (128, 10, 3, 8, 10, 25, 25, 75, 10, 17, 8, 33, 27, 100, 108, 358, 765, 330, 120),
)
"""The table's medians in thousandths, without and with P(A | B): the 16 worlds, then the three conditional queries."""
SEED, ESS = 1, 20_000


def solved(path: Path, prior: str | None) -> dict[str, Any]:
    study = elicit.load(path)
    study = replace(study, queries=(*possible_worlds(study), *study.queries))
    data = elicit.run(study, seed=SEED, ess=ESS, prior=prior).to_dict()
    if not data["converged"]:
        sys.exit(f"{path.name} did not settle in time.")
    return data


def row(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", r"\|") for cell in cells), "|")


def short(text: str) -> str:
    return text.replace("not ", "¬").replace(" and ", " ")


def beside(query: dict[str, Any], thousandths: int) -> tuple[str, str]:
    """The printed median, in bold if it lies outside the measured 10–90% range, and the measured figures."""
    low, median, high = (round(1000 * query["percentiles"][level]) for level in ("10", "50", "90"))
    mark = "" if low <= thousandths <= high else "**"
    return f"{mark}{thousandths / 1000:.3f}{mark}", f"{median / 1000:.3f} ({low / 1000:.3f}–{high / 1000:.3f})"


def main() -> None:
    first, second, third = (solved(path, " ".join(sys.argv[1:]) or None) for path in STAGES)
    row("", "Printed", "Stage 1", "Printed", "Stage 2")
    row(*["---"] * 5)
    for before, after, left, right in zip(first["queries"], second["queries"], *PRINTED, strict=True):
        row(short(before["text"]), *beside(before, left), *beside(after, right))
    print()
    row("Stage 3", "Mean", "Shift", "Surprise", "Flagged")
    row(*["---"] * 5)
    for said in sorted(third["statements"], key=lambda said: said["rank"]):
        figures = f"{said['mean']:.2f}", f"{said['shift']:+.1f}", f"{said['surprise']:.1f}"
        row(short(said["text"]), *figures, "yes" if said["flagged"] else "")


if __name__ == "__main__":
    main()
