"""Keeps a demonstration of the open study going, at the speed and the β that the user has chosen."""

from __future__ import annotations

import time
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from elicit.analysis.proposals import RECENT
from elicit.investigation.jobs import Job
from elicit.study.expressions import Quantity
from elicit.study.model import Study
from elicit.study.values import Floats

from ..sampling.live import Live
from ..sampling.messages import in_window_words
from ..sampling.relevance import essence
from ..sampling.tasks import Task
from .words import beta_text

if TYPE_CHECKING:
    from elicit.analysis.demonstration import Demonstration

SEED = 1
_SHARE_OF_FRAME = 0.015
"""The seconds for which the kernel may hold the GUI thread in each frame of full speed."""
_LEAST_BATCH, _WORTH_KEEPING = 200, 200
_AFTER_EDIT_MS = 150


class Speed(Enum):
    """The milliseconds from one frame to the next. Below full speed, a frame is one proposal."""

    SLOW = 1500
    QUICK = 100
    FULL = 70


class Earlier(NamedTuple):
    """The histogram's values before its distribution last changed."""

    label: str
    values: Floats


class _Order(NamedTuple):
    study: Study
    worlds: int
    quantity: Quantity


class Player(QObject):
    """`shown` stays while the next one is prepared, but then no longer moves. `problem` says why there is none."""

    changed = Signal()

    def __init__(self, live: Live, parent: QObject) -> None:
        super().__init__(parent)
        self.shown: Demonstration | None = None
        self.earlier: Earlier | None = None
        self.beta, self.speed, self.playing, self.problem = 1.0, Speed.SLOW, False, ""
        self.rushed = False
        """Whether the last frame was of full speed."""
        self._order: _Order | None = None
        self._essence: object = None
        self._batch = _LEAST_BATCH
        self._task: Task[Demonstration] = Task(live)
        self._task.finished.connect(self._receive)
        self._frames = QTimer(self)
        self._frames.timeout.connect(self._frame)
        self._ordering = QTimer(self, singleShot=True)
        self._ordering.timeout.connect(self._prepare)

    @property
    def preparing(self) -> bool:
        return self._ordering.isActive() or self._task.working

    def load(self, study: Study, worlds: int, quantity: Quantity) -> None:
        """The chain starts again only if its distribution may have changed."""
        self._order, before = _Order(study, worlds, quantity), self._essence
        self._essence = essence(study), worlds
        if self._essence != before:
            self.problem = ""
            self._task.cancel()
            if not self._ordering.isActive():
                self._ordering.start(_AFTER_EDIT_MS if self.shown else 0)
        elif self.shown and not self.preparing and self.shown.quantity != quantity:
            self.shown.follow(quantity)
            self.earlier = None
        self.changed.emit()

    def unload(self) -> None:
        self.shown = self.earlier = self._essence = None
        self.problem = ""
        self.rest()

    def rest(self) -> None:
        if self.preparing:
            self._ordering.stop()
            self._task.cancel()
            self.shown = self._essence = None
        self.pause()

    def play(self, speed: Speed | None = None) -> None:
        self.speed, self.playing = speed or self.speed, True
        self._frames.start(self.speed.value)
        self._frame()
        self.changed.emit()

    def pause(self) -> None:
        self.playing = False
        self._frames.stop()
        self.changed.emit()

    def play_or_pause(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def step(self) -> None:
        if self.shown and not self.preparing:
            self.shown.step()
            self.rushed = False
        self.pause()

    def set_beta(self, beta: float) -> None:
        if beta != self.beta:
            if self.shown:
                self._keep(beta_text(self.beta))
                self.shown.set_beta(beta)
            self.beta = beta
            self.changed.emit()

    def empty_histogram(self) -> None:
        if self.shown:
            self.shown.empty_pile()
        self.earlier = None
        self.changed.emit()

    def restart(self) -> None:
        if self.shown:
            self.shown.restart()
        self.earlier, self.rushed = None, False
        self.pause()

    def _keep(self, label: str) -> None:
        if self.shown and self.shown.trace.pile.count >= _WORTH_KEEPING:
            self.earlier = Earlier(label, self.shown.trace.pile.kept)

    def _prepare(self) -> None:
        assert self._order
        self._task.start(_demonstrated(self._order), "paass")

    def _receive(self) -> None:
        assert self._order
        old, new, (study, worlds, quantity) = self.shown, self._task.result, self._order
        if old and new and old.quantity == quantity:
            had = old.study.prior.worlds
            self._keep("before the edit" if had == worlds else f"{had:,} worlds")
        else:
            self.earlier = None
        self.shown, self.problem = new, in_window_words(self._task.problem, study)
        self._batch, self.rushed = _LEAST_BATCH, False
        if new:
            new.follow(quantity)
            new.set_beta(self.beta)
        self.changed.emit()

    def _frame(self) -> None:
        if self.shown is None or self.preparing:
            return
        self.rushed = self.speed is Speed.FULL
        if self.rushed:
            started = time.perf_counter()
            self.shown.run(self._batch)
            room = _SHARE_OF_FRAME / max(time.perf_counter() - started, 1e-6)
            self._batch = max(_LEAST_BATCH, round(self._batch * min(max(room, 0.5), 2)))
        for _ in range(RECENT if self.rushed else 1):
            self.shown.step()
        self.changed.emit()


def _demonstrated(order: _Order) -> Job[Demonstration]:
    from elicit.analysis.demonstration import demonstrate  # on the task's thread, since Numba takes a while

    return (yield from demonstrate(*order, SEED))
