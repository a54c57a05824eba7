"""The builder's field for a source who knows how many cases they have seen."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.language.cursor import Cursor
from elicit.language.notation import number_text
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.study.claim import Claim

from ..widgets.feedback import Feedback
from ..widgets.field import Field


class CountedCases(QWidget):
    """Sets the reliability exactly, where the slider gives round figures. Emptied, it leaves the reliability unsaid."""

    proposed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.field = Field("Cases seen")
        self.feedback = Feedback(self)
        self._claim: Binomial | Row | None = None
        self.field.setPlaceholderText("Only if it rests on a count, such as 50")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.field)
        layout.addWidget(self.feedback)
        self.field.submitted.connect(self._read)
        self.field.reverted.connect(self.feedback.clear)

    @property
    def applies(self) -> bool:
        return self._claim is not None

    def follow(self, claim: Claim) -> None:
        self._claim = claim if isinstance(claim, Binomial | Row) else None
        cases = self._claim.reliability.cases if self._claim else None
        self.field.follow("" if cases is None else number_text(cases))

    def _read(self) -> None:
        assert self._claim
        try:
            cursor = Cursor(self.field.text(), Scope())
            cases = None if cursor.ended else read_count(cursor)
            cursor.finish("Give one number, such as 50.")
            claim = replace(self._claim, reliability=Reliability(cases=cases))
        except InputError as error:
            self.field.mark(error.span)
            self.feedback.show_error(error)
            return
        self.proposed.emit(claim)
        self.field.revert()
