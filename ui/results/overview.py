"""A card that pictures a whole variable, from several quantities at once."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.analysis.summary import Summary
from elicit.study.expressions import Quantity
from elicit.study.model import Study

from .. import theme
from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import of_widget
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.fonts import small
from ..widgets.labels import wrapped_label
from ..widgets.painting import RIGHT, draw_box, draw_line
from . import remarks


class Overview(QWidget):
    """A subclass gives `_follow` and `_paint`, and its words. `summaries` holds only those that are defined."""

    heading = caption = ""

    def __init__(self, name: str, document: Document, live: Live, lull: Lull) -> None:
        super().__init__()
        self.name = name
        self.provisional = True
        self.status = ""
        self.summaries: dict[Quantity, Summary] = {}
        self._document, self._live, self._lull = document, live, lull
        self._study: Study | None = None
        self._names_hidden = document.names_hidden
        self._quantities: list[Quantity] = []
        self._font = small(self.font())
        self._line = self.fontMetrics().height()
        self.title = wrapped_label(self.heading.format(name), bold=True)
        key = wrapped_label(self.caption, faint=True)
        key.setFont(self._font)
        self._room = QWidget()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 6)
        layout.setSpacing(0)
        for widget in (self.title, key, self._room):
            layout.addWidget(widget)
        self.setAccessibleName(self.title.text())
        PictureOffer(self, self.heading.format(name), partial(of_widget, self), live).as_context_menu()

    @property
    def quantities(self) -> list[Quantity]:
        if self._study is not self._document.shown:
            self._study = self._document.shown
            self._quantities = self._follow(self._study)
            self.update()
        return self._quantities

    def refresh(self) -> None:
        found = {quantity: self._live.summary(quantity) for quantity in self.quantities}
        self.provisional = not all(self._lull.settled(summary, not self.provisional) for summary in found.values())
        summaries = {quantity: summary for quantity, summary in found.items() if summary and summary.defined}
        status = remarks.unsettled(self._live) * self.provisional if summaries else remarks.waiting(self._live)
        if (summaries, status, self._document.names_hidden) != (self.summaries, self.status, self._names_hidden):
            self.summaries, self.status, self._names_hidden = summaries, status, self._document.names_hidden
            self.setAccessibleDescription(self.description())
            self.update()

    def description(self) -> str:
        """The picture in words."""
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, room = theme.colours(), QRectF(self._room.geometry())
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            if self._study:
                self._paint(painter, room)
            line = QRectF(room.left(), room.top(), room.width(), self._line)
            draw_line(painter, line, self.status, small(self.font(), italic=True), colours.faint, RIGHT)

    def _follow(self, study: Study) -> list[Quantity]:
        """Take what the picture needs from the study, give `_room` its height, and say what is to be watched."""
        raise NotImplementedError

    def _paint(self, painter: QPainter, room: QRectF) -> None:
        """The right of the first line is kept for the status."""
        raise NotImplementedError
