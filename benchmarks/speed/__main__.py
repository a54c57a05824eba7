"""Measure the parts that are named, or all of them, each in a process of its own. Run it on an idle machine.

The exit status is 1 if a required figure is missed.
"""

import argparse
import importlib
import subprocess
import sys

from .figures import HEADING

PARTS = ("peers", "cores", "large", "hard", "growth", "editing", "lasting", "starting")
"""Each is a module with a function `measure`, which yields figures."""


def measure_here(part: str) -> bool:
    missed = False
    for figure in importlib.import_module(f".{part}", __package__).measure():
        print(figure, flush=True)
        missed |= figure.missed
    return missed


def main() -> bool:
    parser = argparse.ArgumentParser("python -m benchmarks.speed", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"There is no part “{min(unknown)}”. Choose from {', '.join(PARTS)}.")
    if options.here:
        return measure_here(options.parts[0])
    print(HEADING, flush=True)
    command = [sys.executable, "-m", __package__, "--here"]
    return sum(subprocess.run([*command, part]).returncode != 0 for part in options.parts or PARTS) > 0


if __name__ == "__main__":
    sys.exit(main())
