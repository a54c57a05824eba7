"""Whether the window grows in an hour of edits, and what it costs once it is left alone.

Most edits move a slider, and they come as fast as their histograms do.
ELICIT_LASTING_SECONDS=3600 spreads them over a real hour.
"""

import gc
import os
import time
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication
from scipy.stats import linregress

import elicit
from elicit_ui.document import MOST_STEPS
from elicit_ui.window import MainWindow

from .figures import Figure
from .gestures import Editor
from .stage import PATIENCE, main_window, megabytes, settle, wait

EDITS = 3600
"""One a second for an hour, counted once the history is full of the same kinds of edit."""
IDLE_SECONDS = 10.0
_LOOKS = 24


class Look(NamedTuple):
    edits: int
    megabytes: float
    objects: int
    qt_objects: int


class Session:
    def __init__(self, window: MainWindow) -> None:
        self.edits, self.pace, self._first = 0, 0.0, window.document.study
        self._window, self._editor, self._due = window, Editor(window, self._pause), 0.0
        window.document.changed.connect(self._count)

    def edit_until(self, edits: int) -> None:
        while self.edits < edits:
            for gesture in self._editor.round:
                gesture()
                self._editor.slide()

    def fill_history(self) -> None:
        while self._window.document.history.count() < MOST_STEPS:
            self.edit_until(self.edits + 1)

    def look(self) -> Look:
        """Garbage is left to the window's own collections. Objects that it has frozen count too.

        A last edit restores the first study, since the edits wander and a harder study needs more draws.
        """
        window = self._window
        window.document.edit("Go back", self._first)
        settle(window)
        objects = len(gc.get_objects()) + gc.get_freeze_count()
        qt_objects = len(window.findChildren(QObject)) + len(window.graph.view.graph.items())
        return Look(self.edits, megabytes(files=False), objects, qt_objects + len(QApplication.topLevelWidgets()))

    def _count(self) -> None:
        self.edits += 1
        self._due = time.perf_counter() + self.pace

    def _pause(self) -> None:
        live = self._window.live
        wait(PATIENCE, live.updated, lambda: not live.awaiting_picture)
        wait(max(0.001, self._due - time.perf_counter()))


def measure() -> Iterator[Figure]:
    with main_window() as window:
        window.document.open(elicit.generate(variables=10, statements=30, queries=5, planted=1))
        session, started = Session(window), time.perf_counter()
        opened = session.look()
        session.fill_history()
        session.pace = float(os.environ.get("ELICIT_LASTING_SECONDS", "0")) / EDITS
        session.edit_until(session.edits + EDITS // _LOOKS)  # only at this pace do the bounds get their turn
        looks = [session.look()]
        for index in range(1, _LOOKS + 1):
            session.edit_until(looks[0].edits + index * EDITS // _LOOKS)
            looks.append(session.look())
        yield from _growth(opened, looks, time.perf_counter() - started)
        wait(5.0)
        used = time.process_time()
        wait(IDLE_SECONDS)
        share = 100 * (time.process_time() - used) / IDLE_SECONDS
        yield Figure("Settled and idle", share, "% of a core", 1, detail=f"all threads, over {IDLE_SECONDS:.0f} s")


def _growth(opened: Look, looks: list[Look], seconds: float) -> Iterator[Figure]:
    """Each is the slope of a line through all the looks, times an hour's edits, with its standard error."""
    edits = [look.edits for look in looks]
    for index, (name, unit) in enumerate((("memory", "MB"), ("Python objects", ""), ("Qt objects", "")), 1):
        values = [look[index] for look in looks]
        line = linregress(edits, values)
        error = line.stderr if min(values) < max(values) else 0.0
        detail = (
            f"± {error * EDITS:,.1f}; {opened[index]:,.0f} at first, {values[0]:,.0f} when the count began, "
            f"{values[-1]:,.0f} at the end ({min(values):,.0f} to {max(values):,.0f}); "
            f"{edits[-1]:,} edits in {seconds:.0f} s"
        )
        yield Figure(f"Growth of {name} in {EDITS:,} edits", line.slope * EDITS, unit, detail=detail)
