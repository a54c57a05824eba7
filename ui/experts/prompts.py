"""The questions that the experts' table asks."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QMessageBox, QWidget

from elicit.editing import experts

from ..document import Document
from ..prompts import Button, message_box
from ..widgets.form_dialog import FormDialog


def open_over(dialog: QDialog, document: Document) -> None:
    """It goes when the names or the study that it shows do."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    document.leaving.connect(dialog.reject)
    document.names_changed.connect(dialog.reject)
    dialog.open()


def ask_to_merge(document: Document, parent: QWidget, name: str, into: str) -> None:
    heading = f"There is already an expert called {into}. Merge {name} into them?"
    text = "The statements of both then have one source, with its weight and doubt."
    box = message_box(parent, QMessageBox.Icon.Question, heading, text, Button.Cancel)
    merge = box.addButton("&Merge", QMessageBox.ButtonRole.AcceptRole)
    box.setDefaultButton(Button.Cancel)
    merge.clicked.connect(partial(_merge, document, name, into))
    open_over(box, document)


def _merge(document: Document, name: str, into: str, checked: bool = False) -> None:
    document.edit("Merge two experts", experts.rename(document.study, name, into, merge=True))


class NewExpert(FormDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__("New expert", parent)
        self._document = document
        self.name = self.add_field("&Name")
        self.name.setPlaceholderText("A person, a report or a data set")
        self.end(self.name)

    def apply(self) -> None:
        self._document.edit("Add an expert", experts.add(self._document.study, self.name.text()))
