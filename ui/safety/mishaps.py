"""After an unexpected error on any thread, the recovery copy is brought up to date and a report is shown."""

import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from .error_report import ErrorReport

_ADVICE = "Your study is still open. If the window acts oddly, save it and start Elicit again."


@contextmanager
def reporting_mishaps(window: QWidget, keep_work: Callable[[], str]) -> Iterator[None]:
    """`keep_work` says what became of any unsaved work."""
    reporter, before = _Reporter(window, keep_work), (sys.excepthook, threading.excepthook)
    sys.excepthook, threading.excepthook = reporter.hear, reporter.hear_from_thread
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = before


class _Reporter(QObject):
    _heard = Signal(str)

    def __init__(self, window: QWidget, keep_work: Callable[[], str]) -> None:
        super().__init__(window)
        self._window, self._keep_work = window, keep_work
        self._places: set[tuple[str, ...]] = set()
        # Queued, since the error may come on another thread, or in the middle of painting, where no dialog can open.
        self._heard.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hear(self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None) -> None:
        """A fault that comes back with every frame is shown once, so that the user can still reach Save."""
        place = (kind.__name__, *traceback.format_tb(trace, limit=-1))
        if place not in self._places:
            self._places.add(place)
            self._heard.emit("".join(traceback.format_exception(kind, error, trace)))

    def hear_from_thread(self, fault: threading.ExceptHookArgs) -> None:
        self.hear(fault.exc_type, fault.exc_value, fault.exc_traceback)

    @cached_property
    def _dialog(self) -> ErrorReport:
        return ErrorReport("Elicit met an unexpected error.", self._window)

    def _show(self, report: str) -> None:
        remark = self._keep_work()
        with suppress(OSError):  # the terminal may have gone
            print(report, file=sys.stderr)
        self._dialog.add(report, f"{_ADVICE}\n{remark}".strip())
