"""The pages before and after the questions, which only speak."""

from PySide6.QtWidgets import QPushButton, QWidget

from ..widgets.labels import wrapped_label
from .parts import centred, column, heading, row

_WIDTH = 680


class NoticePage(QWidget):
    def __init__(self, *buttons: QPushButton | None) -> None:
        super().__init__()
        self.title, self.text = heading(scale=1.8), wrapped_label()
        layout = column(centred(self, _WIDTH), 20)
        layout.addStretch(2)
        layout.addWidget(self.title)
        layout.addWidget(self.text)
        layout.addLayout(row(*buttons))
        layout.addStretch(3)

    def say(self, title: str, *paragraphs: str) -> None:
        self.title.setText(title)
        self.text.setText("\n\n".join(paragraphs))
