"""A small dialog of labelled fields, which stays open while what they hold is refused."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from elicit.errors import InputError

from ..dialogs import answers
from .notes import ErrorNote

_WIDTH = 440


class FormDialog(QDialog):
    """A subclass adds its rows to `form`, and then calls `end`."""

    def __init__(self, title: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.error = ErrorNote()
        self.form = QFormLayout(self)

    def apply(self) -> None:
        """Do what the fields say, or raise InputError."""
        raise NotImplementedError

    def accept(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.error.report(error)
            self.fit()
        else:
            super().accept()

    def add_field(self, label: str, text: str = "") -> QLineEdit:
        field = QLineEdit(text)
        field.setAccessibleName(label.replace("&", ""))
        field.textEdited.connect(self.error.hide)
        self.form.addRow(label, field)
        caption = self.form.labelForField(field)
        caption.setMinimumWidth(caption.sizeHint().width() + 3)  # an underlined letter undoes the kerning of "To"
        return field

    def end(self, first: QLineEdit) -> None:
        self.form.addRow(self.error)
        self.form.addRow(answers(self))
        self.resize(_WIDTH, self.height())
        self.fit()
        first.setFocus(Qt.FocusReason.TabFocusReason)

    def fit(self) -> None:
        self.form.activate()
        self.resize(self.width(), self.heightForWidth(self.width()))
