"""Moves sliders with the mouse, and times how soon the histograms follow."""

import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from weakref import WeakKeyDictionary

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QSlider

from elicit.analysis.summary import Summary
from elicit.study.model import Study
from elicit_ui.results.histogram import Histogram
from elicit_ui.statements.slider import Slider
from elicit_ui.window import MainWindow

from .stage import PATIENCE, wait

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
MOUSE_RATE = 60


class Stopwatch(QObject):
    """`seconds` has the time from each move until a histogram of that study, or a later one, was on the screen."""

    stopped = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.seconds: list[float] = []
        self.pictures = 0
        self._window, self._study = window, window.document.study
        self._moves: list[tuple[float, Study]] = []
        self._held: list[float] = []
        self._studies: WeakKeyDictionary[Summary, Study] = WeakKeyDictionary()
        self._painted: Study | None = None
        self._plot = next(plot for plot in window.findChildren(Histogram) if _in_sight(plot))
        self._watched = window, self._plot.viewport()
        for widget in self._watched:
            widget.installEventFilter(self)
        window.live.updated.connect(self._note_results)

    def close(self) -> None:
        self._window.live.updated.disconnect(self._note_results)
        for widget in self._watched:
            widget.removeEventFilter(self)

    def start(self, moments: Iterable[float]) -> None:
        """The mouse moved at these times. The slider may hold the moves back before it chooses a value."""
        self._held += moments

    def forget(self, moments: Collection[float]) -> None:
        self._held = [moment for moment in self._held if moment not in moments]

    def chosen(self) -> None:
        """Moves that leave the study as it was are not timed."""
        study = self._window.document.study
        self._moves += [(moved, study) for moved in self._held if study is not self._study]
        self._held, self._study = [], study
        self.stopped.emit()

    def wait(self) -> None:
        if not wait(PATIENCE, self.stopped, lambda: not (self._moves or self._held)):
            raise RuntimeError("No histogram followed the slider.")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The window paints its widgets, and puts them on the screen, within its UpdateRequest."""
        kind = event.type()
        if kind == QEvent.Type.Paint and watched is not self._window and (picture := self._plot.picture):
            self._note_results()
            self._painted = self._studies.get(picture.summary)
        elif kind == QEvent.Type.UpdateRequest and watched is self._window:
            watched.event(event)
            self._stop(time.perf_counter())
            return True
        return False

    def _note_results(self) -> None:
        if snapshot := self._window.live.snapshot:
            for summary in snapshot.summaries.values():
                self._studies.setdefault(summary, snapshot.study)

    def _stop(self, now: float) -> None:
        shown = max((count for count, (_, study) in enumerate(self._moves, 1) if study is self._painted), default=0)
        if shown:
            self.seconds += [now - moved for moved, _ in self._moves[:shown]]
            self.pictures += 1
            del self._moves[:shown]
            self.stopped.emit()


class Hand:
    """It holds a slider's handle."""

    def __init__(self, slider: Slider, stopwatch: Stopwatch | None = None) -> None:
        self._slider, self._stopwatch = slider, stopwatch

    def move(self, share: float, *moments: float) -> None:
        """To this share of the way. `moments` are when the mouse moved, if not now."""
        slider, before, moments = self._slider, self._slider.value(), moments or (time.perf_counter(),)
        at = QPointF(_point(slider, share))
        if self._stopwatch:
            self._stopwatch.start(moments)
        event = QMouseEvent(QEvent.Type.MouseMove, at, slider.mapToGlobal(at), Qt.MouseButton.NoButton, LEFT, NO_KEYS)
        QApplication.sendEvent(slider, event)
        if self._stopwatch and slider.value() == before:
            self._stopwatch.forget(moments)

    def drag(self, seconds: float) -> None:
        """To and fro. As with a real mouse, moves that come while the window is busy wait, and arrive as one."""
        started, made = time.perf_counter(), 0
        while made < seconds * MOUSE_RATE:
            wait(max(0.0, started + made / MOUSE_RATE - time.perf_counter()))
            now = time.perf_counter()
            due = range(made, max(made, int((now - started) * MOUSE_RATE)) + 1)
            self.move(0.2 + abs(due[-1] % 60 - 30) / 50, *(min(now, started + each / MOUSE_RATE) for each in due))
            made = due.stop


@contextmanager
def holding(window: MainWindow, slider: Slider, stopwatch: Stopwatch | None = None) -> Iterator[Hand]:
    """The button goes down through the window system, so that the views know of the drag."""
    QTest.mousePress(window.windowHandle(), LEFT, NO_KEYS, _handle(window, slider))
    assert slider.isSliderDown()
    if stopwatch:
        stopwatch.chosen()  # the press may have moved the handle
        slider.chosen.connect(stopwatch.chosen)
    yield Hand(slider, stopwatch)
    if stopwatch:
        slider.chosen.disconnect(stopwatch.chosen)
    QTest.mouseRelease(window.windowHandle(), LEFT, NO_KEYS, _handle(window, slider))


def sliders_of(window: MainWindow, id: int) -> tuple[Slider, Slider]:
    """For the value and the reliability of a statement, brought into view."""
    card = window.statements.card(id)
    wait(0.02)
    return card.controls.values[0].slider, card.reliability


def _in_sight(plot: Histogram) -> bool:
    return not plot.viewport().visibleRegion().isEmpty()


def _handle(window: MainWindow, slider: QSlider) -> QPoint:
    return slider.mapTo(window, _point(slider, slider.value() / slider.maximum()))


def _point(slider: QSlider, share: float) -> QPoint:
    return QPoint(round(8 + share * (slider.width() - 16)), slider.height() // 2)
