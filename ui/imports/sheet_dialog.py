"""The preview of a spreadsheet: how it was understood, the means to change that, and where it is to go."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from elicit.editing import merging
from elicit.errors import InputError
from elicit.formats.sheets.meanings import Meaning
from elicit.formats.sheets.reading import Reading
from elicit.imports.spreadsheets import Spreadsheet
from elicit.study.model import Study

from ..dialogs import Button, answers, size_that_fits
from ..document import Document
from ..prompts import confirm
from ..widgets.indicators import outline
from ..widgets.labels import wrapped_label
from ..widgets.tabs import Tabs
from . import outcome
from .columns import ColumnTable
from .edited_sheet import EditedSheet
from .look_alike import LookAlike
from .meanings import MeaningsTable
from .understanding import Understanding, faulty_lines

_SIZE = QSize(940, 680)
_TRIED = 300
"""So many judgments are read for the preview, and the rest once it is accepted."""
_COLUMNS = "Check what each column holds. Double-click a cell to correct it, or press F2. The file stays as it is."
_QUESTIONS = (
    "Answers are checked against each other only where an event has one name. Click one to change it, or press F2."
)


class SheetDialog(QDialog):
    def __init__(self, spreadsheet: Spreadsheet, name: str, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Judgments from {name}")
        self._spreadsheet, self._name, self._document, self._parent = spreadsheet, name, document, parent
        self.new_study: Study | None = None
        self._merged: merging.Merged | None = None
        self._visited: dict[int, EditedSheet] = {}
        self.sheets = QComboBox()
        self.sheets.addItems([sheet.name for sheet in spreadsheet.sheets])
        self.header = QSpinBox()
        self.header.setSpecialValueText("None")
        self.counted = QCheckBox("Where no &reliability is given, weigh each answer as")
        self.cases = QSpinBox(minimum=1, maximum=1_000_000_000, value=50, suffix=" cases")
        self.cases.setAccessibleName("Cases for probabilities that state no reliability")
        self.columns, self.understanding = ColumnTable(), Understanding()
        self.tabs, self.meanings, self.look_alike = Tabs(), MeaningsTable(), LookAlike()
        self._buttons = answers(self, Button.Cancel)
        self.add_button = self._add_button("&Add to the open study")
        self.open_button = self._add_button("&Open as a new study")
        self._arrange()
        self._connect()
        self._choose_sheet()
        self.resize(size_that_fits(_SIZE, parent))

    def ask(self, may_open: bool = True) -> Study | None:
        """The new study, unless the user adds the sheet to the open one, or calls it off."""
        self.open_button.setVisible(may_open)
        self.add_button.setVisible(bool(self._document.study.variables) or not may_open)
        (self.open_button if may_open else self.add_button).setDefault(True)
        self._preview()
        self.exec()
        self.deleteLater()
        if self._merged:
            outcome.adopt(self._document, self._parent, [(self._name, self._merged)])
        return self.new_study

    def reject(self) -> None:
        corrected = self.understanding.declarations.strip() or any(each.corrected for each in self._visited.values())
        heading, text = "Discard your corrections?", f"They are not in “{self._name}”, and will be lost."
        if not corrected or confirm(self, heading, text, "&Discard", "&Keep editing"):
            super().reject()

    def _add_button(self, text: str) -> QPushButton:
        return self._buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)

    def _arrange(self) -> None:
        choices = QHBoxLayout()
        for text, field in (("&Sheet", self.sheets), ("&Headings in row", self.header)):
            label = QLabel(text)
            label.setBuddy(field)
            for widget in (label, field):
                choices.addWidget(widget)
                widget.setVisible(field is self.header or self.sheets.count() > 1)
        choices.addStretch()
        choices.addWidget(self.counted)
        choices.addWidget(self.cases)
        outline(self.counted)
        self.tabs.addTab(_page(_COLUMNS, self.columns), "&Columns")
        self.tabs.addTab(_page(_QUESTIONS, self.meanings), "&Questions in words")
        layout = QVBoxLayout(self)
        layout.addLayout(choices)
        layout.addWidget(self.tabs, 3)
        layout.addWidget(self.look_alike)
        layout.addWidget(self.understanding, 2)
        layout.addWidget(self._buttons)

    def _connect(self) -> None:
        for box in (self.header, self.cases):
            box.setKeyboardTracking(False)
        self.tabs.currentChanged.connect(self._focus_page)
        self.sheets.activated.connect(self._choose_sheet)
        self.header.valueChanged.connect(self._choose_header)
        self.counted.toggled.connect(self._preview)
        self.cases.valueChanged.connect(self._preview)
        self.columns.edited.connect(self._change_column)
        self.columns.corrected.connect(self._change_cell)
        self.meanings.content.meant.connect(self._mean)
        self.look_alike.meant.connect(self._mean)
        self.look_alike.exhausted.connect(self.understanding.text.setFocus)
        self.understanding.skipped.connect(self._skip)
        self.understanding.declared.connect(self._preview)
        self.open_button.clicked.connect(self._open)
        self.add_button.clicked.connect(self._add)

    def _focus_page(self, index: int) -> None:
        """A tab's key would leave the focus in the fields above, where an arrow key changes how all is read."""
        if index and not self.tabs.tabBar().hasFocus():
            self.meanings.setFocus()

    def _choose_sheet(self) -> None:
        sheet = self._spreadsheet.sheets[index := self.sheets.currentIndex()]
        self._edited = self._visited[index] = self._visited.get(index) or EditedSheet(sheet)
        with QSignalBlocker(self.header):
            self.header.setMaximum(sheet.rows[-1].line if sheet.rows else 0)
            self.header.setValue(self._edited.header_line)
        self._show_sheet()

    def _choose_header(self, line: int) -> None:
        self._edited.head_at(line)
        self._show_sheet()

    def _show_sheet(self) -> None:
        self.columns.show_sheet(self._edited.sheet, self._edited.layout)
        if self.isVisible():
            self._preview()

    def _change_column(self, index: int, changes: dict[str, Any]) -> None:
        self._edited.change_column(index, changes)
        self._preview()

    def _change_cell(self, line: int, index: int, text: str) -> None:
        self._edited.change_cell(line, index, text)
        self._preview()

    def _mean(self, meanings: Mapping[str, Meaning]) -> None:
        self._edited.mean(meanings)
        self._preview()

    def _skip(self, lines: list[int]) -> None:
        self._edited.skip(lines)
        self._preview()

    def _preview(self) -> None:
        """A sheet may need the open study's variables, or clash with them, so each way is tried."""
        self.cases.setEnabled(self.counted.isChecked())
        ways = {self.open_button: Study(), self.add_button: Study(self._document.study.variables)}
        results = {button: self._read(base, _TRIED) for button, base in ways.items() if not button.isHidden()}
        for button, (_, result) in results.items():
            button.setEnabled(isinstance(result, Study))
        best = max(results, key=QPushButton.isEnabled)
        self._show(*results[best])
        self._show_meanings(results[best][0], ways[best])
        for button, (_, result) in results.items():
            if isinstance(result, InputError) and any(way.isEnabled() for way in results):
                self.understanding.add_obstacle(button.text().replace("&", ""), result)

    def _read(self, base: Study, most: int | None = None) -> tuple[Reading | None, Study | InputError]:
        reading = None
        try:
            reading = Reading(
                self._edited.sheet, replace(self._edited.layout, declarations=self.understanding.declarations)
            )
            study = reading.study(base, self.cases.value() if self.counted.isChecked() else None, most)
        except InputError as error:
            return reading, error
        return reading, replace(study, notices=(*self._spreadsheet.notices, *study.notices))

    def _show(self, reading: Reading | None, result: Study | InputError) -> None:
        scales = reading.scales if reading else None
        self.columns.show_reading(self._edited.layout, scales, faulty_lines(reading, result))
        self.understanding.show_result(reading, result)

    def _show_meanings(self, reading: Reading | None, base: Study) -> None:
        meanings = reading.meanings(base) if reading else {}
        known = [variable.name for variable in base.variables if variable.is_boolean]
        self.meanings.content.show_meanings(meanings, known)
        self.look_alike.show_meanings(meanings, known)
        self.tabs.setTabVisible(1, bool(meanings))

    def _read_all(self, base: Study) -> Study | None:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            reading, result = self._read(base)
        finally:
            QApplication.restoreOverrideCursor()
        if isinstance(result, InputError):
            self._show(reading, result)
            return None
        self.accept()
        return result

    def _open(self) -> None:
        if study := self._read_all(Study()):
            self.new_study = self._unseen(study)

    def _add(self) -> None:
        if extended := self._read_all(self._document.study):
            self._merged = merging.merged(self._document.study, self._unseen(extended))

    def _unseen(self, study: Study) -> Study:
        """What the preview has said need not be said again."""
        return replace(study, notices=tuple(n for n in study.notices if n not in self.understanding.notices))


def _page(help: str, table: QWidget) -> QWidget:
    column = QVBoxLayout(page := QWidget())
    column.setContentsMargins(0, 6, 0, 0)
    column.addWidget(wrapped_label(help))
    column.addWidget(table, 1)
    return page
