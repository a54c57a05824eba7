"""The pages before and after the questions, which only speak."""

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from ..widgets.labels import wrapped_label
from .parts import heading, row

_WIDTH = 680


class NoticePage(QWidget):
    def __init__(self, *buttons: QPushButton | None) -> None:
        super().__init__()
        self.title, self.text = heading(scale=1.8), wrapped_label()
        column = QWidget(maximumWidth=_WIDTH)
        layout = QVBoxLayout(column, spacing=20)
        layout.addStretch(2)
        layout.addWidget(self.title)
        layout.addWidget(self.text)
        layout.addLayout(row(*buttons))
        layout.addStretch(3)
        self.setLayout(outer := row(None, column, None))
        outer.setStretchFactor(column, 100)

    def say(self, title: str, *paragraphs: str) -> None:
        self.title.setText(title)
        self.text.setText("\n\n".join(paragraphs))
