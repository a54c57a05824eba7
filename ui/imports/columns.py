"""The top of a sheet, below a row of choices that say what each column holds."""

from collections.abc import Collection
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QTableWidget, QTableWidgetItem

from elicit.formats.sheets.cells import Row, Sheet, letters
from elicit.formats.sheets.headings import Role
from elicit.formats.sheets.layout import Layout
from elicit.formats.sheets.scales import Scales
from elicit.language.words import capitalised
from elicit.study.names import tidy

from .. import theme
from ..widgets.focus_ring import FocusRing
from ..widgets.fonts import styled
from ..widgets.text import plain_tooltip, shortened

ROLE, SCALE, HEADING = range(3)
_SHOWN_ROWS = 50
_SHOWN_CELLS = 5000
_WIDEST = 260
_LONGEST = 200


class ColumnTable(QTableWidget):
    edited = Signal(int, dict)
    """A column, and the fields of its `Column` that are to change."""
    corrected = Signal(int, int, str)
    """A line, a column, and the new text of that cell."""

    def __init__(self) -> None:
        super().__init__()
        self.roles: list[QComboBox] = []
        self.scales: dict[int, QComboBox] = {}
        self._rows: list[Row] = []
        self.setAccessibleName("The columns, and what each holds")
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        FocusRing(self)
        self.itemChanged.connect(self._retype)

    def show_sheet(self, sheet: Sheet, layout: Layout) -> None:
        self._rows = list(sheet.rows[layout.header :][: min(_SHOWN_ROWS, _SHOWN_CELLS // max(sheet.width, 1) + 2)])
        self.blockSignals(True)
        self.setRowCount(0)
        self.setRowCount(HEADING + 1 + len(self._rows))
        self.setColumnCount(sheet.width)
        self.setHorizontalHeaderLabels(list(map(letters, range(sheet.width))))
        self.setVerticalHeaderLabels(["Holds", "Scale", "Heading", *(str(row.line) for row in self._rows)])
        self.roles, self.scales = [], {}
        for index, column in enumerate(layout.columns):
            self._add_role(index, column.role)
            self.setItem(SCALE, index, _cell("", editable=False))
            self.setItem(HEADING, index, heading := QTableWidgetItem(column.heading))
            heading.setFont(styled(self.font(), bold=True))
            heading.setToolTip("Double-click to change it, such as to P(Rain | Cloudy).")
            for place, row in enumerate(self._rows, HEADING + 1):
                self.setItem(place, index, _cell(row.cell(index), editable=len(row.cell(index)) <= _LONGEST))
            self.setColumnWidth(index, min(_WIDEST, max(self.sizeHintForColumn(index) + 12, 100)))
        self.blockSignals(False)

    def show_reading(self, layout: Layout, scales: Scales | None, faulty: Collection[int | None]) -> None:
        """`faulty` has the lines with an error."""
        colours = theme.colours()
        self.blockSignals(True)
        for index, column in enumerate(layout.columns):
            self._show_scale(index, scales)
            for place, row in enumerate(self._rows, HEADING + 1):
                if item := self.item(place, index):
                    unused = column.role is Role.IGNORED or row.line in layout.skipped
                    item.setForeground(colours.faint if unused else colours.text)
                    item.setBackground(colours.flag_wash if row.line in faulty else colours.card)
        self.setRowHidden(SCALE, not self.scales)
        self.blockSignals(False)
        for before, after in pairwise([self, *self.roles, *(box for _, box in sorted(self.scales.items()))]):
            self.setTabOrder(before, after)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """From a cell with a choice in it the focus would pass on to that, and Tab would go round in a circle."""
        if self.currentRow() < HEADING:
            self.setCurrentCell(HEADING, max(self.currentColumn(), 0))
        super().focusInEvent(event)

    def _add_role(self, index: int, chosen: Role) -> None:
        box = QComboBox()
        box.setAccessibleName(f"What column {letters(index)} holds")
        for role in Role:
            box.addItem("± (90% range)" if role is Role.MARGIN else capitalised(role.value), role)
        box.setCurrentIndex(list(Role).index(chosen))
        box.setMaxVisibleItems(len(Role))
        self._place(box, ROLE, index, "role")
        self.roles.append(box)

    def _show_scale(self, index: int, scales: Scales | None) -> None:
        needed = scales is not None and (index in scales.taken or index in scales.doubts)
        if not needed and index in self.scales:
            del self.scales[index]
            self.removeCellWidget(SCALE, index)
        if needed and index not in self.scales:
            box = self.scales[index] = QComboBox(placeholderText="Choose…")
            box.setAccessibleName(f"The scale of column {letters(index)}")
            box.addItem("0 to 1", 1)
            box.addItem("0 to 100", 100)
            self._place(box, SCALE, index, "scale")
        if needed and scales:
            self.scales[index].setCurrentIndex(self.scales[index].findData(scales.taken.get(index, 0)))

    def _place(self, box: QComboBox, row: int, index: int, field: str) -> None:
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.activated.connect(partial(self._choose, box, index, field))
        self.setCellWidget(row, index, box)

    def _choose(self, box: QComboBox, index: int, field: str, place: int) -> None:
        self.edited.emit(index, {field: box.itemData(place)})

    def _retype(self, item: QTableWidgetItem) -> None:
        if item.row() == HEADING:
            self.edited.emit(item.column(), {"heading": tidy(item.text())})
        else:
            self.corrected.emit(self._rows[item.row() - HEADING - 1].line, item.column(), item.text())


def _cell(text: str, editable: bool) -> QTableWidgetItem:
    item = QTableWidgetItem(shortened(text, _LONGEST))
    item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag.ItemIsEnabled)
    item.setToolTip(plain_tooltip(shortened(text, 400)))
    return item
