"""For the investigator: each interview's first answers, beside the statements as they now stand."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QFormLayout, QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from elicit.interview.record import Entry, entries
from elicit.interview.replies import CROWDS, answer_words, crowd_for, estimate_of
from elicit.language.questions import question
from elicit.study.aliases import masked_prose
from elicit.study.model import Study

from .. import theme
from ..dialogs import Companion
from ..document import Document
from ..sampling.live import Live
from ..widgets.labels import wrapped_label

_TITLES = ("Question", "First answer", "Now", "Reason")
_NOW = _TITLES.index("Now")
_NONE_YET = "Nobody has been interviewed yet. Choose Experts > Interview an expert."


class Records(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Interview records", QSize(1040, 560), document, live, parent)
        self.rows: list[tuple[str, ...]] = []
        self._entries: list[Entry] = []
        self.expert, self.summary = QComboBox(), wrapped_label()
        self.table = table = QTableWidget(0, len(_TITLES))
        table.setAccessibleName("Answers")
        table.setTabKeyNavigation(False)
        table.setHorizontalHeaderLabels(_TITLES)
        table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.horizontalHeader().setHighlightSections(False)
        table.horizontalHeader().setStretchLastSection(True)
        for column, width in enumerate((360, 220, 220)):
            table.setColumnWidth(column, width)
        self.copy = self._add_button("&Copy as text")
        form, layout = QFormLayout(), QVBoxLayout(self)
        form.addRow("&Expert:", self.expert)
        layout.addLayout(form)
        for part in (self.summary, table, self.buttons):
            layout.addWidget(part)
        self.expert.activated.connect(self._show)
        self.copy.clicked.connect(self._copy)
        table.cellActivated.connect(self._find)
        document.names_changed.connect(self._follow_if_shown)

    def _follow(self) -> None:
        chosen = self.expert.currentData()
        self.expert.clear()
        for real, shown in zip(self._document.study.experts, self._document.shown.experts, strict=True):
            if real.interview:
                self.expert.addItem(shown.name, real.name)
        self.expert.setCurrentIndex(max(self.expert.findData(chosen), 0))
        self._show()

    def _show(self) -> None:
        study = self._document.study
        self._entries = entries(study, self.expert.currentData() or "")
        self.rows = [_row(entry, study, self._document.shown) for entry in self._entries]
        self.table.setRowCount(len(self.rows))
        for row, cells in enumerate(self.rows):
            for column, text in enumerate(cells):
                self.table.setItem(row, column, item := QTableWidgetItem(text))
                if column == _NOW and self._entries[row].revised:
                    item.setIcon(theme.icon("pencil", "stated"))
        answered = sum(bool(entry.turn.first) for entry in self._entries)
        revised = sum(entry.revised for entry in self._entries)
        counts = f"{answered} answered, {len(self.rows) - answered} skipped, {revised} changed since."
        self.summary.setText(f"{counts} The ranges are 90% ranges." if self.rows else _NONE_YET)
        self.copy.setEnabled(bool(self.rows))

    def _copy(self) -> None:
        lines = ("\t".join(" ".join(cell.split()) for cell in row) + "\n" for row in (_TITLES, *self.rows))
        QGuiApplication.clipboard().setText("".join(lines))

    def _find(self, row: int) -> None:
        if statement := self._entries[row].statement:
            self._document.statement_wanted.emit(statement.id)


def _row(entry: Entry, study: Study, shown: Study) -> tuple[str, ...]:
    (turn, statement), asked = entry, entry.turn.question
    of = crowd_for(turn.first.value) if turn.first else CROWDS[0]
    if statement is None:
        now = "No longer in the study" if turn.first else ""
    else:
        changed = entry.revised or not turn.first
        now = answer_words(asked, estimate_of(statement.claim), of) if changed else "The same"
        now += "" if statement.included else ", switched off"
    later = statement.note if statement and statement.note != turn.reason else ""
    reason = masked_prose("\n".join(filter(None, (turn.reason, later and f"Now: {later}"))), study, shown)
    return question(asked, study, of), answer_words(asked, turn.first, of) if turn.first else "Skipped", now, reason
