"""The questions that the experts' table asks."""

import html
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QMessageBox, QVBoxLayout, QWidget

from elicit.editing import experts
from elicit.errors import InputError

from ..dialogs import answers
from ..document import Document
from ..widgets.dialogs import drop_stock_icons
from ..widgets.feedback import Feedback
from ..widgets.labels import wrapped_label


def open_over(dialog: QDialog, document: Document) -> None:
    """It goes when the names or the study that it shows do."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    document.leaving.connect(dialog.reject)
    document.names_changed.connect(dialog.reject)
    dialog.open()


def ask_to_merge(document: Document, parent: QWidget, name: str, into: str) -> None:
    heading = html.escape(f"There is already an expert called {into}. Merge {name} into them?")
    box = QMessageBox(QMessageBox.Icon.Question, "Elicit", f"<b>{heading}</b>", parent=parent)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setInformativeText("The statements of both then have one source, with its weight and doubt.")
    merge = box.addButton("&Merge", QMessageBox.ButtonRole.AcceptRole)
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
    drop_stock_icons(box)
    merge.clicked.connect(partial(_merge, document, name, into))
    open_over(box, document)


def _merge(document: Document, name: str, into: str, checked: bool = False) -> None:
    document.edit("Merge two experts", experts.rename(document.study, name, into, merge=True))


class NewExpert(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle("New expert")
        self.setMinimumWidth(360)
        self.name, self.feedback = QLineEdit(placeholderText="A person, a report or a data set"), Feedback(self)
        self.name.setAccessibleName("Name")
        layout = QVBoxLayout(self)
        for widget in (wrapped_label("Name"), self.name, self.feedback, answers(self)):
            layout.addWidget(widget)

    def accept(self) -> None:
        try:
            self._document.edit("Add an expert", experts.add(self._document.study, self.name.text()))
        except InputError as error:
            self.feedback.show_error(error)
        else:
            super().accept()
