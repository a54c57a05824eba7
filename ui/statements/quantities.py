"""The menus that make up a quantity: a chance, odds or a mean, or a ratio or difference of two of them."""

from collections.abc import Iterator
from contextlib import contextmanager

from elicit.errors import InputError
from elicit.language.notation import quantity_text
from elicit.language.scope import Scope
from elicit.language.words import capitalised, quantity_words
from elicit.study.expressions import Mean, Odds, Operation, Probability, Quantity
from elicit.study.model import Study, Variable

from .clauses import Clause
from .events import EventMenus
from .lines import Lines
from .menus import Menu, word_menu
from .number import Unfinished
from .subject import Subject, about

CHANCE, ODDS, MEAN = "The chance that", "The odds that", "The average of"
_SHAPES = {
    "": "one chance, odds or average",
    "/": "a ratio: one divided by another",
    "-": "a difference: one minus another",
}
_AS_WRITTEN = "the formula as it was written"
_NO_NUMERIC = "Only a numeric variable has an average. Press “New variable…” to make one."


@contextmanager
def in_words(quantity: Quantity) -> Iterator[None]:
    """Errors about the quantity name it in words, and not in notation."""
    try:
        yield
    except InputError as error:
        cause = error.cause.replace(quantity_text(quantity), quantity_words(quantity))
        raise InputError(capitalised(cause), error.fix) from None


class MeasureMenus(Lines):
    """A chance, odds or a mean, under a condition."""

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__()
        self.kind = word_menu("Chance, odds or average", (CHANCE, ODDS, MEAN))
        self.target = EventMenus(study, subject.target)
        self.variable = Menu("Numeric variable", (variable.name for variable in study.variables if variable.range))
        self.given = EventMenus(study, subject.given, required=False)
        self.add(self.kind, self.target, self.variable)
        self.add("When", self.given)
        self.kind.currentIndexChanged.connect(self._follow_kind)
        self.variable.setCurrentText(subject.first.variable)
        if not subject.first.state and self.variable.findText(subject.first.variable) >= 0:
            self.kind.setCurrentText(MEAN)
        self._follow_kind()

    @property
    def subject(self) -> Subject:
        if self.kind.currentText() == MEAN:
            return about(self.variable.currentText(), self.given.clause)
        return Subject(self.target.clause, self.given.clause)

    @property
    def chosen(self) -> tuple[str, Subject]:
        return self.kind.currentText(), self.subject

    def load(self, quantity: Probability | Odds | Mean) -> None:
        measure = quantity.of if isinstance(quantity, Odds) else quantity
        self.kind.setCurrentText({Probability: CHANCE, Odds: ODDS, Mean: MEAN}[type(quantity)])
        if isinstance(measure, Mean):
            self.variable.setCurrentText(measure.event.variable)
        else:
            self.target.load(measure.event)
        self.given.load(measure.given)

    def offer(self, study: Study, new: Variable) -> None:
        if new.range:
            self.variable.addItem(new.name)

    def contrast_with(self, other: "MeasureMenus") -> None:
        """Most often the same thing is meant under the opposite condition."""
        self.kind.setCurrentIndex(other.kind.currentIndex())
        if other.given.rows:
            self.variable.setCurrentIndex(other.variable.currentIndex())
            self.target.show_clause(other.target.clause)
            self.given.show_clause(other.given.clause.opposite())
        elif self.given.rows:
            self.target.show_clause(Clause())
            self.given.show_clause(Clause())

    def read(self, scope: Scope) -> Quantity:
        if self.kind.currentText() != MEAN:
            chance = Probability(self.target.read_required(scope), self.given.read(scope))
            return Odds(chance) if self.kind.currentText() == ODDS else chance
        variable = scope.resolve(self.variable.currentText()) if self.variable.count() else None
        if not (variable and variable.range):
            raise Unfinished(_NO_NUMERIC)
        return variable.mean(self.given.read(scope))

    def _follow_kind(self) -> None:
        self.target.setVisible(self.kind.currentText() != MEAN)
        self.variable.setVisible(self.kind.currentText() == MEAN)


class QuantityMenus(Lines):
    """A formula that menus cannot say is shown in words, and kept until another shape is chosen.

    If `simple`, there is a choice of shape only for what was loaded with one.
    """

    def __init__(self, study: Study, subject: Subject, simple: bool = False) -> None:
        super().__init__()
        self.shape = Menu("One quantity, a ratio or a difference", _SHAPES.values())
        self.first, self.second = MeasureMenus(study, subject), MeasureMenus(study, Subject())
        self._formula: Quantity | None = None
        self._second_filled = False
        self._shape_line = self.add("About", self.shape)
        self._shape_line.setHidden(simple)
        self._words = self.add_remark("")
        self.add_part(self.first)
        self._joint = self.add_joint()
        self.add_part(self.second)
        self.shape.currentIndexChanged.connect(self._follow_shape)
        self._follow_shape()

    @property
    def subject(self) -> Subject:
        return self.first.subject

    def load(self, quantity: Quantity) -> None:
        name, parts = (quantity.name, quantity.operands) if isinstance(quantity, Operation) else ("", (quantity,))
        if name:
            self._shape_line.show()
        measures = [part for part in parts if isinstance(part, Probability | Odds | Mean)]
        if name in _SHAPES and len(measures) == len(parts):
            self._second_filled = bool(name)
            self.shape.setCurrentText(_SHAPES[name])
            for menus, measure in zip((self.first, self.second), measures, strict=False):
                menus.load(measure)
        else:
            self._formula = quantity
            self.shape.addItem(_AS_WRITTEN)
            self.shape.setCurrentText(_AS_WRITTEN)

    def read(self, scope: Scope) -> Quantity:
        if formula := self._kept:
            return formula
        first = self.first.read(scope)
        return Operation(self._sign, (first, self.second.read(scope))) if self._sign else first

    @property
    def _kept(self) -> Quantity | None:
        return self._formula if self.shape.currentText() == _AS_WRITTEN else None

    @property
    def _sign(self) -> str:
        return next((sign for sign, words in _SHAPES.items() if words == self.shape.currentText()), "")

    def _follow_shape(self) -> None:
        sign, formula = self._sign, self._kept
        self._words.say(capitalised(quantity_words(formula)) if formula else "")
        self._joint.say({"/": "divided by", "-": "minus"}.get(sign, ""))
        self.first.setVisible(not formula)
        self.second.setVisible(bool(sign))
        if sign and not self._second_filled:
            self._second_filled = True
            self.second.contrast_with(self.first)
