"""How much work `kill -9` loses: `python benchmarks/recovery.py [KILLS [FILE]]`, with a large study as FILE.

The real command is killed at a random moment while it samples, and takes an edit every 50 ms. What is lost is the
time from the first edit that neither the offered copy nor the saved file holds, to the kill. It needs Linux.
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from elicit import editing
from elicit.formats import files
from elicit.study.model import Study
from elicit_ui import bundled
from elicit_ui.process import application
from elicit_ui.safety import copies, writer
from elicit_ui.window import MainWindow

LIMIT = 2.0
_VICTIM = "--victim"


def edited(study: Study, number: int) -> Study:
    """The sampling has to start again, and the description tells which edit this is."""
    first = study.statements[0]
    study = editing.put_statement(study, replace(first, included=not first.included))
    return replace(study, description=str(number))


def be_victim(path: Path, way: str) -> None:
    def edit(window: MainWindow, numbers: Iterator[int]) -> None:
        number = next(numbers)
        print(f"{number} {time.time()}\n", end="", flush=True)  # in one piece, since the kill may come at any moment
        window.document.edit("Edit", edited(window.document.study, number))
        if way == "saving":
            window.files.save()

    def begin(window: MainWindow, _: object) -> None:
        if way == "untitled":
            window.files.start_with(window.document.study)
        timer, numbers = QTimer(window, interval=50), count(1)
        timer.timeout.connect(lambda: edit(window, numbers))
        timer.start()

    MainWindow.showEvent = begin
    application.run(path)


def seconds_lost(study: Study, way: str, rng: random.Random) -> float:
    """Raises InputError if the file or the copy is not whole."""
    with tempfile.TemporaryDirectory() as folder:
        files.save(replace(study, description="0"), path := Path(folder, "study.elicit"))
        command, environment = (
            [sys.executable, __file__, _VICTIM, str(path), way],
            os.environ | {"XDG_CONFIG_HOME": folder},
        )
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as victim:
            assert victim.stdout
            lines = [victim.stdout.readline()]
            time.sleep(rng.uniform(0, 4))
            victim.kill()
            killed = time.time()
            lines += victim.stdout
        offered = copies.left_behind(Path(folder, "elicit", "recovery"))
        newest = max(int(files.load(each).description) for each in (path, *(copy.path for copy in offered)))
        for copy in offered:
            copy.release()
    return max((killed - float(when) for number, when in map(str.split, lines) if int(number) > newest), default=0.0)


def longest_stall(window: MainWindow, writing: bool) -> float:
    """In milliseconds, of a 1 ms timer on the GUI thread, while a copy is written or while nothing happens."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=1), [time.perf_counter()]
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    if writing:
        window.document.editing.emit(window.document.study)
    QTimer.singleShot(round(2000 * writer.DELAY), loop.quit)
    loop.exec()
    return 1000 * max(after - before for before, after in pairwise(ticks))


def measure_stalls(study: Study) -> None:
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.files.start_with(study)
        window.live.pause()
        for name, writing in (("idle", False), ("while a copy is written", True)):
            stalls = [longest_stall(window, writing) for _ in range(15)]
            print(f"Longest stall of the GUI thread, {name}: median {statistics.median(stalls):.0f} ms")
        window.shut_down()


def main(kills: int, large: Path | None) -> int:
    small, rng, worst = files.load(bundled.examples()[0]), random.Random(1), 0.0
    studies = [small, files.load(large)] if large else [small]
    for study, way in [(small, "untitled"), *((study, way) for study in studies for way in ("editing", "saving"))]:
        lost = [seconds_lost(study, way, rng) for _ in range(kills)]
        figures = f"median {statistics.median(lost):.2f} s, most {max(lost):.2f} s"
        print(f"{len(study.statements):,} statements, {way}, {kills} kills: lost {figures}", flush=True)
        worst = max(worst, *lost)
    _ = QApplication([])
    measure_stalls(studies[-1])
    return worst > LIMIT


if __name__ == "__main__":
    if sys.argv[1:2] == [_VICTIM]:
        be_victim(Path(sys.argv[2]), sys.argv[3])
    else:
        sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 20, Path(sys.argv[2]) if sys.argv[2:] else None))
