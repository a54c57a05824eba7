"""A card of the start page, which is one large button."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QSizePolicy, QVBoxLayout

from .. import theme
from ..widgets.fonts import small, styled
from ..widgets.labels import Line, TonedLabel, wrapped_label
from ..widgets.painting import draw_box
from ..widgets.text import plain_tooltip


class Entry(NamedTuple):
    """`tag` stands beside the title. `place` is one line that may be cut short, such as a folder."""

    title: str
    run: Callable[[], object]
    tag: str = ""
    summary: str = ""
    source: str = ""
    place: str = ""


class Tile(QAbstractButton):
    def __init__(self, entry: Entry) -> None:
        super().__init__()
        self.entry = entry
        self.setAccessibleName(entry.title)
        self.setAccessibleDescription(" ".join(filter(None, (entry.tag, entry.summary, entry.source, entry.place))))
        self.setToolTip(plain_tooltip(entry.place and f"{entry.title}\n{entry.place}"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.clicked.connect(self._run)
        self._lay_out(entry)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows are left to the page."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.click()
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        c, area = theme.colours(), QRectF(self.rect())
        with QPainter(self) as painter:
            fill = c.accent_wash if self.underMouse() or self.hasFocus() else c.card
            draw_box(painter, area, fill, c.accent if self.hasFocus() else c.border, 6)

    def _run(self) -> None:
        self.entry.run()

    def _lay_out(self, entry: Entry) -> None:
        title = Line(entry.title) if entry.place else wrapped_label(entry.title)
        tag, place = TonedLabel(entry.tag, "accent"), Line(entry.place, "faint")
        summary, source = wrapped_label(entry.summary), wrapped_label(entry.source, faint=True)
        title.setFont(styled(self.font(), bold=True))
        for label in (tag, source, place):
            label.setFont(small(self.font()))
        top, column = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(title, 1)
        top.addWidget(tag)
        column.setContentsMargins(10, 7, 10, 7)
        column.setSpacing(2)
        column.addLayout(top)
        column.addWidget(summary)
        column.addStretch()
        column.addWidget(source)
        column.addWidget(place)
        for label in (tag, summary, source, place):
            label.setVisible(bool(label.text()))
