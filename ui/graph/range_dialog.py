"""Make a numeric variable, or change the range of one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit

from elicit import editing
from elicit.errors import InputError
from elicit.language.notation import number_text
from elicit.study.model import Point

from ..dialogs import answers
from ..typed_numbers import typed_number
from ..widgets.labels import PlainLabel
from . import edits
from .notes import ErrorNote
from .view import GraphView

RANGE_ADVICE = (
    "A numeric variable is a measure, such as a dose or an age. Give the least and the most that it can be. Until "
    "statements say more, all values between are equally likely, so do not make the range wider than it has to be."
)


class RangeDialog(QDialog):
    """`subject` is a variable's name, or the place for a new one."""

    def __init__(self, view: GraphView, subject: str | Point) -> None:
        super().__init__(view)
        self._scene, self._document, self._subject = view.graph, view.graph.document, subject
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.error = ErrorNote()
        self._form = QFormLayout(self)
        self._form.addRow(PlainLabel(RANGE_ADVICE, wrap=True))
        study, ends = self._document.study, None
        if isinstance(subject, str):
            self.setWindowTitle(f"Range of {subject}")
            ends = study.variable(subject).range
        else:
            self.setWindowTitle("New numeric variable")
            self.name = self._field("&Name", editing.unused_name(study))
        low, high = ends or (0, 100)
        self.low, self.high = self._field("&From", number_text(low)), self._field("&To", number_text(high))
        self._form.addRow(self.error)
        self._form.addRow(answers(self))
        self.resize(420, self.heightForWidth(420))
        (self.low if isinstance(subject, str) else self.name).setFocus(Qt.FocusReason.TabFocusReason)
        self._document.opened.connect(self.reject)

    def accept(self) -> None:
        try:
            ends = typed_number(self.low), typed_number(self.high)
            if isinstance(self._subject, str):
                edits.set_range(self._document, self._subject, ends)
            else:
                edits.add_variable(self._scene, self.name.text(), self._subject, ends)
        except InputError as error:
            self.error.report(error)
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        else:
            super().accept()

    def _field(self, label: str, text: str) -> QLineEdit:
        field = QLineEdit(text)
        field.setAccessibleName(label.replace("&", ""))
        field.textEdited.connect(self.error.hide)
        self._form.addRow(label, field)
        return field
