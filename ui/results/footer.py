"""The last line of a result card: its logical bounds, and the ways to look further into it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QPainter
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from elicit.evidence.spans import Span
from elicit.study.expressions import Quantity

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.fonts import small
from ..widgets.labels import Line
from ..widgets.text import plain_tooltip
from .frame import Frame

if TYPE_CHECKING:
    from elicit.investigation.bounds import Bounds

_HELP = (
    "If every statement’s own range is right, the laws of probability leave only these values, whatever the links "
    "and the prior. The rest is hatched. The bars may reach into it, since a stated range is not certain."
)


class Footer(QWidget):
    def __init__(
        self, quantity: Quantity, title: str, document: Document, live: Live, explain: Callable[[], None]
    ) -> None:
        super().__init__()
        self._quantity, self._title, self._document, self._live = quantity, title, document, live
        self._shown: tuple[Bounds | None, str] | None = None
        self.bounds = Line(tone="faint")
        self.bounds.setFont(small(self.font()))
        self.why = self._button("See which stated ranges clash", self._ask_why)
        self.why.setText("Why?")
        self.why.setFont(small(self.font(), bold=True))
        self.tornado = self._button("Which statements move this most?", self._ask_for_tornado)
        self.tornado.setIcon(theme.icon("weather-tornado", "faint"))
        self.questions = self._button("What to ask next, to narrow this", self._ask_for_questions)
        self.questions.setIcon(theme.icon("chat-plus-outline", "faint"))
        self.reading = self._button("What does this say?", explain)
        self.reading.setIcon(theme.icon("help-circle-outline", "faint"))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 2, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.bounds, 1)
        for button in (self.why, self.tornado, self.questions, self.reading):
            row.addWidget(button)
        self.why.hide()

    def show_bounds(self, bounds: Bounds | None, current: bool) -> None:
        state = "" if current else " (out of date)" if self._live.paused else " (updating…)"
        if (bounds, state) == self._shown:
            return
        self._shown = bounds, state
        self.bounds.setText(_caption(bounds) + state if bounds else "")
        self.bounds.setToolTip(plain_tooltip(_explanation(bounds) if bounds and current else ""))
        self.why.setVisible(bool(bounds and bounds.clash))
        self.why.setEnabled(current)

    def _button(self, purpose: str, run: Callable[[], None]) -> QToolButton:
        button = QToolButton(autoRaise=True)
        button.setToolTip(purpose)
        button.setAccessibleName(f"{purpose} ({self._title})")
        button.clicked.connect(run)
        return button

    def _ask_why(self) -> None:
        def rank(id: int) -> float:
            return verdict.rank if (verdict := self._live.verdict(id)) else 0

        if self._shown and (bounds := self._shown[0]) and bounds.clash:
            self._document.why_wanted.emit(min(bounds.clash.ids, key=rank))

    def _ask_for_tornado(self) -> None:
        self._document.tornado_wanted.emit(self._quantity)

    def _ask_for_questions(self) -> None:
        self._document.questions_wanted.emit(self._quantity)


def paint_bounds(painter: QPainter, area: QRectF, frame: Frame, span: Span, outer: bool) -> None:
    """Hatch what lies outside. The edges of outer bounds are dashed."""
    for end, edge in ((span.low, area.left()), (span.high, area.right())):
        x = area.left() + frame.clamped_place(end) * area.width()
        if abs(x - edge) > 0.5:
            beyond = QRectF(min(x, edge), area.top(), abs(x - edge), area.height())
            painter.fillRect(beyond, theme.brush("faint", 0.07))
            painter.fillRect(beyond, QBrush(theme.brush("faint", 0.3).color(), Qt.BrushStyle.BDiagPattern))
            painter.setPen(theme.pen("faint", 0.8, 1, Qt.PenStyle.DotLine if outer else Qt.PenStyle.SolidLine))
            painter.drawLine(round(x), round(area.top()), round(x), round(area.bottom()))


def _explanation(bounds: Bounds) -> str:
    parts = [_HELP if bounds.span else "", bounds.remark, bounds.clash.sentence if bounds.clash else ""]
    return "\n\n".join(filter(None, parts))


def _caption(bounds: Bounds) -> str:
    if not bounds.span:
        return "The stated ranges clash." if bounds.clash else "Logic’s limits are unknown."
    return f"{'At widest, logic' if bounds.outer else 'Logic'} allows {bounds.words}"
