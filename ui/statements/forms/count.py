"""In how many cases something was so: 35 of 50."""

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.language.notation import number_text
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Probability
from elicit.study.model import Statement, Study

from ..events import EventMenus
from ..number import NumberField, blaming
from ..subject import Subject
from .base import Form


class CountForm(Form):
    title = "a count, such as 35 of 50 cases"
    plural = "Counts"
    kind = Binomial

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.target = EventMenus(study, subject.target)
        self.given = EventMenus(study, subject.given, required=False)
        self.count = NumberField("the number of cases in which it was so", read_count)
        self.cases = NumberField("the number of all the cases", read_count)
        self.add("How often", self.target)
        self.add("When", self.given)
        self.add("It was so in", self.count, "of", self.cases, "cases")

    @classmethod
    def takes(cls, statement: Statement) -> bool:
        return isinstance(statement.claim, Binomial) and statement.claim.count is not None

    @property
    def subject(self) -> Subject:
        return Subject(self.target.clause, self.given.clause)

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Binomial) and claim.count is not None
        self.target.load(claim.quantity.event)
        self.given.load(claim.quantity.given)
        self.count.show_number(claim.count)
        self.cases.show_number(claim.cases)

    def read(self, scope: Scope) -> Claim:
        quantity = Probability(self.target.read_required(scope), self.given.read(scope))
        count, cases = self.count.value(scope), self.cases.value(scope)
        if count > cases or not cases:
            cause = f"{number_text(count)} of {number_text(cases)} is not a share of some cases."
            with blaming(self.count, self.cases):
                raise InputError(cause, "Give the cases in which it was so, then all the cases.")
        return Binomial.of_count(quantity, count, cases)
