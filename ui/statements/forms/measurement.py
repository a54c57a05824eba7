"""A value for any common quantity, give or take an amount or within a factor."""

from elicit.errors import InputError
from elicit.evidence.lognormal import LogNormal
from elicit.evidence.measurement import Measurement
from elicit.evidence.normal import Normal
from elicit.evidence.reading import read_claim
from elicit.language.cursor import Cursor
from elicit.language.notation import quantity_text
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from ..menus import word_menu
from ..number import NumberField, blaming
from ..quantities import QuantityMenus, in_words
from ..subject import Subject
from .base import Form

_SPREADS = {"±": "give or take (±)", "within x": "within a factor of"}


class MeasurementForm(Form):
    title = "a measurement: an average, a ratio, a difference or odds"
    plural = "Measurements"
    kind = Measurement

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.quantity = QuantityMenus(study, subject)
        self.value = NumberField("the value")
        self.spread = word_menu("Give or take an amount, or within a factor", _SPREADS.values())
        self.margin = NumberField("how far off it may be", signs="±xX×")
        self.add_part(self.quantity)
        self.add("It is about", self.value, self.spread, self.margin)
        self.add_remark("They are 90% sure of this range. A factor of 2 is from half to double.")

    @property
    def subject(self) -> Subject:
        return self.quantity.subject

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Normal | LogNormal)
        self.quantity.load(claim.quantity)
        self.value.show_number(claim.value)
        self.spread.setCurrentIndex(isinstance(claim, LogNormal))
        self.margin.show_number(claim.factor if isinstance(claim, LogNormal) else claim.margin)

    def ask_for(self, quantity: Quantity) -> NumberField:
        """Gives the field for its value."""
        self.quantity.load(quantity)
        return self.value

    def read(self, scope: Scope) -> Claim:
        """The language knows what “± 10%” means for each quantity, and that a plain chance has its own kind."""
        quantity, spread = self.quantity.read(scope), list(_SPREADS)[self.spread.currentIndex()]
        line = f"{quantity_text(quantity)} = {self.value.typed()} {spread} {self.margin.typed()}"
        if spread != "±" and self.margin.value(Scope()) <= 1:
            fix = "Give 2 for half to double the value, or 1.1 for about a tenth either way."
            with blaming(self.margin):
                raise InputError("The factor must be above 1: no statement is exact.", fix)
        with in_words(quantity), blaming(self.value, self.margin):
            return read_claim(Cursor(line, scope))
