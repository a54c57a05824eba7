"""A chance for each state of a variable."""

from dataclasses import replace

from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Study

from ..events import EventMenus
from ..menus import StatesMenu
from ..subject import Subject, about
from .sliders import SliderForm


class RowForm(SliderForm):
    title = "a chance for each state of a variable"
    plural = "Rows"
    kind = Row

    @property
    def subject(self) -> Subject:
        return about(self.variable.currentText(), self.given.clause)

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Row)
        self.variable.setCurrentText(claim.variable)
        self.given.load(claim.given)
        self._show(claim)

    def read(self, scope: Scope) -> Claim:
        variable, row = self.variable.read(scope), self._claim
        if not (isinstance(row, Row) and row.variable == variable.name):
            even = (float(f"{1 / len(variable.states):.3g}"),) * len(variable.states)
            reliability = row.reliability if isinstance(row, Row) else Reliability()
            self._show(row := Row(variable.name, variable.states, None, even, reliability))
        return replace(row, given=self.given.read(scope))

    def _lay_out(self, study: Study, subject: Subject) -> None:
        self.variable = StatesMenu(study, subject.first.variable)
        self.given = EventMenus(study, subject.given, required=False)
        self.add("The states of", self.variable)
        self.add("When", self.given)
