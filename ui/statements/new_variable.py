"""Add a variable without leaving a form. Typing a new name there makes only one that is true or false."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from elicit import editing
from elicit.study.model import Study, Variable

from ..document import Document
from ..graph.range_dialog import RANGE_ADVICE
from ..widgets.form_dialog import FormDialog
from ..widgets.labels import wrapped_label
from ..widgets.typed_numbers import typed_number
from .menus import Menu

_STATES, _NUMERIC, _BOOLEAN = "one of several states", "a number within a range", "true or false"
_ADVICE = {
    _STATES: "Exactly one state holds in any case. Put commas between them, or semicolons if a state has a comma.",
    _NUMERIC: RANGE_ADVICE,
    _BOOLEAN: "Name it by what it means for it to be true, such as “Test positive”.",
}


class NewVariable(FormDialog):
    added = Signal(Variable)

    def __init__(self, document: Document, name: str, numeric: bool, parent: QWidget) -> None:
        super().__init__("New variable", parent)
        self._document = document
        self.kind, self._advice = Menu("What it is", _ADVICE), wrapped_label(faint=True)
        self.name = self.add_field("&Name", name)
        self.form.addRow("&It is", self.kind)
        self.states = self.add_field("&States")
        self.low, self.high = self.add_field("&From", "0"), self.add_field("&To", "100")
        self.states.setPlaceholderText("low, medium, high")
        self.form.addRow(self._advice)
        self.end(self.name)
        self.kind.setCurrentText(_NUMERIC if numeric else _STATES)
        self.kind.currentIndexChanged.connect(self._follow_kind)
        self._follow_kind()

    def apply(self) -> None:
        study = self._with_variable()
        self._document.edit(f"Add {study.variables[-1].name}", study)
        self.added.emit(study.variables[-1])

    def _with_variable(self) -> Study:
        study, name, listed = self._document.study, self.name.text(), self.states.text()
        if self.kind.currentText() == _NUMERIC:
            return editing.add_variable(study, name, range=(typed_number(self.low), typed_number(self.high)))
        if self.kind.currentText() == _BOOLEAN:
            return editing.add_variable(study, name)
        states = listed.split(";" if ";" in listed else ",")
        return editing.add_variable(study, name, states=tuple(filter(str.strip, states)))

    def _follow_kind(self) -> None:
        kind = self.kind.currentText()
        for field, wanted in ((self.states, _STATES), (self.low, _NUMERIC), (self.high, _NUMERIC)):
            self.form.setRowVisible(field, kind == wanted)
        self._advice.setText(_ADVICE[kind])
        self.error.hide()
        self.fit()
