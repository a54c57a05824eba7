"""The dialogs that the window's commands open. Each is loaded and made when it is first wanted, and then kept."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from elicit.study.expressions import Quantity

from .document import Document
from .files import StudyFiles
from .sampling.live import Live

if TYPE_CHECKING:
    from .priors.dialog import PriorDialog
    from .sampler_view.schedule_dialog import ScheduleDialog
    from .start.random_dialog import RandomDialog
    from .tables.fit import FitDialog
    from .tables.worlds import WorldsDialog


class Companions(QObject):
    def __init__(self, document: Document, live: Live, files: StudyFiles, window: QWidget) -> None:
        super().__init__(window)
        self._parts, self._files, self._window = (document, live, window), files, window
        document.priors_wanted.connect(self._compare)

    @cached_property
    def priors(self) -> PriorDialog:
        from .priors.dialog import PriorDialog

        return PriorDialog(*self._parts)

    @cached_property
    def fit(self) -> FitDialog:
        from .tables.fit import FitDialog

        return FitDialog(*self._parts)

    @cached_property
    def schedule(self) -> ScheduleDialog:
        from .sampler_view.schedule_dialog import ScheduleDialog

        return ScheduleDialog(*self._parts)

    @cached_property
    def worlds(self) -> WorldsDialog:
        from .tables.worlds import WorldsDialog

        return WorldsDialog(*self._parts)

    @cached_property
    def random(self) -> RandomDialog:
        from .start.random_dialog import RandomDialog

        dialog = RandomDialog(self._window)
        dialog.made.connect(self._files.start_with)
        return dialog

    def show_priors(self) -> None:
        self._compare(None)

    def find_fit(self) -> None:
        self.fit.seek()

    def show_schedule(self) -> None:
        self.schedule.open_beside()

    def show_worlds(self) -> None:
        self.worlds.open_beside()

    def ask_for_random(self) -> None:
        self.random.open()

    def _compare(self, quantity: Quantity | None) -> None:
        self.priors.compare(quantity)
