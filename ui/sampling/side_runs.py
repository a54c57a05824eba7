"""Runs of variants of the study, such as under another prior, beside the live one. They weigh no conflicts."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from elicit.study.expressions import Quantity
from elicit.study.model import Study

from .live import Live
from .relevance import essence
from .side_thread import Outcome, SideThread, Variant

_CALM_MS = 200


class SideRuns(QObject):
    """`outcomes` has one for each study of the latest `ask`, and never holds results of an earlier study."""

    updated = Signal()
    _reported = Signal()

    def __init__(self, live: Live) -> None:
        super().__init__(live)
        self.outcomes: dict[str, Outcome] = {}
        self.working = False
        self._live = live
        self._variants: dict[str, Variant] = {}
        self._quantities: tuple[Quantity, ...] = ()
        self._thread: SideThread | None = None
        self._starting = QTimer(self, singleShot=True, interval=_CALM_MS)  # a drag asks anew at every step
        self._starting.timeout.connect(self._start)
        self._reported.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        live.closing.connect(self._close)

    @property
    def settled(self) -> bool:
        return all(outcome.settled or outcome.problem for outcome in self.outcomes.values())

    def ask(self, studies: Mapping[str, Study], quantities: Sequence[Quantity]) -> None:
        """Asking the same again does nothing. Of the runs so far, those of unchanged studies go on."""
        schedule = self._live.schedule
        variants = {name: Variant((essence(study), schedule), study, schedule) for name, study in studies.items()}
        if (variants, tuple(quantities)) != (self._variants, self._quantities):
            same = self._quantities == tuple(quantities)
            kept = {name for name, variant in variants.items() if same and variant == self._variants.get(name)}
            self.outcomes = {name: self.outcomes[name] if name in kept else Outcome() for name in variants}
            self._variants, self._quantities = variants, tuple(quantities)
            self.resume()

    def forget(self) -> None:
        self.ask({}, ())

    def stop_or_resume(self) -> None:
        if self.working:
            self.stop()
        else:
            self.resume()

    def stop(self) -> None:
        """It returns at once; the thread ends after its step."""
        self._halt()
        self.updated.emit()

    def resume(self) -> None:
        self._halt()
        if self._variants and self._quantities:
            self.working = True
            self._starting.start()
        self.updated.emit()

    def state(self, name: str) -> str:
        """Empty once that study's results can be relied on."""
        outcome = self.outcomes[name]
        if outcome.problem:
            return "cannot be sampled"
        if outcome.preparing and self.working:
            return "preparing the sampler (first use only)…"
        return "" if outcome.settled else "settling…" if self.working else "not settled"

    def _halt(self) -> None:
        self.working = False
        self._starting.stop()
        if self._thread:
            self._thread.cancel()

    def _start(self) -> None:
        self._thread = SideThread(
            self._variants, self._quantities, self._live.compiler, self._reported.emit, self._thread
        )
        self._thread.start()

    def _receive(self) -> None:
        thread = self._thread
        if thread is None or thread.cancelled:
            return
        self.working = not thread.done  # read first, so that the outcomes are the last ones if it is done
        self.outcomes = self.outcomes | thread.outcomes
        self.updated.emit()
        if error := thread.error:
            thread.error = None
            raise error

    def _close(self) -> None:
        self._halt()
        if self._thread:
            self._thread.join()
