"""How a row of the ranking is measured and painted."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QRegion
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from elicit.analysis.wording import blunder_text, is_blunder, plausibility_sentence, surprise_text

from .. import theme
from ..widgets.fonts import small, styled
from ..widgets.painting import CENTRE, RIGHT, draw_box, draw_icon, draw_line
from ..widgets.text import breakable
from .ranking import Advice, Entry, Heading, Index, More, Ranking, Row

WHY, WHAT_IF, LEAVE_OUT = _BUTTONS = ("Why?", "What if…", "Leave out")
REWEIGH, SET_ASIDE = _REMEDIES = ("Reweigh", "Set blunders aside")
TITLES = ("Surprise", "Shift", "Blunder")
_INDENT = 28
_PAD = 3
_NARROWEST_TEXT = 200
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class _Paragraph(NamedTuple):
    text: str
    font: QFont
    colour: QColor
    width: int

    @property
    def height(self) -> int:
        return _height(self.text, self.font.toString(), self.width)


@lru_cache(maxsize=1024)
def _height(text: str, font_name: str, width: int) -> int:
    font = QFont()
    font.fromString(font_name)
    return QFontMetrics(font).boundingRect(QRect(0, 0, width, 0), _WRAPPED, breakable(text)).height()


class RankingRows(QStyledItemDelegate):
    """A row with a finding wraps its words, and a flagged one has buttons. Other statements take one line each."""

    def __init__(self, ranking: Ranking, view: QListView) -> None:
        super().__init__(view)
        self._ranking = ranking
        self._font, self._bold = view.font(), styled(view.font(), bold=True)
        self._line = view.fontMetrics().height()
        self._button_widths = {text: view.fontMetrics().horizontalAdvance(text) + 18 for text in _BUTTONS + _REMEDIES}
        self.figure_width = view.fontMetrics().horizontalAdvance("Surprise") + 10
        self._measured: Sequence[Row] = ()
        self._room, self._heights = (0, 0), list[int]()
        self.stale = False
        self.width = 0
        """That of the list's viewport. The list keeps it up to date."""
        self.exposed: QRegion | None = None
        """The part of the viewport that is being painted."""

    def figure_rect(self, row: QRect, column: int) -> QRect:
        """Column 0 is the surprise, 1 the shift, and 2 the chance of a blunder if the list has those."""
        left = row.right() - 8 - (self._ranking.figures - column) * self.figure_width
        return QRect(left, row.top() + _PAD, self.figure_width, self._line)

    def button_rect(self, row: QRect, button: str) -> QRect:
        onwards = _BUTTONS[_BUTTONS.index(button) :] if button in _BUTTONS else (button,)
        width = sum(self._button_widths[each] for each in onwards)
        top = row.bottom() - self._line - 4 - _PAD
        return QRect(row.right() - 4 - width, top, self._button_widths[button] - 4, self._line + 4)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, self.heights(self._ranking.rows)[index.row()])

    def heights(self, rows: Sequence[Row]) -> list[int]:
        """The last ones are kept: Qt asks for every row's, and more than once."""
        if rows is not self._measured or self._room != (self.width, self._ranking.figures):
            self._measured, self._room = rows, (self.width, self._ranking.figures)
            self._heights = [*map(self.height, rows)]
        return self._heights

    def height(self, row: Row) -> int:
        if isinstance(row, Entry) and not (row.verdict.flagged or row.verdict.remark):
            return self._line + 2 * _PAD
        heights = [paragraph.height for paragraph in self._paragraphs(row)]
        if isinstance(row, Entry) and row.verdict.flagged:
            heights[-1] = max(heights[-1], self._line + 5) if self._room_beside else heights[-1] + self._line + 7
        lines = 2 if isinstance(row, Advice) or (isinstance(row, Heading) and row.group) else 1
        return max(sum(heights), lines * self._line) + 2 * _PAD

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, rect = self._ranking.rows[index.row()], option.rect
        lit = bool(option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver))
        exposed = QRegion(rect) if self.exposed is None else self.exposed & rect
        if exposed.isEmpty():
            return
        painter.save()
        painter.setOpacity(0.45 if self.stale else 1)
        outline = theme.colours().accent if option.state & QStyle.StateFlag.State_HasFocus else None
        draw_box(painter, QRectF(rect).adjusted(2, 1, -2, -1), _ground(row, lit), outline, 3)
        if isinstance(row, Entry) and self.figure_rect(rect, 1).contains(exposed.boundingRect()):
            self._paint_figures(painter, rect, row, (1,))
        else:
            self._paint_row(painter, rect, row)
            if option.widget:  # a saved picture has none, and no use for buttons
                self._paint_buttons(painter, rect, row, lit)
        painter.restore()

    def paint_titles(self, painter: QPainter) -> None:
        for column, title in enumerate(TITLES[: self._ranking.figures]):
            cell = QRectF(self.figure_rect(QRect(0, 0, self.width, 0), column))
            draw_line(painter, cell, title, small(self._font), theme.colours().faint, RIGHT)

    @property
    def _full_width(self) -> int:
        return self.width - _INDENT - 8

    @property
    def _text_width(self) -> int:
        return self._full_width - self._ranking.figures * self.figure_width + 12

    @property
    def _room_beside(self) -> int:
        """For words beside the buttons, or 0 if these need a line of their own."""
        room = self._full_width - sum(self._button_widths[each] for each in _BUTTONS)
        return room if room >= _NARROWEST_TEXT else 0

    def _paragraphs(self, row: Row) -> list[_Paragraph]:
        if isinstance(row, Heading | More) or (isinstance(row, Entry) and not (row.verdict.flagged or row.finding)):
            return []
        colours, font, width = theme.colours(), self._font, self._text_width
        if isinstance(row, str):
            return [_Paragraph(row, font, colours.text, self._full_width)]
        if isinstance(row, Advice):
            taken = sum(self._button_widths[each] for each in buttons_of(row))
            return [_Paragraph(row.text, font, colours.text, self._full_width - taken)]
        if not row.verdict.flagged:
            return [
                _Paragraph(row.sentence, font, colours.text, width),
                _Paragraph(row.finding, font, colours.faint, width),
            ]
        reason = "" if row.verdict.surprise is None else row.cause or plausibility_sentence(row.verdict)
        return [
            _Paragraph(row.finding, self._bold, colours.text, width),
            _Paragraph(row.statement.sentence, font, colours.text, self._full_width),
            _Paragraph(reason, font, colours.faint, self._room_beside or self._full_width),
        ]

    def _paint_row(self, painter: QPainter, rect: QRect, row: Row) -> None:
        match row:
            case Entry():
                self._paint_entry(painter, rect, row)
            case Heading():
                self._paint_heading(painter, rect, row)
            case More():
                draw_line(painter, self._line_rect(rect), row.text, self._font, theme.colours().accent)
            case _:
                self._paint_icon(painter, rect, "lightbulb-outline" if isinstance(row, Advice) else "scale-balance")
        top = rect.top() + _PAD
        for paragraph in self._paragraphs(row):
            area = QRect(_INDENT, top, paragraph.width, paragraph.height)
            painter.setFont(paragraph.font)
            painter.setPen(paragraph.colour)
            painter.drawText(area, _WRAPPED, breakable(paragraph.text))
            top += area.height()

    def _paint_figures(self, painter: QPainter, rect: QRect, entry: Entry, columns: Iterable[int]) -> None:
        colours, verdict = theme.colours(), entry.verdict
        figures = (surprise_text(verdict), self._ranking.shift_text(entry), blunder_text(verdict))
        alarming = (verdict.flagged, False, is_blunder(verdict))
        for column in columns:
            colour = colours.flag if alarming[column] else colours.faint if column else colours.text
            cell, font = QRectF(self.figure_rect(rect, column)), self._bold if alarming[column] else self._font
            draw_line(painter, cell, figures[column].replace("-", "−"), font, colour, RIGHT)

    def _paint_entry(self, painter: QPainter, rect: QRect, entry: Entry) -> None:
        colours, verdict = theme.colours(), entry.verdict
        self._paint_figures(painter, rect, entry, range(self._ranking.figures))
        if verdict.flagged:
            self._paint_icon(painter, rect, "flag", "flag")
            return
        line = QRectF(2, rect.top() + _PAD, _INDENT - 5, self._line)
        size = 0.85 if verdict.rank < 1000 else 0.7
        draw_line(painter, line, str(verdict.rank), styled(self._font, size), colours.faint, RIGHT)
        if not entry.finding:
            line = QRectF(_INDENT, line.top(), self._text_width, self._line)
            draw_line(painter, line, entry.sentence, self._font, colours.text)

    def _paint_buttons(self, painter: QPainter, rect: QRect, row: Row, lit: bool) -> None:
        colours = theme.colours()
        for text in buttons_of(row):
            button = QRectF(self.button_rect(rect, text))
            draw_box(painter, button, colours.card, colours.faint if lit else colours.border, 3)
            draw_line(painter, button, text, self._font, colours.text, CENTRE)

    def _paint_heading(self, painter: QPainter, rect: QRect, heading: Heading) -> None:
        colours, line = theme.colours(), self._line_rect(rect)
        taken = QFontMetrics(self._font).horizontalAdvance(heading.count) + 12
        self._paint_icon(painter, rect, "chevron-down" if heading.open else "chevron-right")
        draw_line(painter, line.adjusted(0, 0, -taken, 0), heading.title, self._bold, colours.text)
        draw_line(painter, line, heading.count, self._font, colours.flag if heading.group else colours.faint, RIGHT)
        draw_line(painter, line.translated(0, self._line), self._ranking.lean(heading), self._font, colours.faint)

    def _line_rect(self, row: QRect) -> QRectF:
        return QRectF(_INDENT, row.top() + _PAD, self._full_width, self._line)

    def _paint_icon(self, painter: QPainter, rect: QRect, name: str, colour: str = "text") -> None:
        draw_icon(painter, theme.icon(name, colour), QRect(8, rect.top() + _PAD, 16, self._line))


def buttons_of(row: Row | None) -> tuple[str, ...]:
    if isinstance(row, Advice):
        return (REWEIGH,) if row.weight_factor else (SET_ASIDE,) * row.wants_doubt
    return _BUTTONS if isinstance(row, Entry) and row.verdict.flagged else ()


def _ground(row: Row, lit: bool) -> QColor:
    colours = theme.colours()
    if isinstance(row, Entry) and row.verdict.flagged:
        return colours.flag_wash
    if lit and not isinstance(row, str | Advice):
        return colours.accent_wash
    return colours.window if isinstance(row, Heading) else colours.card
