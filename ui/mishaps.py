"""An unexpected error is shown, with a copy of the unsaved work put aside, and the window carries on."""

import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from elicit import __version__

from . import prompts


@contextmanager
def reporting_mishaps(window: QWidget, rescue: Callable[[], str]) -> Iterator[None]:
    """`rescue` puts unsaved work aside, and says where."""
    before, sys.excepthook = sys.excepthook, _Reporter(window, rescue).hear
    try:
        yield
    finally:
        sys.excepthook = before


class _Reporter(QObject):
    _heard = Signal(str)

    def __init__(self, window: QWidget, rescue: Callable[[], str]) -> None:
        super().__init__(window)
        self._window, self._rescue = window, rescue
        self._places: set[tuple[str, ...]] = set()
        # Queued, since the error may come in the middle of painting, where no dialog can open.
        self._heard.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def hear(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """A fault that comes back with every frame is shown once, so that the user can still reach Save."""
        place = (kind.__name__, *traceback.format_tb(trace, limit=-1))
        if place not in self._places:
            self._places.add(place)
            report = "".join(traceback.format_exception(kind, error, trace))
            self._heard.emit(f"Elicit {__version__}, Python {sys.version.split()[0]}, {sys.platform}\n{report}")

    def _show(self, report: str) -> None:
        print(report, file=sys.stderr)
        advice = "Your study is still open. If the window acts oddly, save it and start Elicit again."
        prompts.warn(self._window, "Elicit met an unexpected error.", f"{advice}\n\n{self._rescue()}".strip(), report)
