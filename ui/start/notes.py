"""An example's description in full, above the panels, until it is closed or another study is opened."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from .. import theme
from ..document import Document
from ..widgets.wrapped_text import WrappedText


class Notes(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._open = self._aside = False
        self.text = WrappedText("Notes on this example", most_lines=5, tone="accent")
        self.close_button = QToolButton(autoRaise=True)
        self.close_button.setIcon(theme.icon("close", "faint"))
        self.close_button.setAccessibleName("Close the notes")
        self.close_button.setToolTip("Close the notes. Edit > Describe the study has the same text.")
        self.close_button.clicked.connect(self._close)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 4, 4, 2)
        row.setSpacing(2)
        row.addWidget(self.text)
        row.addWidget(self.close_button, alignment=Qt.AlignmentFlag.AlignTop)
        document.opened.connect(self._close)
        document.names_changed.connect(self._close)

    def open(self) -> None:
        paragraphs = self._document.shown.description.split("\n\n")
        self.text.say("\n".join(paragraph.replace("\n", " ") for paragraph in paragraphs))
        self._open = True
        self.setVisible(not self._aside)

    def set_aside(self, aside: bool) -> None:
        self._aside = aside
        self.setVisible(self._open and not aside)

    def _close(self) -> None:
        self._open = False
        self.hide()
