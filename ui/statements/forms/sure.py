"""A range, or a comparison of two quantities, with how sure the source is of it."""

from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval
from elicit.evidence.sure import USUAL, Sure
from elicit.language.cursor import Cursor
from elicit.language.numbers import is_percentage, read_number
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.model import Statement, Study

from ..assertions import ComparisonMenus, IntervalMenus
from ..number import NumberField
from ..subject import Subject
from .base import Form


class _SureForm(Form):
    def __init__(self, study: Study, subject: Subject, menus: IntervalMenus | ComparisonMenus) -> None:
        super().__init__(study, subject)
        self.menus = menus
        self.sure = NumberField("how sure they are", _read_sure)
        self.sure.show_percentage(USUAL)
        self.add_part(menus)
        self.add("How sure", self.sure, "100% rules out anything else.")

    @classmethod
    def takes(cls, statement: Statement) -> bool:
        return isinstance(statement.claim, Sure) and isinstance(statement.claim.assertion, cls.kind)

    @property
    def subject(self) -> Subject:
        return self.menus.subject

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Sure)
        self.menus.load(claim.assertion)
        self.sure.show_percentage(claim.sure)

    def read(self, scope: Scope) -> Claim:
        return Sure(self.menus.read(scope), self.sure.value(scope))


class RangeForm(_SureForm):
    title = "a range or a limit, and how sure they are"
    plural = "Ranges"
    kind = Interval

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject, IntervalMenus(study, subject))


class ComparisonForm(_SureForm):
    title = "a comparison: one thing is likelier or larger than another"
    plural = "Comparisons"
    kind = Comparison

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject, ComparisonMenus(study, subject))


def _read_sure(cursor: Cursor) -> float:
    """90 can only mean 90%."""
    sure = read_number(cursor)
    sure = float(f"{sure / 100:.15g}") if sure > 1 and not is_percentage(cursor) else sure
    if not 0 <= sure <= 1:
        raise cursor.error("One can be from 0% to 100% sure.", "Give a percentage such as 90%.", 0)
    return sure
