"""Labels that take their colour from the theme and never force the panel wider."""

import re

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QSizePolicy, QWidget

from .. import theme
from ..widgets.labels import PlainLabel, plain_tooltip

_LONG_RUN = re.compile(r"\S{24}(?=\S)")


def smaller(font: QFont) -> QFont:
    small = QFont(font)
    small.setPointSizeF(max(8.0, font.pointSizeF() * 0.88))
    return small


def bolder(font: QFont) -> QFont:
    bold = QFont(font)
    bold.setBold(True)
    return bold


class TonedLabel(PlainLabel):
    """`tone` names one of the theme's colours."""

    def __init__(self, text: str = "", tone: str = "text") -> None:
        self.tone = tone
        super().__init__(text)
        self.setForegroundRole(QPalette.ColorRole.WindowText)  # within a scroll area it would be another
        self.set_tone(tone)

    def set_tone(self, tone: str) -> None:
        self.tone = tone
        palette, colour = self.palette(), getattr(theme.colours(), tone)
        if palette.color(QPalette.ColorRole.WindowText) != colour:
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
        self.setText(_LONG_RUN.sub("\\g<0>\u200b", text))
        self.setVisible(bool(text))


class Line(TonedLabel):
    """One line that ends in an ellipsis where it does not fit."""

    def say(self, text: str) -> None:
        self.setText(text)
        self.setToolTip(plain_tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() + 1)
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment() | Qt.TextFlag.TextSingleLine, text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"


def caption_width(widget: QWidget) -> int:
    """The width of the column that names a card's controls and bars."""
    return widget.fontMetrics().horizontalAdvance("Reconciled") + 2
