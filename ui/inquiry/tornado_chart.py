"""The tornado: a list whose rows are painted as bars, under a legend and an axis."""

from PySide6.QtCore import QLineF, QModelIndex, QPersistentModelIndex, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from elicit.investigation import findings
from elicit.investigation.influence import Effect
from elicit.investigation.moves import centre, centre_text
from elicit.investigation.tornado import Bar, End, Tornado
from elicit.language.words import number_words
from elicit.study.model import Statement, Study

from .. import theme
from ..results.frame import ticks_within
from ..widgets.fonts import small, styled
from ..widgets.painting import CENTRE, LEFT, RIGHT, draw_box, draw_line, faded
from ..widgets.text import plain_tooltip
from .titles import statement_title

_WORDS = 0.48
"""The share of the width that the statements take."""
_MARGIN = 66
"""On either side of the bars, for the stated values."""
_TONES = ("stated", "accent")
_LEGEND = ("If it said the low end of its range", "The high end", "Left out")
_ROUGH = "Rough"


class TornadoChart(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.tornado: Tornado | None = None
        self.statements: list[Statement] = []
        self.ends = (0.0, 1.0)
        self.list = QListWidget()
        self.list.setAccessibleName("The statements that move it most")
        self.list.setItemDelegate(_Rows(self))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 2 * self.fontMetrics().height() + 12, 0, 0)
        column.addWidget(self.list)

    @property
    def current(self) -> Bar | None:
        return self.tornado.bars[row] if self.tornado and (row := self.list.currentRow()) >= 0 else None

    def draw(self, tornado: Tornado | None, shown: Study) -> None:
        row = self.list.currentRow() if tornado is self.tornado else 0
        self.tornado = None
        self.list.clear()
        self.tornado, bars = tornado, tornado.bars if tornado else ()
        self.statements = [shown.statement(bar.id) for bar in bars]
        if tornado and bars:
            values = [self.middle, *(tornado.value(effect) for bar in bars for effect in bar.effects)]
            self.ends = min(values), max(values) if max(values) > min(values) else min(values) + 1
        for bar, statement in zip(bars, self.statements, strict=True):
            item = QListWidgetItem(words := f"{statement_title(statement)}\n{findings.bar_sentence(bar)}")
            item.setToolTip(plain_tooltip(words))
            self.list.addItem(item)
        self.list.setCurrentRow(row)
        self.update()

    @property
    def middle(self) -> float:
        assert self.tornado
        return centre(self.tornado.quantity, self.tornado.now)

    @property
    def legend(self) -> tuple[str, ...]:
        bars = self.tornado.bars if self.tornado else ()
        return _LEGEND + (_ROUGH,) * any(effect.rough for bar in bars for effect in bar.effects)

    def x_of(self, value: float) -> float:
        """Within the list's viewport."""
        width, (low, high) = self.list.viewport().width(), self.ends
        return _WORDS * width + _MARGIN + (value - low) / (high - low) * ((1 - _WORDS) * width - 2 * _MARGIN)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint_head(painter)

    def paint_head(self, painter: QPainter) -> None:
        if self.tornado and self.tornado.bars:
            self._paint_legend(painter)
            self._paint_axis(painter, self.tornado)

    def _paint_legend(self, painter: QPainter) -> None:
        colours, font, line = theme.colours(), small(self.font()), self.fontMetrics().height()
        left, middle = 2.0, self.list.y() - 4 - line / 2
        for index, words in enumerate(self.legend):
            if index < len(_TONES):
                draw_box(painter, QRectF(left, middle - 5, 12, 10), getattr(colours, _TONES[index]), radius=2)
            else:
                _draw_diamond(painter, QPointF(left + 6, middle), colours.text, hollow=words == _ROUGH)
            draw_line(painter, QRectF(left + 16, middle - line / 2, self.width(), line), words, font, colours.faint)
            left += 28 + painter.fontMetrics().horizontalAdvance(words)

    def _paint_axis(self, painter: QPainter, tornado: Tornado) -> None:
        colours, line, foot = theme.colours(), self.fontMetrics().height(), self.list.y()
        (low, high), indent = self.ends, self.list.frameWidth()
        for place, label in ticks_within(low, high):
            x = indent + self.x_of(low + place * (high - low))
            draw_line(
                painter, QRectF(x - 50, foot - line - 4, 100, line), label, small(self.font()), colours.faint, CENTRE
            )
            painter.drawLine(QLineF(x, foot - 3, x, foot))
        now = QRectF(indent + self.x_of(self.middle) - 100, foot - 2 * line - 4, 200, line)
        text = f"now {centre_text(tornado.quantity, tornado.now)}"
        draw_line(painter, now, text, small(self.font(), bold=True), colours.text, CENTRE)


class _Rows(QStyledItemDelegate):
    def __init__(self, chart: TornadoChart) -> None:
        super().__init__(chart)
        self._chart = chart

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(1, 2 * self._chart.fontMetrics().height() + 8)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        chart, colours, row = self._chart, theme.colours(), QRectF(option.rect)
        assert chart.tornado
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            focus = colours.accent if option.state & QStyle.StateFlag.State_HasFocus else None
            draw_box(painter, row, colours.accent_wash, focus, radius=3)
        words = QRectF(row.left() + 8, row.top() + 4, _WORDS * row.width() - 12, row.height() - 8)
        self._paint_words(painter, words, statement_title(chart.statements[index.row()]))
        self._paint_bar(painter, row, chart.tornado, chart.tornado.bars[index.row()])
        painter.restore()

    def _paint_words(self, painter: QPainter, area: QRectF, text: str) -> None:
        """On at most two lines."""
        font, metrics = self._chart.font(), self._chart.fontMetrics()
        if metrics.horizontalAdvance(text) <= area.width():
            draw_line(painter, area, text, font, theme.colours().text)
            return
        fitting = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(area.width()))[:-1]
        first, half = fitting.rpartition(" ")[0] or fitting, area.height() / 2
        draw_line(painter, area.adjusted(0, 0, 0, -half), first, font, theme.colours().text)
        draw_line(painter, area.adjusted(0, half, 0, 0), text[len(first) :].lstrip(), font, theme.colours().text)

    def _paint_bar(self, painter: QPainter, row: QRectF, tornado: Tornado, bar: Bar) -> None:
        """The two ends get half the height each if they lie on one side, so that neither hides the other."""
        chart, colours, y = self._chart, theme.colours(), row.center().y()
        middle, tips = chart.x_of(chart.middle), [chart.x_of(tornado.value(end.effect)) for end in bar.ends]
        one_side = bool(tips) and (tips[0] - middle) * (tips[1] - middle) > 0
        lanes = [(y - 12, 12), (y, 12)] if one_side else [(y - 12, 14)] * 2
        for end, tip, tone, (top, height) in zip(bar.ends, tips, _TONES, lanes, strict=False):
            box = QRectF(middle, top, tip - middle, height).normalized()
            draw_box(painter, box, faded(getattr(colours, tone), 0.35 if end.effect.rough else 0.9), radius=1)
            self._paint_value(painter, box, end, tip < middle, getattr(colours, tone))
        painter.setPen(colours.faint)
        painter.drawLine(QLineF(middle, row.top(), middle, row.bottom()))
        if bar.without:
            self._paint_without(painter, middle, QPointF(chart.x_of(tornado.value(bar.without)), y + 10), bar.without)

    def _paint_value(self, painter: QPainter, box: QRectF, end: End, leftwards: bool, colour: QColor) -> None:
        label = QRectF(box.left() - _MARGIN if leftwards else box.right() + 4, box.center().y() - 10, _MARGIN - 4, 20)
        font = styled(self._chart.font(), 0.85)
        draw_line(painter, label, f"if {number_words(end.stated)}", font, colour, RIGHT if leftwards else LEFT)

    def _paint_without(self, painter: QPainter, middle: float, at: QPointF, effect: Effect) -> None:
        colour = theme.colours().text
        painter.setPen(QPen(colour, 1, Qt.PenStyle.DotLine if effect.rough else Qt.PenStyle.SolidLine))
        painter.drawLine(QPointF(middle, at.y()), at)
        _draw_diamond(painter, at, colour, hollow=effect.rough)


def _draw_diamond(painter: QPainter, at: QPointF, colour: QColor, hollow: bool = False) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(colour)
    painter.setBrush(theme.colours().card if hollow else colour)
    painter.drawPolygon(QPolygonF([at + QPointF(x, y) for x, y in ((-4.5, 0), (0, -4.5), (4.5, 0), (0, 4.5))]))
