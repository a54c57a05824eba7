"""The sample of possible worlds: a column for each world, a row for each variable, and rings on the proposed cells."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QFontMetricsF, QHelpEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from elicit.analysis.proposals import Cells, Proposal
from elicit.study.model import Variable

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import CENTRE, RIGHT, draw_line, faded
from ..widgets.text import plain_tooltip
from . import words
from .cells import paint_row
from .sheet import Sheet


class Grid(QAbstractScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.cells = Cells(np.zeros((0, 0)), np.zeros(0, bool))
        self.proposal: Proposal | None = None
        self._variables: Sequence[Variable] = ()
        self._sheet: Sheet | None = None
        self._calm = True
        self.setAccessibleName("The sample of possible worlds")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)

    def show_sample(self, variables: Sequence[Variable], cells: Cells, proposal: Proposal | None, calm: bool) -> None:
        """If it is `calm` enough to be read, cells have letters, and a new proposal is scrolled into view."""
        same = variables is self._variables and cells.values.shape == self.cells.values.shape
        seek, self._calm = calm and proposal is not self.proposal, calm
        self._variables, self.cells, self.proposal = variables, cells, proposal
        if not same:
            self._arrange()
        if seek and (rings := self._rings()):
            bar, height = self.verticalScrollBar(), self.viewport().height()
            if not bar.value() <= rings[0].top() <= bar.value() + height - rings[0].height():
                bar.setValue(round(rings[0].top() - 2 * rings[0].height()))
        self.viewport().update()

    def describe(self, x: float, y: float) -> str:
        """The cell at this point of the viewport."""
        if not (self._sheet and (place := self._sheet.at(x, y + self.verticalScrollBar().value()))):
            return ""
        variable, value = self._variables[place[0]], self.cells.values[place]
        state = words.value_text(value) if variable.range else variable.states[int(value)]
        rule = "\nThis world breaks a rule, and does not count." if self.cells.excluded[place[1]] else ""
        return f"World {place[1] + 1}: {variable.name} is {state}.{rule}"

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 4 * self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._arrange()
        super().changeEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), plain_tooltip(self.describe(event.x(), event.y())), self)
            return True
        return super().viewportEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if sheet := self._sheet:
            with QPainter(self.viewport()) as painter:
                painter.translate(0, -self.verticalScrollBar().value())
                for band in sheet.bands:
                    self._paint_band(painter, sheet, band)
                self._paint_rings(painter)

    def _arrange(self) -> None:
        """The scroll bar's room is always left, or its coming and going would change what fits."""
        if not self._variables:
            return
        metrics, bar = QFontMetricsF(small(self.font(), bold=True)), self.verticalScrollBar()
        left = min(max(metrics.horizontalAdvance(v.name) for v in self._variables) + 10, self.width() / 4)
        room = QRectF(left, 0, max(self.width() - left - bar.sizeHint().width() - 3, 1), self.height() - 3)
        self._sheet = sheet = Sheet.fitted(len(self._variables), len(self.cells.excluded), room, metrics.height())
        bar.setRange(0, max(0, math.floor(len(sheet.bands) * sheet.band_height - room.height())))
        bar.setSingleStep(round(sheet.cell_height))
        bar.setPageStep(self.height())

    def _paint_band(self, painter: QPainter, sheet: Sheet, band: range) -> None:
        colours, font, top = theme.colours(), small(self.font()), self.verticalScrollBar().value()
        widest = self.fontMetrics().horizontalAdvance(f"{sheet.worlds}0")
        every = next(n for n in (1, 5, 10, 50, 100, sheet.worlds) if n * sheet.cell_width > widest or n == sheet.worlds)
        for world in (world for world in band if (world + 1) % every == 0):
            cell = sheet.cell(0, world)
            label = QRectF(cell.center().x() - widest / 2, cell.top() - sheet.header, widest, sheet.header)
            draw_line(painter, label, str(world + 1), font, colours.faint, CENTRE)
        for row, variable in enumerate(self._variables):
            area = sheet.cell(row, band[0]).united(sheet.cell(row, band[-1]))
            if top - area.height() < area.top() < top + self.height():
                its_turn = bool(self.proposal and self.proposal.variable == variable.name)
                name = QRectF(0, area.top(), sheet.left - 6, area.height())
                draw_line(painter, name, variable.name, small(self.font(), bold=its_turn), colours.text, RIGHT)
                painter.setFont(font)
                paint_row(painter, area, variable, self.cells.values[row, band.start : band.stop], self._calm)
        for world in (world for world in band if self.cells.excluded[world]):
            column = sheet.cell(0, world).united(sheet.cell(sheet.variables - 1, world))
            painter.fillRect(column, QBrush(faded(colours.text, 0.5), Qt.BrushStyle.BDiagPattern))

    def _paint_rings(self, painter: QPainter) -> None:
        if proposal := self.proposal:
            style = Qt.PenStyle.SolidLine if proposal.accepted else Qt.PenStyle.DotLine
            width = max(2.0, self.fontMetrics().height() / 6)
            for pen in (
                QPen(theme.colours().card, width + 2),
                QPen(getattr(theme.colours(), words.outcome(proposal)[1]), width, style, Qt.PenCapStyle.FlatCap),
            ):
                painter.setPen(pen)
                painter.drawRects([ring.adjusted(-1, -1, 1, 1) for ring in self._rings()])

    def _rings(self) -> list[QRectF]:
        if not (self.proposal and self._sheet):
            return []
        row = [variable.name for variable in self._variables].index(self.proposal.variable)
        wider = max(0.0, 4 - self._sheet.cell_width / 2)  # or the ring would hide a narrow cell
        return [self._sheet.cell(row, change.world).adjusted(-wider, 0, wider, 0) for change in self.proposal.changes]
