"""The time from an edit to the new picture, in the real window: `python benchmarks/window.py [FILE]`.

Each round moves a reliability slider, and waits until a histogram has been painted from draws of the edited study,
and then until the results and the conflicts have settled. Set QT_QPA_PLATFORM=offscreen where there is no display.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QObject, QSettings, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from elicit_ui import bundled
from elicit_ui.garbage import collecting_on_gui_thread
from elicit_ui.results.histogram import Histogram
from elicit_ui.window import SIZE, MainWindow

ROUNDS = 60


class Watcher(QObject):
    """Notes when a histogram is painted with the results of the study as it stands."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.painted = False
        self._live = window.live
        self._plot = next(plot for plot in window.findChildren(Histogram) if plot.isVisible())
        self._plot.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        snapshot, picture = self._live.snapshot, self._plot.picture
        if event.type() == QEvent.Type.Paint and self._live.current and snapshot and picture:
            self.painted |= picture.summary in snapshot.summaries.values()
        return False


def wait(until: Callable[[], bool]) -> float:
    """The clock in milliseconds, once the event that made this true has been handled."""
    loop, timer = QEventLoop(), QTimer(interval=1)
    timer.timeout.connect(lambda: loop.quit() if until() else None)
    timer.start()
    loop.exec()
    timer.stop()
    return 1000 * time.perf_counter()


def measure(window: MainWindow) -> dict[str, list[float]]:
    wait(lambda: window.live.settled)
    QTest.qWait(500)
    watcher, times = Watcher(window), dict[str, list[float]]()
    card = window.statements.card(window.document.study.statements[0].id)
    for index in range(ROUNDS):
        watcher.painted, started = False, 1000 * time.perf_counter()
        card.reliability.setValue(round(card.reliability.maximum() * (0.2 + 0.05 * (index % 7))))
        times.setdefault("new picture", []).append(wait(lambda: watcher.painted) - started)
        times.setdefault("settled", []).append(wait(lambda: window.live.settled) - started)
        QTest.qWait(100)
    return times


def main() -> None:
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder, collecting_on_gui_thread():
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.showNormal()
        window.resize(SIZE)
        window.files.load(Path(sys.argv[1]) if sys.argv[1:] else bundled.examples()[0])
        study, times = window.document.study, measure(window)
        window.shut_down()
    print(f"{len(study.variables)} variables, {len(study.statements)} statements, on {application.platformName()}")
    for name, values in times.items():
        slow = statistics.quantiles(values, n=20)[-1]
        print(f"Edit to {name}: median {statistics.median(values):.0f} ms, 95th percentile {slow:.0f} ms")


if __name__ == "__main__":
    main()
