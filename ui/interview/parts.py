"""Large, plain parts for the interview's pages."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ..widgets.fonts import styled
from ..widgets.labels import PlainLabel, wrapped_label

_CHOSEN = (
    ":checked { background: palette(highlight); color: palette(highlighted-text); border-radius: 3px }"
    ":checked:focus { border: 2px solid palette(text) }"
)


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


def choice(text: str) -> QPushButton:
    """One of a group. A radio button is too small a target, and is lost in the dark theme."""
    made = QPushButton(text)
    made.setCheckable(True)
    made.setMinimumSize(84, 30)
    made.setStyleSheet(_CHOSEN)
    made.setFont(styled(made.font(), 1.15))
    return made


def column(owner: QWidget, spacing: int) -> QVBoxLayout:
    layout = QVBoxLayout(owner)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    return layout


def centred(owner: QWidget, widest: int) -> QWidget:
    """A child that fills the owner, up to that width."""
    middle = QWidget()
    middle.setMaximumWidth(widest)
    owner.setLayout(layout := row(None, middle, None))
    layout.setStretchFactor(middle, 100)
    return middle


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
