"""Warnings about the study, in one line that opens to show them all."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QVBoxLayout, QWidget

from elicit.language.words import plural

from .. import theme
from ..widgets.focus_ring import reading_box
from ..widgets.painting import RIGHT, draw_box, draw_line, faded
from ..widgets.text import plain_tooltip


class Notices(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines: Sequence[str] = ()
        self.line = _Line()
        self.details = reading_box("Warnings")
        self.details.setFixedHeight(4 * self.fontMetrics().height())
        self.details.hide()
        self.line.toggled.connect(self._show_details)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.line)
        layout.addWidget(self.details)
        self.hide()

    def set_lines(self, lines: Sequence[str]) -> None:
        if lines != self.lines:
            self.lines = lines
            self.line.set_lines(lines)
            self._show_details(self.line.isChecked())
            self.setVisible(bool(lines))

    def _show_details(self, shown: bool) -> None:
        self.details.setPlainText("\n".join(self.lines) if shown else "")
        self.details.setVisible(shown)


class _Line(QAbstractButton):
    def __init__(self) -> None:
        super().__init__()
        self._lines: Sequence[str] = ()
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedHeight(self.fontMetrics().height() + 6)

    def set_lines(self, lines: Sequence[str]) -> None:
        self._lines = lines
        self.setAccessibleName(f"Show {plural(len(lines), 'warning')}")
        self.setToolTip(plain_tooltip("\n".join(lines[:10])))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(200, self.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, rect, count = theme.colours(), QRectF(self.rect()), len(self._lines)
        link = "Hide" if self.isChecked() else f"Show all {count}" if count > 1 else "Show"
        text = plural(count, "warning") if self.isChecked() else "".join(self._lines[:1])
        with QPainter(self) as painter:
            draw_box(painter, rect, faded(colours.stated, 0.14), colours.accent if self.hasFocus() else None, 3)
            theme.icon("alert-outline", "stated").paint(painter, 9, 0, 16, self.height())
            room = self.fontMetrics().horizontalAdvance(link) + 18
            draw_line(painter, rect.adjusted(29, 0, -room, 0), text, self.font(), colours.text)
            draw_line(painter, rect.adjusted(0, 0, -9, 0), link, self.font(), colours.accent, RIGHT)
