"""Add a variable without leaving a form. Typing a new name there makes only one that is true or false."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.study.model import Study, Variable

from ..dialogs import answers
from ..document import Document
from ..graph.notes import ErrorNote
from ..graph.range_dialog import RANGE_ADVICE
from ..typed_numbers import typed_number
from ..widgets.labels import wrapped_label
from .menus import Menu

_KINDS = ("one of several states", "a number within a range")
_STATES_ADVICE = "Exactly one state holds in any case. Put commas between them, or semicolons if a state has a comma."
_WIDTH = 440


class NewVariable(QDialog):
    added = Signal(Variable)

    def __init__(self, document: Document, name: str, numeric: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle("New variable")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.error, self.kind, self._advice = ErrorNote(), Menu("What it is", _KINDS), wrapped_label(faint=True)
        self._form = QFormLayout(self)
        self.name = self._field("&Name", name)
        self._form.addRow("&It is", self.kind)
        self.states, self.low, self.high = self._field("&States"), self._field("&From", "0"), self._field("&To", "100")
        self.states.setPlaceholderText("low, medium, high")
        for widget in (self._advice, self.error, answers(self)):
            self._form.addRow(widget)
        self.kind.setCurrentIndex(numeric)
        self.kind.currentIndexChanged.connect(self._follow_kind)
        self._follow_kind()

    def accept(self) -> None:
        try:
            study = self._with_variable()
        except InputError as error:
            self.error.report(error)
            self._fit()
        else:
            self._document.edit(f"Add {study.variables[-1].name}", study)
            self.added.emit(study.variables[-1])
            super().accept()

    def _with_variable(self) -> Study:
        study, name, listed = self._document.study, self.name.text(), self.states.text()
        if self.kind.currentIndex():
            return editing.add_variable(study, name, range=(typed_number(self.low), typed_number(self.high)))
        states = listed.split(";" if ";" in listed else ",")
        return editing.add_variable(study, name, states=tuple(filter(str.strip, states)))

    def _field(self, label: str, text: str = "") -> QLineEdit:
        field = QLineEdit(text)
        field.setAccessibleName(label.replace("&", ""))
        field.textEdited.connect(self.error.hide)
        self._form.addRow(label, field)
        return field

    def _follow_kind(self) -> None:
        numeric = bool(self.kind.currentIndex())
        for field in (self.states, self.low, self.high):
            self._form.setRowVisible(field, numeric != (field is self.states))
        self._advice.setText(RANGE_ADVICE if numeric else _STATES_ADVICE)
        self.error.hide()
        self._fit()

    def _fit(self) -> None:
        self._form.activate()
        self.resize(_WIDTH, self.heightForWidth(_WIDTH))
