"""A message of any length in a bounded space: it is as high as its text, and scrolls beyond that."""

import math

from PySide6.QtCore import QEvent, QSizeF
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QTextEdit

from .. import theme
from .focus_ring import FocusRing
from .painting import faded


class WrappedText(QTextEdit):
    """It takes no room while it is empty. `tone` names the colour that tints its ground."""

    def __init__(self, name: str, most_lines: int, tone: str = "stated") -> None:
        self._tone, self._most_lines = tone, most_lines
        self._said = ""
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self._tint()
        FocusRing(self)
        self.hide()

    def say(self, text: str) -> None:
        """Call it only once it has a parent, or it would open as a window."""
        if text != self._said:
            self._said = text
            self.setPlainText(text)
            self.setVisible(bool(text))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._tint()
        super().changeEvent(event)

    def _fit(self, size: QSizeF) -> None:
        self.setFixedHeight(min(math.ceil(size.height()), self._most_lines * self.fontMetrics().lineSpacing() + 8))

    def _tint(self) -> None:
        palette, colour = self.palette(), faded(getattr(theme.colours(), self._tone), 0.14)
        if palette.color(QPalette.ColorRole.Base) != colour:
            palette.setColor(QPalette.ColorRole.Base, colour)
            self.setPalette(palette)
