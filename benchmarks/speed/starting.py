"""From the start of a process to its first painted histogram, and the time of some short commands.

`python -m benchmarks.speed.starting FILE` measures the opening of that file instead.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from .figures import Figure, span
from .stage import find_display

SMALL = """
P(Rain) = 0.3 ± 0.1
P(Late | Rain) = 0.6 ± 0.1
P(Late | not Rain) = 0.2 ± 0.1
? P(Rain | Late)
"""
RUNS = 7
_COMMAND = ("-c", "from elicit_ui.launch import main; main()")


@dataclass
class Start:
    """`stages` are in seconds. `progress` has the time and the percentage of each look at the bar."""

    stages: dict[str, float] = field(default_factory=dict)
    progress: list[tuple[float, int]] = field(default_factory=list)
    megabytes: float = 0.0

    @property
    def seconds(self) -> float:
        return self.stages["pictured"]


def measure() -> Iterator[Figure]:
    _keep_display()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (small := folder / "small.txt").write_text(SMALL, "utf-8")
        (worlds := folder / "worlds.txt").write_text("prior paass" + SMALL, "utf-8")
        yield _first("The very first start", [_start(cache=folder / f"empty-{run}") for run in range(2)])
        yield _first("The same, with the prior `paass`", [_start(worlds, cache=folder / "empty")])
        cache = folder / "set-up"
        yield _median("Compiling all kernels at set-up", [_seconds("-m", "elicit.samplers.precompile", cache=cache)])
        yield _median("The very first start, after set-up", [_start(cache=cache).seconds], 15, 3)
        starts = [_start(cache=cache) for _ in range(RUNS)]
        yield _median("Start to the first histogram, kernels cached", [start.seconds for start in starts], 2, 1)
        yield _median("The same, with a text file", [_start(small, cache=cache).seconds for _ in range(RUNS)], 2, 1)
        yield Figure("Memory at the first histogram", statistics.median(start.megabytes for start in starts), "MB")
        for title, arguments in {
            "`elicit run small.txt`": (*_COMMAND, "run", str(small)),
            "`elicit --help`": (*_COMMAND, "--help"),
            "`import elicit`": ("-c", "import elicit"),
            "`import elicit` and a first `parse`": ("-c", f"import elicit; elicit.parse({SMALL!a})"),
        }.items():
            yield _median(title, [_seconds(*arguments, cache=cache) for _ in range(RUNS)])


def measure_opening(file: Path) -> Iterator[Figure]:
    _keep_display()
    starts = [_start(file) for _ in range(RUNS)]
    yield _median(f"Start to the first histogram of {file.name}", [start.seconds for start in starts])
    if "accepted" in starts[0].stages:
        yield _median("The same, from its dialog", [start.seconds - start.stages["accepted"] for start in starts])


def _keep_display() -> None:
    """A display that is made for the purpose ends with its last client."""
    find_display()
    if not QGuiApplication.instance():
        QGuiApplication([])


def _first(name: str, starts: Sequence[Start]) -> Figure:
    looks, times = starts[0].progress, [start.seconds for start in starts]
    stall = max(after - before for (before, _), (after, _) in pairwise(looks))
    steps = len({percentage for _, percentage in looks})
    detail = f"the bar shows from {looks[0][0]:.1f} s, in {steps} steps; longest stall {1000 * stall:.0f} ms"
    return Figure(name, statistics.median(times), "s", 15, 3, f"{span(times)}; {detail}" if times[1:] else detail)


def _median(name: str, times: Sequence[float], required: float | None = None, goal: float | None = None) -> Figure:
    return Figure(name, statistics.median(times), "s", required, goal, span(times) if times[1:] else "")


def _start(*files: Path, cache: Path | None = None) -> Start:
    start = Start()
    with tempfile.TemporaryDirectory() as settings:
        command = [sys.executable, "-m", f"{__package__}.watched_start", settings, *map(str, files)]
        began = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=_environment(cache)) as window:
            for line in window.stdout or ():
                (stage, *number), seconds = line.split(), time.perf_counter() - began
                start.stages.setdefault(stage, seconds)
                if stage == "progress":
                    start.progress.append((seconds, int(number[0])))
                elif stage == "megabytes":
                    start.megabytes = float(number[0])
    return start


def _seconds(*arguments: str, cache: Path) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=_environment(cache))
    return time.perf_counter() - began


def _environment(cache: Path | None) -> dict[str, str]:
    return os.environ | ({"NUMBA_CACHE_DIR": str(cache)} if cache else {})


if __name__ == "__main__":
    print(*measure_opening(Path(sys.argv[1])), sep="\n")
