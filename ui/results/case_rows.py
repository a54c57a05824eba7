"""One variable in "For this case": what is known of it, or else how likely each of its states is."""

from itertools import pairwise

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QKeyEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from elicit.analysis.summary import Summary
from elicit.study.expressions import Event, Probability
from elicit.study.model import Variable

from .. import theme
from ..widgets.fonts import small, styled
from ..widgets.labels import wrapped_label
from ..widgets.painting import RIGHT, draw_box, draw_line, faded
from ..widgets.text import plain_tooltip

COLUMNS = (0.0, 0.24, 0.74, 1.0)
"""Where the state, its chance in this case and its chance with nothing known begin and end."""
_KEY = "From 0 to 1, the bar is the range in this case, and the ring is the median with nothing known."


class StateLine(QAbstractButton):
    """A state's median and 90% range in this case, in figures and as a bar, and its median with nothing known."""

    def __init__(self, variable: Variable, state: str) -> None:
        super().__init__()
        self.variable, self.state = variable, state
        self.texts = ("…", "", "")
        self._summaries: tuple[Summary | None, Summary | None] = (None, None)
        self.provisional = True
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setCheckable(True)
        self.setAccessibleName(f"Histogram for {variable.name} is {state}")

    def quantity(self, given: Event | None) -> Probability:
        return Probability(self.variable.event(self.state), given)

    def set(self, now: Summary | None, before: Summary | None, provisional: bool) -> None:
        if (now, before) == self._summaries and provisional == self.provisional:
            return
        self._summaries, self.provisional = (now, before), provisional
        median, spread = (now.median_text(2), now.range_text(2) * now.defined) if now else ("…", "")
        self.texts = (median, spread, before.median_text(2) if before else "…")
        parts = (("In this case", now), ("With nothing known", before))
        lines = [f"{name}: {each.median_text()} (90% range {each.range_text()})" for name, each in parts if each]
        self.setAccessibleDescription(". ".join(lines))
        self.setToolTip(plain_tooltip("\n".join([f"{self.variable.name} is {self.state}", *lines, _KEY])))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + 10)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font = theme.colours(), self.font()
        area = QRectF(self.rect()).adjusted(4, 1, -4, -8)
        state, now, before = (
            QRectF(area.left() + start * area.width(), area.top(), (end - start) * area.width() - 2, area.height())
            for start, end in pairwise(COLUMNS)
        )
        with QPainter(self) as painter:
            fill = faded(colours.accent_wash, 1.0 if self.isChecked() else 0.5 * self.underMouse())
            draw_box(
                painter, QRectF(self.rect()), fill, colours.accent if self.isChecked() or self.hasFocus() else None, 3
            )
            bold = styled(font, bold=True)
            indent = max(QFontMetricsF(bold).horizontalAdvance(text) for text in (self.texts[0], "0.000")) + 6
            draw_line(painter, state, self.state, font, colours.text)
            draw_line(painter, now, self.texts[0], bold, colours.faint if self.provisional else colours.text)
            draw_line(painter, now.adjusted(indent, 0, 24, 0), self.texts[1], small(font), colours.faint)
            draw_line(painter, before, self.texts[2], font, colours.faint, RIGHT)
            self._paint_bar(painter, QRectF(now.left(), area.bottom() + 1, before.right() - now.left(), 4))

    def _paint_bar(self, painter: QPainter, track: QRectF) -> None:
        """From 0 to 1: the range in this case, and a ring where the median was with nothing known."""
        colours, (now, before) = theme.colours(), self._summaries
        draw_box(painter, track.adjusted(0, 1, 0, -1), faded(colours.border, 0.6), radius=1)
        if now and now.defined:
            low, high = (track.left() + now.percentiles[level] * track.width() for level in (5, 95))
            colour = faded(colours.accent, 0.5 if self.provisional else 0.9)
            draw_box(painter, QRectF(low - 1, track.top(), high - low + 2, track.height()), colour, radius=2)
        if before and before.defined:
            x = track.left() + before.percentiles[50] * track.width()
            draw_box(painter, QRectF(x - 4, track.top() - 2, 8, 8), colours.card, colours.faint, 4)


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class VariableRow(QWidget):
    known = Signal(str, str)
    """The variable's name and the state that the user chose, which is empty for "unknown"."""

    def __init__(self, variable: Variable) -> None:
        super().__init__()
        self.variable = variable
        self.choice = _Choice()
        self.choice.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.choice.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 16)
        self.choice.setAccessibleName(f"What is known of {variable.name}")
        self.choice.addItem("unknown", "")
        for state in variable.states:
            self.choice.addItem(f"is {state}", state)
        self.choice.activated.connect(self._announce)
        top = QHBoxLayout()
        top.setContentsMargins(4, 0, 0, 0)
        top.addWidget(wrapped_label(variable.name, bold=True), 1)
        top.addWidget(self.choice)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(5, 4, 5, 4)
        layout.setSpacing(1)
        layout.addLayout(top)
        self.lines = [StateLine(variable, state) for state in variable.shown_states]
        for line in self.lines:
            layout.addWidget(line)

    def show_known(self, state: str) -> None:
        self.choice.setCurrentIndex(self.choice.findData(state))
        for line in self.lines:
            line.setVisible(not state)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        known = self.choice.currentIndex() > 0
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.accent_wash if known else colours.card, colours.border)

    def _announce(self) -> None:
        self.known.emit(self.variable.name, self.choice.currentData())
