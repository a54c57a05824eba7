"""What the buttons of the ranking do. A row may outlast its statement for a moment."""

from dataclasses import replace

from PySide6.QtCore import QObject

from elicit import editing
from elicit.editing.experts import doubt_all
from elicit.investigation.topics import by_expert
from elicit.study.panel import USUAL_DOUBT

from ..document import Document
from ..sampling.live import Live
from .ranking_view import RankingView


class Remedies(QObject):
    def __init__(self, view: RankingView, document: Document, live: Live) -> None:
        super().__init__(view)
        self._document, self._live = document, live
        view.statement_wanted.connect(document.statement_wanted)
        view.why_wanted.connect(self._ask_why)
        view.what_if_wanted.connect(self._ask_what_if)
        view.leave_out_wanted.connect(self._leave_out)
        view.reweighing_wanted.connect(self._reweigh)
        view.doubt_wanted.connect(self._set_blunders_aside)

    def _reweigh(self, factor: float) -> None:
        """Advice from before an edit no longer holds."""
        if not self._live.verdicts_current:
            self._document.message.emit("Wait until the statements have been checked again.")
            return
        study = self._document.study
        panel = study.panel
        for expert in map(panel.expert, by_expert(study)):
            panel = panel.with_expert(replace(expert, weight=float(f"{expert.weight * factor:.3g}")))
        self._document.edit("Reweigh the experts", replace(study, panel=panel))
        self._document.message.emit(f"Every expert’s weight is multiplied by {factor:g}. Undo takes that back.")

    def _set_blunders_aside(self) -> None:
        self._document.edit("Set blunders aside", doubt_all(self._document.study, USUAL_DOUBT))

    def _ask_why(self, id: int) -> None:
        if self._document.study.has_statement(id):
            self._document.why_wanted.emit(id)

    def _ask_what_if(self, id: int) -> None:
        if self._document.study.has_statement(id):
            self._document.without_statement_wanted.emit(id)

    def _leave_out(self, id: int) -> None:
        study = self._document.study
        if not study.has_statement(id):
            return
        self._document.edit(
            "Leave out statement", editing.put_statement(study, replace(study.statement(id), included=False))
        )
        self._document.message.emit("The statement is left out. Undo, or its switch in the list, brings it back.")
