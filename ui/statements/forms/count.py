"""In how many cases something was so: 35 of 50."""

import re

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.language.notation import number_text, quantity_text
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Probability
from elicit.study.model import Statement, Study

from ..events import EventMenus
from ..number import NumberField, blaming
from ..subject import Subject
from .base import Form

_COUNTED = re.compile(r"\d\s*(out\s+)?of\s*\d[^)]*$", re.IGNORECASE)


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
        return super().takes(statement) and bool(_COUNTED.search(statement.text))

    @property
    def subject(self) -> Subject:
        return Subject(self.target.clause, self.given.clause)

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Binomial)
        self.target.load(claim.quantity.event)
        self.given.load(claim.quantity.given)
        self.count.show_number(_count(claim))
        self.cases.show_number(claim.cases)

    def read(self, scope: Scope) -> Claim:
        quantity = Probability(self.target.read_required(scope), self.given.read(scope))
        count, cases = self.count.value(scope), self.cases.value(scope)
        if count > cases or not cases:
            cause = f"{number_text(count)} of {number_text(cases)} is not a share of some cases."
            with blaming(self.count, self.cases):
                raise InputError(cause, "Give the cases in which it was so, then all the cases.")
        return Binomial(quantity, count / cases, Reliability(cases=cases))

    def text(self, claim: Claim) -> str:
        assert isinstance(claim, Binomial)
        return f"{quantity_text(claim.quantity)} = {number_text(_count(claim))} of {number_text(claim.cases)}"


def _count(claim: Binomial) -> float:
    return float(f"{claim.value * claim.cases:.14g}")
