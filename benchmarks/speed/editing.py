"""The window while a study is edited: how soon the histograms follow, how long it stalls, and its memory."""

import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from PySide6.QtWidgets import QApplication

import elicit
from elicit_ui.window import MainWindow

from .figures import Figure, number, percentile_95, span
from .gestures import Editor
from .sliding import Stopwatch, holding, sliders_of
from .stage import PATIENCE, main_window, megabytes, settle, wait
from .stalls import Pulse

SEEDS = (1, 2, 3, 4)
SINGLE_MOVES, SETTLED_MOVES, DRAG_SECONDS = 10, 2, 1.5
ROUNDS, PAUSE = 2, 0.1


def measure() -> Iterator[Figure]:
    yield from _apart(sliders)
    yield from _apart(large, True)
    yield from _apart(large, False)
    yield from _apart(tenfold)


def sliders() -> list[Figure]:
    """Both sliders of a statement in each study. Every other study has a planted error."""
    single, dragged, settled, pictures = list[float](), list[float](), list[float](), 0
    with main_window() as window:
        for seed in SEEDS:
            study = elicit.generate(variables=10, statements=30, queries=3 + seed % 4, planted=seed % 2, seed=seed)
            window.document.open(study)
            _come_to_rest(window)
            for slider in sliders_of(window, study.statements[2 * seed].id):
                stopwatch = Stopwatch(window)
                with holding(window, slider, stopwatch) as hand:
                    for index in range(SINGLE_MOVES):
                        started = time.perf_counter()
                        hand.move(0.25 + 0.07 * (3 * index % 7))
                        stopwatch.wait()
                        settled += [settle(window) - started] if index < SETTLED_MOVES else []
                        wait(0.02 * (1 + index % 5))  # so the next move finds the sampler at any stage
                    single += stopwatch.seconds
                    stopwatch.seconds, stopwatch.pictures = [], 0
                    hand.drag(DRAG_SECONDS)
                    stopwatch.wait()
                dragged, pictures = dragged + stopwatch.seconds, pictures + stopwatch.pictures
                stopwatch.close()
        rate = f"{pictures / (2 * len(SEEDS) * DRAG_SECONDS):.0f} pictures a second"
        return [
            _latency("Slider move to repainted histogram, 10 × 30", single, f"on {QApplication.platformName()}"),
            _latency("The same in a drag at 60 Hz", dragged, rate),
            Figure("Slider move to settled, with conflicts", statistics.median(settled), "s", 1, 0.2, span(settled)),
        ]


def large(graph: bool) -> list[Figure]:
    """The pulse begins at the first picture, so that it also covers the arrival of the verdicts."""
    name = f"40 × 400 {'with' if graph else 'without'} a graph"
    with main_window() as window:
        window.document.open(elicit.generate(graph=graph, planted=8))
        wait(PATIENCE, window.live.updated, lambda: bool(window.live.snapshot and window.live.snapshot.summaries))
        pulse = Pulse()
        pulse.during = "settling"
        _come_to_rest(window)
        opened, editor = megabytes(), Editor(window, lambda: wait(PAUSE))
        for gesture in ROUNDS * editor.round:
            pulse.during = gesture.__name__.replace("_", " ")
            gesture()
        pulse.stop()
        longest = sorted(((1000 * max(gaps), during) for during, gaps in pulse.gaps.items()), reverse=True)
        each = ", ".join(f"{during} {stall:.0f}" for stall, during in longest)
        return [
            Figure(f"Longest stall while editing {name}", longest[0][0], "ms", 50, 16, each),
            Figure(f"Memory, {name}, settled", opened, "MB", 500, 300, f"{megabytes():.0f} MB after the edits"),
        ]


def tenfold() -> list[Figure]:
    """With the sampler paused, so that only the window is timed."""
    with main_window() as window:
        _window_time(window, 10, 100)
        return [
            _growth("variables (10 to 100)", _window_time(window, 10, 400), _window_time(window, 100, 400)),
            _growth("statements (400 to 4,000)", _window_time(window, 40, 400), _window_time(window, 40, 4000)),
        ]


def _window_time(window: MainWindow, variables: int, statements: int) -> tuple[float, float]:
    """The GUI thread's processor time for opening a study, and for a round of edits."""
    study, started = elicit.generate(variables=variables, statements=statements), time.thread_time()
    window.document.open(study)
    window.live.pause()
    wait(0.1)
    opened = time.thread_time()
    for gesture in Editor(window, lambda: wait(0.01)).round:
        gesture()
    return opened - started, time.thread_time() - opened


def _growth(what: str, small: tuple[float, float], big: tuple[float, float]) -> Figure:
    opening, editing = (f"{number(before)} to {number(after)} s" for before, after in zip(small, big, strict=True))
    detail = f"a round of edits {editing}; opening {opening}"
    return Figure(f"Window time at ten times the {what}", big[1] / small[1], "times", detail=detail)


def _latency(name: str, seconds: list[float], remark: str) -> Figure:
    detail = f"95th percentile of {len(seconds)} moves; median {number(1000 * statistics.median(seconds))} ms; {remark}"
    return Figure(name, 1000 * percentile_95(seconds), "ms", 50, 16, detail)


def _come_to_rest(window: MainWindow) -> None:
    """The bounds come after the results, and the layout may bring other quantities into view."""
    settle(window)
    wait(1.0)
    settle(window)


def _apart(part: Callable[..., list[Figure]], *arguments: object) -> list[Figure]:
    """In a process of its own, so that no other study adds to its memory."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(part, *arguments).result()
