"""The builder's field for a source who knows how many cases they have seen."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.language.notation import number_text
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.study.claim import Claim

from ..widgets.feedback import Feedback
from ..widgets.field import Field
from .number import read_alone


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
        self.field.textEdited.connect(self._follow_typing)
        self.field.submitted.connect(self._submit)
        self.field.reverted.connect(self.feedback.clear)

    @property
    def applies(self) -> bool:
        return self._claim is not None

    @property
    def _cases(self) -> float | None:
        return self._claim.reliability.cases if self._claim else None

    def follow(self, claim: Claim) -> None:
        before, self._claim = self._cases, claim if isinstance(claim, Binomial | Row) else None
        if (cases := self._cases) != before:
            self.field.follow("" if cases is None else number_text(cases))

    def _follow_typing(self) -> None:
        """The preview follows each key, but unfinished typing is not yet wrong."""
        with suppress(InputError):
            self._propose()

    def _submit(self) -> None:
        try:
            self._propose()
        except InputError as error:
            self.field.mark(error.span)
            self.feedback.show_error(error)

    def _propose(self) -> None:
        assert self._claim
        text = self.field.text()
        cases = read_alone(text, read_count, Scope(), "Give one number, such as 50.") if text.strip() else None
        claim = replace(self._claim, reliability=Reliability(cases=cases))
        self._claim, self.field.accepted = claim, self.field.text()
        self.field.mark(None)
        self.feedback.clear()
        self.proposed.emit(claim)
