"""How a row of the ranking is measured and painted."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from elicit.analysis.wording import plausibility_sentence, surprise_text

from .. import theme
from ..widgets.fonts import styled
from ..widgets.painting import CENTRE, RIGHT, draw_box, draw_line
from ..widgets.text import breakable
from .ranking import Entry, Index, Ranking

_INDENT = 28
_PAD = 3
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop

Paragraph = tuple[str, QFont, QColor]


class RankingRows(QStyledItemDelegate):
    """A row with a finding wraps its words, and has room for a button. The others take one line each."""

    def __init__(self, ranking: Ranking, view: QListView) -> None:
        super().__init__(view)
        self._ranking = ranking
        self._font = view.font()
        self._line = view.fontMetrics().height()
        self.figure_width = view.fontMetrics().horizontalAdvance("Surprise") + 10
        self.stale = False
        self.width = 0
        """That of the list's viewport. The list keeps it up to date."""

    def figure_rect(self, row: QRect, column: int) -> QRect:
        """Column 0 is the surprise, and column 1 the shift."""
        left = row.right() - 8 - (2 - column) * self.figure_width
        return QRect(left, row.top() + _PAD, self.figure_width, self._line)

    def button_rect(self, row: QRect) -> QRect:
        shift = self.figure_rect(row, 1)
        return QRect(
            shift.left() - self.figure_width + 20, shift.bottom() + 4, 2 * self.figure_width - 20, self._line + 6
        )

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row = self._ranking.rows[index.row()]
        height = sum(self._height(text, font, row) for text, font, _ in self._paragraphs(row))
        flagged = isinstance(row, Entry) and row.verdict.flagged
        return QSize(1, max(height, 2 * self._line + 12 if flagged else self._line) + 2 * _PAD + flagged)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, rect = self._ranking.rows[index.row()], option.rect
        painter.save()
        painter.setOpacity(0.45 if self.stale else 1)
        if isinstance(row, Entry):
            self._paint_entry(painter, rect, row, option.state)
        else:
            self._paint_icon(painter, rect, "scale-balance", "text")
        top = rect.top() + _PAD
        for text, font, colour in self._paragraphs(row):
            area = QRect(_INDENT, top, self._text_width(row), self._height(text, font, row))
            painter.setFont(font)
            painter.setPen(colour)
            painter.drawText(area, _WRAPPED, breakable(text))
            top += area.height()
        painter.restore()

    def _paragraphs(self, row: Entry | str) -> list[Paragraph]:
        if isinstance(row, Entry) and not (row.verdict.flagged or row.finding):
            return []
        colours = theme.colours()
        if isinstance(row, str):
            return [(row, self._font, colours.text)]
        if not row.verdict.flagged:
            return [(row.sentence, self._font, colours.text), (row.finding, self._font, colours.faint)]
        paragraphs = [
            (row.finding, styled(self._font, bold=True), colours.text),
            (row.statement.claim.sentence(), self._font, colours.text),
        ]
        if row.verdict.surprise is not None:
            paragraphs.append((row.cause or plausibility_sentence(row.verdict), self._font, colours.faint))
        return paragraphs

    def _text_width(self, row: Entry | str) -> int:
        return self.width - _INDENT - 8 - (2 * self.figure_width - 12 if isinstance(row, Entry) else 0)

    def _height(self, text: str, font: QFont, row: Entry | str) -> int:
        return (
            QFontMetrics(font).boundingRect(QRect(0, 0, self._text_width(row), 0), _WRAPPED, breakable(text)).height()
        )

    def _paint_entry(self, painter: QPainter, rect: QRect, entry: Entry, state: QStyle.StateFlag) -> None:
        colours, flagged = theme.colours(), entry.verdict.flagged
        lit = bool(state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver))
        fill = colours.flag_wash if flagged else colours.accent_wash if lit else colours.card
        outline = colours.accent if state & QStyle.StateFlag.State_HasFocus else None
        draw_box(painter, QRectF(rect).adjusted(2, 1, -2, -1), fill, outline, 3)
        font = styled(self._font, bold=flagged)
        for column, text in enumerate((surprise_text(entry.verdict), self._ranking.shift_text(entry))):
            colour = colours.faint if column else colours.flag if flagged else colours.text
            cell = QRectF(self.figure_rect(rect, column))
            draw_line(painter, cell, text.replace("-", "−"), self._font if column else font, colour, RIGHT)
        if flagged:
            self._paint_icon(painter, rect, "flag", "flag")
            button = QRectF(self.button_rect(rect))
            draw_box(painter, button, colours.card, colours.faint if lit else colours.border, 3)
            draw_line(painter, button, "Leave out", self._font, colours.text, CENTRE)
            return
        line = QRectF(2, rect.top() + _PAD, _INDENT - 6, self._line)
        draw_line(painter, line, str(entry.verdict.rank), styled(self._font, 0.85), colours.faint, RIGHT)
        if not entry.finding:
            line = QRectF(_INDENT, line.top(), self._text_width(entry), self._line)
            draw_line(painter, line, entry.sentence, self._font, colours.text)

    def _paint_icon(self, painter: QPainter, rect: QRect, name: str, colour: str) -> None:
        theme.icon(name, colour).paint(painter, QRect(8, rect.top() + _PAD, 16, self._line))
