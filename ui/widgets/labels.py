"""Labels in which users' text stays text: Qt would otherwise take `<b>` in a name for markup."""

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from .. import theme
from .fonts import styled
from .text import breakable, plain_tooltip


class PlainLabel(QLabel):
    def __init__(self, text: str = "", parent: QWidget | None = None, wrap: bool = False) -> None:
        super().__init__(parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.setText(text)


class TonedLabel(PlainLabel):
    """`tone` names one of the theme's colours."""

    def __init__(self, text: str = "", tone: str = "text") -> None:
        self.tone = tone
        self._colour: QColor | None = None
        super().__init__(text)
        self.setForegroundRole(QPalette.ColorRole.WindowText)  # within a scroll area it would be another
        self.set_tone(tone)

    def set_tone(self, tone: str) -> None:
        self.tone = tone
        if (colour := getattr(theme.colours(), tone)) is not self._colour:
            self._colour, palette = colour, self.palette()
            palette.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(palette)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.set_tone(self.tone)
        super().changeEvent(event)


class Paragraph(TonedLabel):
    """Wraps, also within a very long name, and takes no room while it is empty."""

    def __init__(self, tone: str = "text") -> None:
        super().__init__(tone=tone)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.hide()

    def say(self, text: str) -> None:
        """Call it only once the label has a parent, or it would open as a window."""
        if text or not self.isHidden() or self.text():
            self.setText(breakable(text))
            self.setVisible(bool(text))


class Line(TonedLabel):
    """One line that ends in an ellipsis where it does not fit."""

    _said: str | None = None

    def say(self, text: str) -> None:
        if not text == self._said == self.text():
            self._said = text
            self.setText(text)
            self.setToolTip(plain_tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() + 1)
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment() | Qt.TextFlag.TextSingleLine, text)


class Gauge(PlainLabel):
    """For text that keeps changing. Qt lays out no neighbour anew for a label of fixed size, so it only ever grows."""

    def __init__(self, widest: str, margin: int) -> None:
        super().__init__()
        self._margin, self._longest = margin, 0
        self._make_room(widest)

    def say(self, text: str) -> None:
        if len(text) > self._longest:
            self._make_room(text)
        self.setText(text)

    def _make_room(self, text: str) -> None:
        self._longest, metrics = len(text), self.fontMetrics()
        self.setFixedSize(max(self.minimumWidth(), metrics.horizontalAdvance(text) + self._margin), metrics.height())


def wrapped_label(text: str = "", faint: bool = False, bold: bool = False) -> PlainLabel:
    """A label that takes the width it is given, however long its longest word."""
    label = PlainLabel(breakable(text), wrap=True)
    label.setMinimumWidth(1)
    label.setFont(styled(label.font(), bold=bold))
    if faint:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def panel_heading(text: str) -> PlainLabel:
    label = PlainLabel(text)
    label.setFont(styled(label.font(), bold=True))
    return label
