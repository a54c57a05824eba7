"""The chance of one thing."""

from dataclasses import replace

from elicit.evidence.binomial import Binomial
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Is, Probability, Quantity
from elicit.study.model import Study

from ...widgets.field import Field
from ..events import EventMenus
from ..subject import Subject
from .sliders import SliderForm


class ChanceForm(SliderForm):
    title = "the chance of one thing"
    plural = "Chances"
    kind = Binomial

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self._show(Binomial(Probability(Is("")), 0.5))

    @property
    def subject(self) -> Subject:
        return Subject(self.target.clause, self.given.clause)

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Binomial)
        self._show(claim)
        self.target.load(claim.quantity.event)
        self.given.load(claim.quantity.given)

    def ask_for(self, quantity: Quantity) -> Field:
        """Gives the field for its value."""
        assert isinstance(quantity, Probability)
        self.load(Binomial(quantity, 0.5))
        self.controls.values[0].of_100 = True
        return self.controls.values[0].field

    def read(self, scope: Scope) -> Claim:
        assert isinstance(self._claim, Binomial)
        return replace(self._claim, quantity=Probability(self.target.read_required(scope), self.given.read(scope)))

    def _lay_out(self, study: Study, subject: Subject) -> None:
        self.target = EventMenus(study, subject.target)
        self.given = EventMenus(study, subject.given, required=False)
        self.add("The chance that", self.target)
        self.add("When", self.given)
