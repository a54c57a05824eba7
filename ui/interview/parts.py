"""Large, plain parts for the interview's pages."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from ..widgets.fonts import styled
from ..widgets.labels import PlainLabel, wrapped_label


def heading(text: str = "", scale: float = 1.6) -> PlainLabel:
    label = wrapped_label(text)
    label.setFont(styled(label.font(), 1.15 * scale, bold=True))
    return label


def button(text: str, run: Callable[[], object], main: bool = False) -> QPushButton:
    """Enter presses the one that has the focus."""
    made = QPushButton(text, autoDefault=True)
    made.setMinimumSize(130 if main else 90, 38)
    made.setFont(styled(made.font(), 1.15, bold=main))
    made.clicked.connect(lambda: run())
    return made


def row(*parts: QWidget | None) -> QHBoxLayout:
    """None stretches."""
    layout = QHBoxLayout()
    layout.setSpacing(10)
    for part in parts:
        if part is None:
            layout.addStretch()
        else:
            layout.addWidget(part)
    return layout
