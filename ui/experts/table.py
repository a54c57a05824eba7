"""The experts' table, and the edits that are made in its cells."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from elicit.editing import experts
from elicit.errors import InputError
from elicit.study.model import Study
from elicit.study.names import fold

from ..document import Document
from ..sampling.live import Live
from ..statements.tile import ENTER
from ..widgets.indicators import outline
from .model import Column, ExpertsModel, Row
from .numbers import typed_amount, typed_doubt


class ExpertsTable(QTableView):
    """Space mutes the expert, and Enter edits the cell."""

    chosen = Signal()
    refused = Signal(InputError)
    merge_wanted = Signal(str, str)
    """One expert was given the name of another."""

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document = document
        self._place = "", 0, 0
        self.content = ExpertsModel(document, live, self)
        self.setModel(self.content)
        self._dress()
        # Queued, since a new name resets the model, which must not happen while its editor is closing.
        self.content.entered.connect(self._enter, Qt.ConnectionType.QueuedConnection)
        self.content.modelAboutToBeReset.connect(self._note_place)
        self.content.modelReset.connect(self._return_to_place)
        self.selectionModel().currentRowChanged.connect(self.chosen)

    @property
    def current(self) -> Row | None:
        index = self.currentIndex()
        return self.content.rows[index.row()] if index.isValid() else None

    def go_to(self, name: str, column: int = Column.EXPERT, otherwise: int = 0) -> None:
        """By the real name."""
        names = [fold(row.name) for row in self.content.rows]
        row = names.index(fold(name)) if fold(name) in names else min(otherwise, len(names) - 1)
        self.setCurrentIndex(self.content.index(row, column))

    def rename(self) -> None:
        self.setCurrentIndex(self.currentIndex().siblingAtColumn(Column.EXPERT))
        self.setFocus()
        self.edit(self.currentIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index, editing = self.currentIndex(), self.state() == QTableView.State.EditingState
        if event.key() == Qt.Key.Key_Space and self.current:
            self._enter(self.current.name, Column.MUTED, not self.current.shown.muted)
        elif event.key() in ENTER and not editing and index.flags() & Qt.ItemFlag.ItemIsEditable:
            self.edit(index)
        else:
            super().keyPressEvent(event)

    def _dress(self) -> None:
        trigger, header = QTableView.EditTrigger, self.horizontalHeader()
        self.setAccessibleName("Experts")
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setEditTriggers(self.editTriggers() | trigger.SelectedClicked)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header.setHighlightSections(False)
        header.setSortIndicator(Column.EXPERT, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        for column in Column:
            header.resizeSection(column, self.fontMetrics().horizontalAdvance(column.name.capitalize()) + 26)
        header.resizeSection(Column.GROUPS, 100)
        header.setSectionResizeMode(Column.EXPERT, QHeaderView.ResizeMode.Stretch)
        outline(self)

    def _note_place(self) -> None:
        index = self.currentIndex()
        self._place = self.current.name if self.current else "", max(index.column(), 0), max(index.row(), 0)

    def _return_to_place(self) -> None:
        self.go_to(*self._place)
        self.chosen.emit()

    def _enter(self, name: str, column: int, value: str | bool) -> None:
        study = self._document.study
        other = experts.find(study, str(value)) if column == Column.EXPERT else None
        if other and fold(other.name) != fold(name):
            self.merge_wanted.emit(name, other.name)
            return
        try:
            self._document.edit(*_edited(study, name, column, value))
        except InputError as error:
            self.refused.emit(error)
        else:
            if column == Column.EXPERT:
                self.go_to(str(value))
            elif column == Column.MUTED:  # a click in a box does not choose its row by itself
                self.go_to(name, self.currentIndex().column())


def _edited(study: Study, name: str, column: int, value: str | bool) -> tuple[str, Study]:
    if isinstance(value, bool):
        return "Mute an expert" if value else "Unmute an expert", experts.set_muted(study, name, value)
    if column == Column.EXPERT:
        return "Rename an expert", experts.rename(study, name, value)
    if column == Column.WEIGHT:
        return "Change a weight", experts.set_weight(study, name, typed_amount(value) if value.strip() else 1.0)
    return "Change an expert’s doubt", experts.set_doubt(study, name, typed_doubt(value))
