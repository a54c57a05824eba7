"""A statement in two lines, for long lists. It is painted rather than made of widgets, so that it costs little."""

from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetrics,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QStaticText,
    QTextLayout,
)
from PySide6.QtWidgets import QWidget

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.field import from_qt
from ..widgets.fonts import small
from ..widgets.text import plain_tooltip, shortened
from .tile import ENTER, Tile
from .voice import Voices

_LEFT, _PAD = 42, 4


class Brief(Tile):
    """A click, Enter or Right unfolds it into the full card."""

    def __init__(self, document: Document, live: Live, voices: Voices, id: int, parent: QWidget) -> None:
        super().__init__(document, live, voices, id, parent)
        self.words = self._sureness = ""
        self._actions |= dict.fromkeys((*ENTER, Qt.Key.Key_Right), self._ask_to_unfold)
        self.switch.setParent(self)
        self.switch.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.switch.move(6, (self.height_in(self) - self.switch.height()) // 2)
        self._font, self._bold = small(self.font()), small(self.font(), bold=True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._show_statement()

    @staticmethod
    def height_in(parent: QWidget) -> int:
        return 2 * QFontMetrics(small(parent.font())).height() + 2 * _PAD

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.rect().contains(event.position().toPoint()):
            self._ask_to_unfold()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        colours, standing = theme.colours(), self.standing
        width, pitch = self.width() - _LEFT - 8, (self.height() - 2 * _PAD) / 2
        marks = " · ".join(filter(None, (standing.word, self.remarks.brief)))
        font = self._bold if standing.word or self.remarks.alarming else self._font
        first, rest, aside = _set(self.words, self._font, marks or self._sureness, font, width, bool(marks))
        with QPainter(self) as painter:
            painter.setPen(colours.text if self.heard else colours.faint)
            painter.setFont(self._font)
            painter.drawStaticText(QPointF(_LEFT, _PAD), first)
            painter.drawStaticText(QPointF(_LEFT, _PAD + pitch), rest)
            painter.setPen(getattr(colours, "flag" if self.remarks.alarming else standing.tone))
            painter.setFont(font)
            painter.drawStaticText(QPointF(_LEFT + width - aside.size().width(), _PAD + pitch), aside)

    def _show_statement(self) -> None:
        source, sentence = self.shown.source, self.shown.sentence
        self.words = shortened(f"{source}: {sentence}" if source else sentence, 500)
        self._sureness = self.shown.claim.reliability_label()
        self.setToolTip(plain_tooltip(f"{self.words}\n{self.statement.full_text}"))
        super()._show_statement()
        self.update()

    def _ask_to_unfold(self) -> None:
        self.fold_wanted.emit(self.statement.id, False)


@lru_cache(maxsize=64)
def _set(words: str, font: QFont, aside: str, aside_font: QFont, width: int, urgent: bool) -> list[QStaticText]:
    """The two lines, and what ends the second: an `urgent` aside, or another if there is room for it."""
    layout = QTextLayout(words, font)
    layout.beginLayout()
    line = layout.createLine()
    line.setLineWidth(width)
    layout.endLayout()
    first = from_qt(words, line.textLength())
    rest, last = _fitted(words[len(first) :], font, width), _fitted(aside, aside_font, width)
    if rest.size().width() > (room := width - last.size().width() - 8):
        rest, last = (_fitted(words[len(first) :], font, room), last) if urgent else (rest, QStaticText())
    return [_fitted(first.rstrip(), font, width), rest, last]


def _fitted(text: str, font: QFont, width: float) -> QStaticText:
    """Cut short with an ellipsis if need be."""
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    shaped.prepare(font=font)
    if shaped.size().width() > width:
        shaped.setText(QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, width))
        shaped.prepare(font=font)
    return shaped
