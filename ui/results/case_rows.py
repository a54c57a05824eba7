"""One variable in "For this case": what is known of it, or else how likely each of its states is."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFontMetricsF, QKeyEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from elicit.analysis.summary import Summary
from elicit.language.words import capitalised, quantity_words, range_words
from elicit.study.expressions import Event, Mean, Measure
from elicit.study.model import Variable

from .. import theme
from ..outcomes import outcome_words
from ..widgets.fonts import small, styled
from ..widgets.labels import wrapped_label
from ..widgets.painting import RIGHT, draw_box, draw_line, faded
from ..widgets.text import plain_tooltip
from .figures import brief_figures

COLUMNS = (0.0, 0.24, 0.74, 1.0)
"""Where the state, its chance in this case and its chance with nothing known begin and end."""
_FITS = "0" * 9
"""A state that is wider than this gets a line of its own."""
_KEY = "On a scale {}, the bar is the range in this case, and the ring is the median with nothing known."


class StateLine(QAbstractButton):
    """A chance or a mean: its median and 90% range in this case, also as a bar, and its median with nothing known."""

    def __init__(self, state: str, measure: Measure) -> None:
        super().__init__()
        self.state, self._measure = state, measure
        self._subject = capitalised(quantity_words(measure))
        self._ends = (measure.event.low, measure.event.high) if isinstance(measure, Mean) else (0.0, 1.0)
        self.texts = ("…", "", "")
        self._summaries: tuple[Summary | None, Summary | None] = (None, None)
        self.provisional = True
        metrics = self.fontMetrics()
        self._above = metrics.height() if metrics.horizontalAdvance(state) > metrics.horizontalAdvance(_FITS) else 0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setCheckable(True)
        self.setAccessibleName(f"Histogram: {self._subject}")

    def quantity(self, given: Event | None) -> Measure:
        return replace(self._measure, given=given)

    def set(self, now: Summary | None, before: Summary | None, provisional: bool) -> None:
        if (now, before) == self._summaries and provisional == self.provisional:
            return
        self._summaries, self.provisional = (now, before), provisional
        median, spread = brief_figures(self._measure, now) if now else ("…", "")
        self.texts = (median, spread, brief_figures(self._measure, before)[0] if before else "…")
        parts = (("In this case", now), ("With nothing known", before))
        lines = [f"{name}: {each.median_text()} (90% range {each.range_text()})" for name, each in parts if each]
        self.setAccessibleDescription(". ".join(lines))
        self.setToolTip(plain_tooltip("\n".join([self._subject, *lines, _KEY.format(range_words(*self._ends))])))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + 10 + self._above)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, font = theme.colours(), self.font()
        area = QRectF(self.rect()).adjusted(4, 1 + self._above, -4, -8)
        state, now, before = (
            QRectF(area.left() + start * area.width(), area.top(), (end - start) * area.width() - 2, area.height())
            for start, end in pairwise(COLUMNS)
        )
        if self._above:
            state = area.translated(0, -self._above)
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
        """The range in this case, and a ring where the median was with nothing known."""
        colours, (now, before) = theme.colours(), self._summaries
        draw_box(painter, track.adjusted(0, 1, 0, -1), faded(colours.border, 0.6), radius=1)
        if now and now.defined:
            low, high = (self._x(now.percentiles[level], track) for level in (5, 95))
            colour = faded(colours.accent, 0.5 if self.provisional else 0.9)
            draw_box(painter, QRectF(low - 1, track.top(), high - low + 2, track.height()), colour, radius=2)
        if before and before.defined:
            x = self._x(before.percentiles[50], track)
            draw_box(painter, QRectF(x - 4, track.top() - 2, 8, 8), colours.card, colours.faint, 4)

    def _x(self, value: float, track: QRectF) -> float:
        low, high = self._ends
        return track.left() + (value - low) / (high - low) * track.width()


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class VariableRow(QWidget):
    known = Signal(str, str)
    """The variable's name and the state that the user chose, which is empty for "unknown"."""
    band_wanted = Signal(str)
    """The name of a numeric variable, which lies in a band that is not among the choices."""

    def __init__(self, variable: Variable, choices: Sequence[str], measures: Mapping[str, Measure]) -> None:
        super().__init__()
        name = variable.name
        self.name, self.content = name, (list(choices), list(measures.items()))
        self.choice = _Choice()
        self.choice.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        mean = measures.get("average")
        self.choice.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * (22 if isinstance(mean, Mean) else 16))
        self.choice.setAccessibleName(f"What is known of {name}")
        self.choice.addItem("unknown", "")
        for state in choices:
            self.choice.addItem(outcome_words(variable, state) if variable.is_boolean else f"is {state}", state)
        self.choice.activated.connect(self._announce)
        top = QHBoxLayout()
        top.setContentsMargins(4, 0, 0, 0)
        top.addWidget(wrapped_label(name, bold=True), 1)
        top.addWidget(self.choice)
        self.band = self._band_button(bool(choices)) if isinstance(mean, Mean) else None
        if self.band:
            top.addWidget(self.band)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(5, 4, 5, 4)
        layout.setSpacing(1)
        layout.addLayout(top)
        self.lines = [StateLine(outcome_words(variable, state), measure) for state, measure in measures.items()]
        for line in self.lines:
            layout.addWidget(line)
        if not choices:
            self.choice.hide()

    @property
    def first_control(self) -> QWidget:
        return self.band if self.band and self.choice.isHidden() else self.choice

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

    def _band_button(self, banded: bool) -> QToolButton:
        button = QToolButton(autoRaise=banded)
        if banded:
            button.setIcon(theme.icon("plus", "accent"))
        else:
            button.setText("Say where it lies…")
        button.setToolTip("Give another band of values" if banded else "Give the band of values that it lies in")
        button.setAccessibleName(f"Give a band of values for {self.name}")
        button.clicked.connect(self._ask_for_band)
        return button

    def _ask_for_band(self) -> None:
        self.band_wanted.emit(self.name)

    def _announce(self) -> None:
        self.known.emit(self.name, self.choice.currentData())
