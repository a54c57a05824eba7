"""Where the investigator says what a case is called, and gives a phrase for each state."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QHeaderView, QLineEdit, QTableWidget, QTableWidgetItem, QWidget

from elicit.language.questions import USUAL_CASES
from elicit.study.names import tidy
from elicit.study.wording import VALUE, Wording

from ..document import Document
from ..widgets.labels import wrapped_label

_ADVICE = (
    "A phrase is a short sentence (“the train is late”), or words that can follow the plural (“with snow”, “who "
    "smoke”). For a number, name it with its unit (“the delay in minutes”). All are optional."
)
_PHRASE = 2


class WordingForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: list[tuple[str, str]] = []
        self.cases = QLineEdit(placeholderText=f"{USUAL_CASES}, days, patients…", maxLength=100)
        self.table = table = QTableWidget(0, 3)
        table.setAccessibleName("Phrases")
        table.setTabKeyNavigation(False)
        table.setWordWrap(False)
        table.setHorizontalHeaderLabels(["Variable", "State", "Phrase"])
        table.horizontalHeader().setSectionResizeMode(_PHRASE, QHeaderView.ResizeMode.Stretch)
        table.horizontalHeader().setHighlightSections(False)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        layout = QFormLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addRow("The questions c&ount:", self.cases)
        layout.addRow(table)
        layout.addRow(wrapped_label(_ADVICE, faint=True))
        self.cases.editingFinished.connect(self._take_cases)
        table.currentCellChanged.connect(self._stay_on_phrases)
        table.cellClicked.connect(self._edit_phrase)
        table.itemChanged.connect(self._take_phrase)

    def follow(self) -> None:
        study = self._document.study
        self.cases.setText(study.wording.cases)
        self._rows = [(variable.name, state) for variable in study.variables for state in variable.states or [VALUE]]
        texts = {phrase[:2]: phrase.text for phrase in study.wording.phrases}
        self.table.blockSignals(True)
        self.table.setRowCount(len(self._rows))
        for row, (name, state) in enumerate(self._rows):
            cells = name, "a number" if study.variable(name).range else state, texts.get((name, state), "")
            for column, text in enumerate(cells):
                self._cell(row, column).setText(text)
        self.table.blockSignals(False)

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        if (item := self.table.item(row, column)) is None:
            self.table.setItem(row, column, item := QTableWidgetItem())
            if column != _PHRASE:
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        return item

    def _stay_on_phrases(self, row: int, column: int) -> None:
        """Typing in another column would be lost."""
        if 0 <= column < _PHRASE:
            self.table.setCurrentCell(row, _PHRASE)

    def _edit_phrase(self, row: int) -> None:
        self.table.editItem(self._cell(row, _PHRASE))

    def _take_cases(self) -> None:
        self._edit(replace(self._document.study.wording, cases=tidy(self.cases.text())))

    def _take_phrase(self, item: QTableWidgetItem) -> None:
        wording, (name, state) = self._document.study.wording, self._rows[item.row()]
        self._edit(wording.with_phrases(name, wording.of(name) | {state: tidy(item.text())}))

    def _edit(self, wording: Wording) -> None:
        self._document.edit("Change the wording", replace(self._document.study, wording=wording))
