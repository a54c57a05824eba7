"""What one key goes back to, and the figures that it gives each time."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from ..document import Selection
from ..graph.readings import row_quantities
from ..lessons.tidying import tidy
from ..statements.bars import drawn_quantities
from ..typing_focus import commit_typing

if TYPE_CHECKING:
    from ..window import MainWindow


class Baseline(QObject):
    """The study as it was when presenting began, or when it was opened if that is later."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document, self._live = window, window.document, window.live
        self._live.seed_fixed = True
        self._document.opened.connect(self._take)
        self._document.changed.connect(self._watch_all)
        self._take()
        self._replay()

    def restore(self) -> None:
        window, document = self._window, self._document
        commit_typing(window)
        if window.lessons.active:
            window.lessons.restart()
        else:
            edited = document.study != self._study
            document.edit("Reset the presentation", self._study)
            document.set_case(self._case)
            tidy(window)
            document.message.emit("Reset. Undo takes it back." if edited else "Reset.")
        window.sampler_view.reset()
        self._replay()

    def end(self) -> None:
        self._document.opened.disconnect(self._take)
        self._document.changed.disconnect(self._watch_all)
        self._live.seed_fixed = False
        self._live.watch("presentation", [])
        self._live.watch("presentation’s graph", [])
        self.deleteLater()

    def _take(self) -> None:
        self._study, self._case, self._schedule = self._document.study, self._document.case, self._live.schedule

    def _replay(self) -> None:
        self._document.select(Selection())
        self._watch_all()
        self._live.restart(self._schedule)

    def _watch_all(self) -> None:
        """How long a run draws depends on what is watched, and when. That must not follow the scroll bars."""
        study = self._document.study
        stated = [quantity for each in study.statements for quantity in drawn_quantities(each.claim)]
        self._live.watch("presentation", [*(query.quantity for query in study.queries), *stated])
        rows = [quantity for variable in study.variables for quantity in row_quantities(variable, None)]
        self._live.watch("presentation’s graph", rows, incidental=True)
