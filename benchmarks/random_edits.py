"""Random edits, undos and redos in the window as it samples: `python benchmarks/random_edits.py [STEPS [SEED]]`.

It fails on any exception, and on any stale result. The seed fixes the gestures; how far the sampler has come at each
depends on the machine. Set QT_QPA_PLATFORM=offscreen where there is no display.
"""

import faulthandler
import math
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np
from PySide6.QtCore import QEventLoop, QSettings, QTimer
from PySide6.QtWidgets import QApplication
from random_gestures import User

from elicit.analysis.run import Run
from elicit.analysis.snapshot import Snapshot
from elicit.analysis.summary import Summary
from elicit.errors import InputError
from elicit.formats import native
from elicit.study.expressions import Quantity
from elicit.study.model import Study
from elicit_ui import bundled
from elicit_ui.process.garbage import collecting_on_gui_thread
from elicit_ui.results.card import ResultCard
from elicit_ui.sampling import worker
from elicit_ui.sampling.lull import CALM_AFTER_MS
from elicit_ui.sampling.relevance import essence
from elicit_ui.status import Phase, phase_of
from elicit_ui.window import SIZE, MainWindow

CHECK_EVERY, REOPEN_EVERY = 100, 500
PAUSES = (0, 0, 1, 5, 20, 60) * 5 + (CALM_AFTER_MS + 100,)
"""Milliseconds between gestures, so that they meet the sampler at every stage."""
PATIENCE = 8.0
"""Seconds that a run gets to settle. One that needs more is counted, and not compared."""
LARGEST_GAP = 3.0
"""Independent samples of one distribution have a larger `gap` about three times in 10⁸."""
_AT_REST = (Phase.CHECKING, Phase.SETTLED, Phase.STOPPED, Phase.FAILED, Phase.EMPTY)


class Audit:
    """Collects `faults` in what the window shows, and `counts` of what it has looked at."""

    def __init__(self, window: MainWindow) -> None:
        self.faults: list[str] = []
        self.counts = Counter[str]()
        self.largest_gap = 0.0
        self._window, self._document, self._live = window, window.document, window.live
        self._origins = WeakKeyDictionary[Summary, Study]()
        self._studies: dict[int, Study] = {}
        self._start_afresh()
        self._document.changed.connect(self._note_study)
        self._document.opened.connect(self._start_afresh)
        self._live.updated.connect(self._check_snapshot)

    def check_step(self) -> None:
        study = self._document.study
        self._require(native.read(native.write(study)) == study, "The study would not open as it was saved.")
        for card in self._window.findChildren(ResultCard):
            picture = card.plot.picture if card.plot and not card.plot.viewport().visibleRegion().isEmpty() else None
            if picture and not picture.provisional:
                self.counts["histograms shown as final"] += 1
                origin = self._origins[picture.summary]
                self._require(essence(origin) == essence(study), f"A stale histogram is final: {card.title.text()}")

    def check_settled(self) -> None:
        """Against a run that shares nothing with the window's: another seed, and the study as read from a file."""
        self._live.resume()
        wait(lambda: phase_of(self._document, self._live) in _AT_REST, steady=30)
        snapshot = self._live.snapshot
        shown = snapshot.summaries if snapshot and snapshot.converged else {}
        if snapshot and not snapshot.converged:
            self.counts["checkpoints that did not settle"] += 1
            return
        try:
            fresh = _fresh_run(native.read(native.write(self._document.study)), list(shown))
        except InputError as error:
            self.counts["checkpoints that both refuse"] += 1
            self._require(bool(self._live.problem), f"Only a fresh run says: {error.cause}")
            return
        self._require(not self._live.problem, f"Only the window says: {self._live.problem}")
        self.counts["checkpoints compared" if fresh.converged else "checkpoints that did not settle"] += 1
        for quantity in shown if fresh.converged else ():
            self._compare(quantity, fresh.summaries[quantity])

    def _compare(self, quantity: Quantity, fresh: Summary) -> None:
        shown = self._live.summary(quantity)
        self.counts["results compared"] += 1
        if shown.defined and fresh.defined:
            self.largest_gap = max(self.largest_gap, size := gap(shown, fresh))
            self._require(size <= LARGEST_GAP, f"{quantity}: mean {shown.mean}, afresh {fresh.mean}; gap {size:.1f}")
        else:  # a condition that is nearly always empty may be met in one run alone
            self._require(min(shown.skipped, fresh.skipped) > 0.99, f"{quantity} is defined in only one run.")

    def _start_afresh(self) -> None:
        self._studies.clear()
        self._note_study()

    def _note_study(self) -> None:
        self._studies[id(self._document.study)] = self._document.study

    def _check_snapshot(self) -> None:
        if snapshot := self._live.snapshot:
            self.counts["snapshots"] += 1
            self._origins.update(dict.fromkeys(snapshot.summaries.values(), snapshot.study))
            self._require(id(snapshot.study) in self._studies, "A snapshot is of a study that was closed.")
            apt = essence(snapshot.study) == essence(self._document.study)
            self._require(apt or not self._live.current, "A snapshot from before an edit counts as current.")
        if self._live.verdicts_current:
            ids = {statement.id for statement in self._document.study.included}
            self._require(self._live.verdicts.keys() == ids, "The final verdicts are on other statements.")

    def _require(self, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(fault)


def gap(one: Summary, other: Summary) -> float:
    """The Kolmogorov-Smirnov distance, scaled by the effective numbers of draws."""
    a, b = np.round(one.sample, 9), np.round(other.sample, 9)
    points = np.concatenate([a, b])
    distance = np.abs(np.searchsorted(a, points, "right") / len(a) - np.searchsorted(b, points, "right") / len(b)).max()
    return float(distance) / math.sqrt(1 / min(one.ess, len(a)) + 1 / min(other.ess, len(b)))


def wait(until: Callable[[], bool] = lambda: True, steady: int = 0) -> None:
    """Run the event loop until the condition holds, and still does after `steady` milliseconds."""
    loop, held = QEventLoop(), False
    while not held:
        held = until()
        QTimer.singleShot(steady, loop.quit)
        loop.exec()
        held = held and until()


def play(user: User, audit: Audit, steps: int, check_every: int = CHECK_EVERY) -> None:
    """Stops at the first fault."""
    known = len(audit.faults)
    for step in range(1, steps + 1):
        before = user.study
        audit.counts[user.act()] += 1
        audit.counts["steps"] += 1
        audit.counts["steps that changed the study"] += user.study is not before
        wait(steady=user.rng.choice(PAUSES))
        audit.check_step()
        if step % check_every == 0:
            user.close_dialogs()
            audit.check_settled()
            wait(steady=CALM_AFTER_MS + 100)
            audit.check_step()
        if audit.faults[known:]:
            return


def _fresh_run(study: Study, quantities: list[Quantity]) -> Snapshot:
    run, deadline = Run(study, 987, worker.ESS, weigh=False), time.perf_counter() + worker.GIVE_UP_AFTER
    run.watch(quantities)
    while not run.finished and time.perf_counter() < deadline:
        run.step()
    return run.snapshot(last=True)


def _play_rounds(window: MainWindow, steps: int, seed: int) -> Audit:
    """Each round opens an example in mid-run, and has a seed of its own, with which it can be played alone."""
    audit = Audit(window)
    sys.excepthook = lambda *error: audit.faults.append("".join(traceback.format_exception(*error)))
    for round_seed, done in enumerate(range(0, steps, REOPEN_EVERY), seed):
        window.document.hide_names(False)
        window.files.load(bundled.examples()[round_seed % len(bundled.examples())])
        known = len(audit.faults)
        play(User(window, round_seed), audit, min(REOPEN_EVERY, steps - done))
        print(f"Seed {round_seed}: {audit.counts['steps']} steps so far", *audit.faults[known:], sep="\n", flush=True)
        if audit.faults[known:]:
            print(native.write(window.document.study))
    return audit


def main(steps: int = 10_000, seed: int = 1) -> int:
    faulthandler.enable()
    application, worker.GIVE_UP_AFTER = QApplication([]), PATIENCE
    with tempfile.TemporaryDirectory() as folder, collecting_on_gui_thread():
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = MainWindow()
        window.showNormal()
        window.resize(SIZE)
        try:
            audit = _play_rounds(window, steps, seed)
        finally:
            window.shut_down()
    print(*(f"{count:>8,} {name}" for name, count in sorted(audit.counts.items())), sep="\n")
    print(f"Largest gap {audit.largest_gap:.2f}; {len(audit.faults)} faults, on {application.platformName()}")
    return bool(audit.faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
