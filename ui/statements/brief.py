"""A statement in two lines, for long lists. It is painted rather than made of widgets, so that it costs little."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QMouseEvent, QPainter, QPaintEvent, QTextLayout
from PySide6.QtWidgets import QWidget

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.field import from_qt
from ..widgets.fonts import small
from ..widgets.painting import RIGHT, draw_line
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
        line = QRectF(_LEFT, _PAD, self.width() - _LEFT - 8, (self.height() - 2 * _PAD) / 2)
        below, colour = line.translated(0, line.height()), colours.text if self.heard else colours.faint
        first, rest = self._wrapped(line.width())
        marks = " · ".join(filter(None, (standing.word, self.remarks.brief)))
        aside, font = marks or self._sureness, self._bold if standing.word or self.remarks.alarming else self._font
        tone = "flag" if self.remarks.alarming else standing.tone
        with QPainter(self) as painter:
            draw_line(painter, line, first, self._font, colour)
            width = QFontMetrics(font).horizontalAdvance(aside) + 8
            if marks or QFontMetrics(font).horizontalAdvance(rest) + width <= below.width():
                draw_line(painter, below, aside, font, getattr(colours, tone), RIGHT)
                below.setRight(below.right() - width)
            draw_line(painter, below, rest, self._font, colour)

    def _wrapped(self, width: float) -> tuple[str, str]:
        layout = QTextLayout(self.words, self._font)
        layout.beginLayout()
        line = layout.createLine()
        line.setLineWidth(width)
        layout.endLayout()
        first = from_qt(self.words, line.textLength())
        return first.rstrip(), self.words[len(first) :]

    def _show_statement(self) -> None:
        source, sentence = self.shown.source, self.shown.sentence
        self.words = shortened(f"{source}: {sentence}" if source else sentence, 500)
        self._sureness = self.shown.claim.reliability_label()
        self.setToolTip(plain_tooltip(f"{self.words}\n{self.statement.full_text}"))
        super()._show_statement()
        self.update()

    def _ask_to_unfold(self) -> None:
        self.fold_wanted.emit(self.statement.id, False)
