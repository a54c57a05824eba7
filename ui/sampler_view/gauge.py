"""The Metropolis decision as a picture: a bar from 0 to 1, filled up to the ratio, and where the random number fell."""

from PySide6.QtCore import QLineF, QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from elicit.analysis.proposals import Ground, Proposal

from .. import theme
from ..widgets.fonts import small
from ..widgets.painting import CENTRE, RIGHT, draw_box, draw_line, faded


class Gauge(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._proposal: Proposal | None = None
        self.setAccessibleName("The ratio and the random number, from 0 to 1")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_proposal(self, proposal: Proposal | None) -> None:
        self._proposal = proposal
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 8)

    def paintEvent(self, event: QPaintEvent) -> None:
        proposal, colours, font = self._proposal, theme.colours(), small(self.font())
        if proposal is None or proposal.ground is Ground.VOID:
            return
        whole, end = QRectF(self.rect()), self.fontMetrics().horizontalAdvance("0") + 6
        bar = whole.adjusted(end, 4, -end, -4)
        cut = proposal.chance * bar.width()
        below, above = bar.adjusted(0, 0, cut - bar.width(), 0), bar.adjusted(cut, 0, 0, 0)
        with QPainter(self) as painter:
            draw_line(painter, whole, "0", font, colours.faint)
            draw_line(painter, whole, "1", font, colours.faint, RIGHT)
            draw_box(painter, bar, colours.card, colours.border, 0)
            painter.fillRect(below, faded(colours.good, 0.35))
            for part, word in ((below, "accept"), (above, "reject")):
                if part.width() > self.fontMetrics().horizontalAdvance(word):
                    draw_line(painter, part, word, font, colours.text, CENTRE)
            if proposal.drawn is not None:
                x = bar.left() + proposal.drawn * bar.width()
                painter.setPen(QPen(colours.text, 3))
                painter.drawLine(QLineF(x, 0, x, whole.bottom()))
