"""A line of input that can underline its fault, and that keeps what was typed until it has been accepted."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QPen, QTextLayout
from PySide6.QtWidgets import QLineEdit

from .. import theme

_LONGEST = 10_000_000
"""Qt would silently cut a pasted study at 32,767 characters."""


def to_qt(text: str, index: int) -> int:
    """Qt counts UTF-16 units where Python counts characters."""
    return len(text[:index].encode("utf-16-le", "surrogatepass")) // 2


def from_qt(text: str, position: int) -> str:
    """The text before a position as Qt counts it."""
    return text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "ignore")


def before_cursor(edit: QLineEdit) -> str:
    return from_qt(edit.text(), edit.cursorPosition())


class Field(QLineEdit):
    """`accepted` is the text that the study has. `submitted` asks for other text to take its place."""

    submitted = Signal()
    reverted = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.accepted = ""
        self.span: tuple[int, int] | None = None
        self._tone = "flag"
        self.setAccessibleName(name)
        self.setMaxLength(_LONGEST)
        self.editingFinished.connect(self.submit)

    @property
    def unfinished(self) -> bool:
        return self.text() != self.accepted

    def follow(self, text: str) -> None:
        """Show the study's text. What is being typed gives way only if that text has changed."""
        if text != self.accepted:
            self.accepted = text
            self.revert()

    def submit(self) -> None:
        if self.unfinished:
            self.submitted.emit()

    def revert(self) -> None:
        self.setText(self.accepted)
        self.setCursorPosition(0)
        self.mark(None)
        self.reverted.emit()

    def mark(self, span: tuple[int, int] | None, tone: str = "flag") -> None:
        if (span, tone) != (self.span, self._tone):
            self.span, self._tone = span, tone
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.unfinished and self.accepted:
            self.revert()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.span:
            left, right = self._edges(self.span)
            base = (self.height() + self.fontMetrics().height()) / 2 - 1
            steps = range(max(round(left), 2), min(round(max(right, left + 8)), self.width() - 2) + 1, 2)
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(getattr(theme.colours(), self._tone), 1.3))
                painter.drawPolyline([QPointF(x, base - 2 * (i % 2)) for i, x in enumerate(steps)])

    def _edges(self, span: tuple[int, int]) -> list[float]:
        """Only the cursor's place tells how far the text has scrolled, so measure from there."""
        layout = QTextLayout(self.displayText(), self.font())
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()
        places = (self.cursorPosition(), *(to_qt(self.text(), index) for index in span))
        cursor, *ends = (line.cursorToX(place)[0] for place in places)  # type: ignore[index]
        return sorted(self.cursorRect().center().x() + 1 + end - cursor for end in ends)
