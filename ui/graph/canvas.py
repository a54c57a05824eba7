"""The view in its frame, with the notes that lie on it."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from .. import theme
from ..document import Document
from ..sampling.live import Live
from .case_banner import CaseBanner
from .link_offer import LinkOffer
from .notes import Hint, Legend, faint_label
from .prior_banner import PriorBanner
from .view import GraphView

_FIRST_STEPS = """Double-click here to add your first variable: anything uncertain, such as Rain.

Then drag from its arrow to a variable that depends on it, and state a probability.

Or just type a statement: its variables appear here."""


class Canvas(QWidget):
    """A gesture's hint, the offer to draw a link and the legend take turns at the bottom edge."""

    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document = document
        self.view = view = GraphView(document, live)
        self.banner, self.prior_banner = CaseBanner(document), PriorBanner(document, live)
        self.first_steps = faint_label(_FIRST_STEPS, wrap=True)
        self.first_steps.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.first_steps.setContentsMargins(30, 0, 30, 0)
        self.first_steps.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hint, self.offer, self.legend = Hint(), LinkOffer(), Legend()
        self._lay_out()
        for signal in (
            view.graph.rebuilt,
            view.gesture_changed,
            view.spotlight_changed,
            view.readings.flags_changed,
            document.selection_changed,
        ):
            signal.connect(self._show_notes)
        view.focus_changed.connect(self.update)
        self.banner.refresh()
        self.prior_banner.refresh()
        self._show_notes()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            painter.setPen(QPen(colours.accent if self.view.hasFocus() else colours.border, 2))
            painter.setBrush(colours.canvas)
            painter.drawRect(QRectF(self.rect()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_notes()

    def _lay_out(self) -> None:
        grid, bottom = QGridLayout(self), QVBoxLayout()
        grid.setContentsMargins(1, 1, 1, 1)
        grid.setSpacing(0)
        grid.addWidget(self.prior_banner, 0, 0)
        grid.addWidget(self.banner, 1, 0)
        grid.addWidget(self.view, 2, 0)
        grid.addWidget(self.first_steps, 2, 0)
        grid.addLayout(bottom, 2, 0)
        grid.setRowStretch(2, 1)
        bottom.setContentsMargins(6, 6, 6, 6)
        bottom.addStretch()
        bottom.addWidget(self.hint, alignment=Qt.AlignmentFlag.AlignHCenter)
        bottom.addWidget(self.offer, alignment=Qt.AlignmentFlag.AlignHCenter)
        bottom.addWidget(self.legend, alignment=Qt.AlignmentFlag.AlignLeft)

    def _show_notes(self) -> None:
        study, selection, gesture = self._document.study, self._document.selection, self.view.gesture
        hint = gesture.hint if gesture else ""
        offering = not hint and not selection.variables and len(selection.links) == 1
        offering = offering and selection.links[0] not in study.links
        self.first_steps.setVisible(not study.variables and not hint)
        hint = hint or ("" if offering else self.view.graph.spotlight.hint)
        self.hint.label.setText(hint)
        self.hint.setVisible(bool(hint))
        self.offer.setVisible(offering)
        if offering:
            self.offer.offer(selection.links[0], self.width())
        free, scene = not (hint or offering), self.view.graph
        hidden = len(scene.implied) * scene.hides_implied
        self.legend.explain(free and bool(scene.implied), free and bool(self.view.readings.flags), hidden)
