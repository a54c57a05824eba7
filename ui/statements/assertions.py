"""The menus for something that is either so or not: that a quantity lies in a range, or is above another."""

from elicit.evidence.assertion import Assertion
from elicit.evidence.comparison import Comparison
from elicit.evidence.interval import Interval, bounded
from elicit.language.scope import Scope
from elicit.study.model import Study

from ..widgets.labels import PlainLabel
from .clauses import SIGNS
from .lines import Lines
from .menus import word_menu
from .number import NumberField, blaming
from .quantities import QuantityMenus, in_words
from .subject import Subject

_BETWEEN = "between"
_COMPARED = {">": "is larger than", "<": "is smaller than", ">=": "is at least", "<=": "is at most"}


class IntervalMenus(Lines):
    def __init__(self, study: Study, subject: Subject, label: str = "It is") -> None:
        super().__init__()
        self.quantity = QuantityMenus(study, subject)
        self.side = word_menu("Between two values, or on one side of one", (_BETWEEN, *SIGNS.values()))
        self.low, self.high = NumberField("the lower end"), NumberField("the upper end")
        self._and = PlainLabel("and")
        self._strict = (False, False)
        self.add_part(self.quantity)
        self.add(label, self.side, self.low, self._and, self.high)
        self.side.currentIndexChanged.connect(self._follow_side)

    @property
    def subject(self) -> Subject:
        return self.quantity.subject

    def load(self, interval: Assertion) -> None:
        assert isinstance(interval, Interval)
        self.quantity.load(interval.quantity)
        self.side.setCurrentText(_BETWEEN if len(interval.bounds) > 1 else SIGNS[interval.bounds[0][0]])
        self._strict = interval.strict_low, interval.strict_high
        for sign, end in interval.bounds:
            (self.low if ">" in sign else self.high).show_number(end)

    def read(self, scope: Scope) -> Interval:
        quantity = self.quantity.read(scope)
        fields = {sign: self.low if ">" in sign else self.high for sign in self._signs}
        ends = [(sign, field.value(scope)) for sign, field in fields.items()]
        with in_words(quantity), blaming(*fields.values()):
            return bounded(quantity, *ends)

    @property
    def _signs(self) -> list[str]:
        if self.side.currentText() == _BETWEEN:
            return [sign if strict else f"{sign}=" for sign, strict in zip("><", self._strict, strict=True)]
        return [list(SIGNS)[self.side.currentIndex() - 1]]

    def _follow_side(self) -> None:
        signs = "".join(self._signs)
        self.low.setVisible(">" in signs)
        self.high.setVisible("<" in signs)
        self._and.setVisible(len(self._signs) > 1)


class ComparisonMenus(Lines):
    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__()
        self.left = QuantityMenus(study, subject, simple=True)
        self.sign = word_menu("Larger or smaller", _COMPARED.values())
        self.right = QuantityMenus(study, Subject(), simple=True)
        self.right.first.contrast_with(self.left.first)
        self.add_part(self.left)
        self.add("", self.sign)
        self.add_part(self.right)
        self._suggested: object = self.right.first.chosen
        self.left.changed.connect(self._suggest)

    @property
    def subject(self) -> Subject:
        return self.left.subject

    def load(self, comparison: Assertion) -> None:
        assert isinstance(comparison, Comparison)
        self._suggested = None
        self.left.load(comparison.left)
        self.sign.setCurrentText(_COMPARED[comparison.sign])
        self.right.load(comparison.right)

    def read(self, scope: Scope) -> Comparison:
        return Comparison(self.left.read(scope), list(_COMPARED)[self.sign.currentIndex()], self.right.read(scope))

    def _suggest(self) -> None:
        """The second quantity follows the first until it is touched."""
        if (second := self.right.first).chosen == self._suggested:
            second.contrast_with(self.left.first)
            self._suggested = second.chosen
