"""The dialog that offers the recovery copies which no window holds."""

import json
from contextlib import suppress
from datetime import datetime

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from elicit.language.words import plural

from ..dialogs import Button, answers
from ..widgets.labels import wrapped_label
from . import prompts
from .copies import Copy
from .disk import content

_Role = QDialogButtonBox.ButtonRole
_EXPLANATION = "Elicit ended before this work was saved. Recovering it changes no file until you save."
_LATER = "What you leave is offered again at the next start, and under File > Recover unsaved work."


class Offer(QDialog):
    """`copies` are those not discarded, the newest first. If the dialog is accepted, `chosen` is to be recovered."""

    def __init__(self, copies: list[Copy], parent: QWidget) -> None:
        super().__init__(parent)
        self.copies = sorted(copies, key=_written, reverse=True)
        self.setWindowTitle("Recover unsaved work")
        self.list, self.place = _table(self.copies), wrapped_label()
        buttons = answers(self, Button.NoButton)
        self.recover = buttons.addButton("&Recover", _Role.AcceptRole)
        self.discard = buttons.addButton("&Discard…", _Role.DestructiveRole)
        self.later = buttons.addButton("&Later", _Role.RejectRole)
        layout = QVBoxLayout(self)
        for widget in (wrapped_label(_EXPLANATION), self.list, self.place, wrapped_label(_LATER, faint=True), buttons):
            layout.addWidget(widget)
        self.recover.setDefault(True)
        self.discard.clicked.connect(self._discard)
        self.list.itemDoubleClicked.connect(self.accept)
        self.list.itemSelectionChanged.connect(self._show_place)
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        self.resize(640, 300)

    @property
    def chosen(self) -> Copy:
        return self.copies[self.list.currentIndex().row()]

    def _show_place(self) -> None:
        origin = self.chosen.origin
        outdated = "\n⚠ That file has changed or gone since. Saving will ask first." * origin.is_outdated()
        unnamed = origin.path is None or origin.is_example
        self.place.setText("It has no file of its own yet." if unnamed else f"It came from {origin.path}{outdated}")

    def _discard(self) -> None:
        if prompts.may_discard(self, self.chosen.origin.name):
            row = self.list.currentIndex().row()
            self.list.blockSignals(True)
            self.list.takeTopLevelItem(row)
            self.list.blockSignals(False)
            self.copies.pop(row).discard()
            if self.copies:
                self._show_place()
            else:
                self.reject()


def _table(copies: list[Copy]) -> QTreeWidget:
    table = QTreeWidget()
    table.setAccessibleName("Unsaved work")
    table.setRootIsDecorated(False)
    table.setStyleSheet("QTreeView::item { padding: 3px 8px 3px 2px; }")
    table.setHeaderLabels(["Study", "Last edit", "Size"])
    for copy in copies:
        table.addTopLevelItem(QTreeWidgetItem([copy.origin.name, f"{_written(copy):%Y-%m-%d %H:%M}", _size(copy)]))
    header = table.header()
    header.setStretchLastSection(False)
    header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return table


def _written(copy: Copy) -> datetime:
    try:
        return datetime.fromtimestamp(copy.path.stat().st_mtime)
    except OSError:
        return datetime.min


def _size(copy: Copy) -> str:
    """Counting is far quicker than reading a large study."""
    with suppress(ValueError, RecursionError):
        match json.loads(content(copy.path)):
            case {"variables": list(variables), "statements": list(statements)}:
                return f"{plural(len(variables), 'variable')}, {plural(len(statements), 'statement')}"
    return "damaged"
