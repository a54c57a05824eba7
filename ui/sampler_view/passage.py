"""Text that changes in every frame."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSizePolicy

from ..widgets.fonts import styled
from ..widgets.labels import TonedLabel


class Passage(TonedLabel):
    """It keeps the room of so many lines, so that what is below it stays in its place."""

    def __init__(self, lines: int, bold: bool = False, tone: str = "text") -> None:
        super().__init__(tone=tone)
        self._lines = lines
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self.setFont(styled(self.font(), bold=bold))

    def sizeHint(self) -> QSize:
        return QSize(0, self._lines * (self.fontMetrics().lineSpacing() + 1))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def heightForWidth(self, width: int) -> int:
        return max(self.sizeHint().height(), super().heightForWidth(width))
