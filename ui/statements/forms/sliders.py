"""A form whose numbers are set as on a card."""

from typing import ClassVar

from elicit.evidence.binomial import Binomial
from elicit.evidence.row import Row
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Study

from ..controls import ClaimControls
from ..counted import CountedCases
from ..subject import Subject
from .base import Form


class SliderForm(Form):
    """By itself it serves a kind that has no form of its own: the numbers can change, and the subject stays."""

    title = "another kind of statement"
    plural = "Other kinds"
    kind: ClassVar[type] = Claim

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.counted = CountedCases()
        self.controls = ClaimControls()
        self.controls.proposed.connect(self._take)
        self.counted.proposed.connect(self._take)
        self._claim: Claim | None = None
        self._lay_out(study, subject)
        self._estimate = self.add("Their estimate", self.controls)
        self._count = self.add("Cases seen", self.counted)
        for line in (self._estimate, self._count):
            line.hide()  # until there is a claim to change

    @property
    def subject(self) -> Subject:
        return Subject()

    def load(self, claim: Claim) -> None:
        self._show(claim)

    def read(self, scope: Scope) -> Claim:
        assert self._claim
        return self._claim

    def _lay_out(self, study: Study, subject: Subject) -> None:
        self.add_remark("To change what this statement is about, edit the notation on its card.")

    def _take(self, claim: Claim) -> None:
        self._show(claim)
        self.changed.emit()

    def _show(self, claim: Claim) -> None:
        self._claim = claim
        self.controls.follow(claim)
        self.counted.follow(claim)
        self._estimate.show()
        self._count.setVisible(isinstance(claim, Binomial | Row))
