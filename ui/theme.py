"""Colours and icons for the light and the dark theme."""

from dataclasses import dataclass

import qtawesome
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True)
class Colours:
    """Each colour has one meaning throughout the window."""

    window: QColor
    canvas: QColor
    card: QColor
    border: QColor
    text: QColor
    faint: QColor
    accent: QColor
    """Selection, focus, and the reconciled values."""
    accent_wash: QColor
    stated: QColor
    """What an expert said."""
    flag: QColor
    flag_wash: QColor
    good: QColor


def _colours(codes: str) -> Colours:
    return Colours(*(QColor(f"#{code}") for code in codes.split()))


LIGHT = _colours("f1f3f6 fafbfc ffffff ced4dd 1c2330 5a6577 2563c9 e1ebfb a35d00 c22b2b fdeaea 1d7a46")
DARK = _colours("20242c 191c22 2a2f39 454d5c e8ebf0 a3adbd 6ba5ff 263a5c f0b24a ff8078 47282b 62cf92")


def colours() -> Colours:
    """Ask each time that you paint. Widgets get a `PaletteChange` event when the answer changes."""
    return DARK if QApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT


def icon(name: str) -> QIcon:
    """A Material Design icon, such as "flag", in the colour of text."""
    result: QIcon = qtawesome.icon(f"mdi6.{name}")
    return result
