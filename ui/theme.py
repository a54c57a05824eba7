"""Colours and icons for the light and the dark theme."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QIcon, QIconEngine, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QApplication, QToolTip

from .widgets import glyphs
from .widgets.painting import faded

SCHEMES = {"system": Qt.ColorScheme.Unknown, "light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}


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
    """All is well; and the most probable fit."""
    open_prior: QColor
    paass_prior: QColor


def _colours(codes: str) -> Colours:
    return Colours(*(QColor(f"#{code}") for code in codes.split()))


LIGHT = _colours("f1f3f6 fafbfc ffffff ced4dd 1c2330 5a6577 2563c9 e1ebfb 985500 bd2727 fdeaea 1a7241 a8329f 0b7580")
DARK = _colours("20242c 191c22 2a2f39 454d5c e8ebf0 a3adbd 6ba5ff 263a5c f0b24a ff8078 47282b 62cf92 ee8fe4 4fd1d9")

_applied: Colours | None = None


def colours() -> Colours:
    """Ask each time that you paint. Widgets get a `PaletteChange` event when the answer changes."""
    return _applied or (DARK if QApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128 else LIGHT)


def brush(colour: str, opacity: float = 1.0) -> QBrush:
    """In one of the `Colours`. It is shared, so leave it as it is."""
    return _brush(colour, opacity, colours() is DARK)


def pen(colour: str, opacity: float = 1.0, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """Likewise."""
    return _pen(colour, opacity, width, style, colours() is DARK)


@cache
def _brush(colour: str, opacity: float, dark: bool) -> QBrush:
    return QBrush(faded(getattr(DARK if dark else LIGHT, colour), opacity))


@cache
def _pen(colour: str, opacity: float, width: float, style: Qt.PenStyle, dark: bool) -> QPen:
    return QPen(_brush(colour, opacity, dark), width, style)


def apply(name: str) -> None:
    """Dress the whole application in one of `SCHEMES`. "system" takes the desktop's choice as it is now."""
    global _applied
    hints = QApplication.styleHints()
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("fusion")
    # The hint colours the title bar. Not every platform takes it, so the palette does not depend on it.
    hints.setColorScheme(SCHEMES[name])
    scheme = hints.colorScheme() if name == "system" else SCHEMES[name]
    _applied = DARK if scheme == Qt.ColorScheme.Dark else LIGHT
    palette = _palette(_applied)
    QApplication.setPalette(palette)
    QToolTip.setPalette(palette)


def _palette(c: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(c.card.lighter(135), c.window)  # or the handles of sliders would be lost on a dark card
    for colour, roles in (
        (c.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (c.card, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (c.canvas, (role.AlternateBase,)),
        (c.border, (role.Mid,)),
        (c.faint, (role.PlaceholderText,)),
        (c.accent, (role.Highlight, role.Accent, role.Link, role.LinkVisited)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.WindowText, role.Text, role.ButtonText, role.PlaceholderText, role.Highlight, role.Accent):
        palette.setColor(QPalette.ColorGroup.Disabled, each, _dimmed(c))
    palette.setColor(QPalette.ColorGroup.Disabled, role.Base, c.window)
    return palette


def _dimmed(c: Colours) -> QColor:
    return faded(c.faint, 0.55)


@cache
def icon(name: str, colour: str = "text") -> QIcon:
    """A Material Design icon, such as "flag", in one of the `Colours`. It follows the theme by itself."""
    return QIcon(_Glyph(glyphs.character(name), colour))


class _Glyph(QIconEngine):
    """QtAwesome's own icons fix their colour when they are made; this one asks for it each time that it is drawn."""

    def __init__(self, character: str, colour: str) -> None:
        super().__init__()
        self._character, self._colour = character, colour
        self._pixmaps: dict[tuple[int, int, bool, bool], QPixmap] = {}

    def clone(self) -> QIconEngine:
        return _Glyph(self._character, self._colour)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        c = colours()
        painter.save()
        painter.setPen(_dimmed(c) if mode == QIcon.Mode.Disabled else getattr(c, self._colour))
        painter.setFont(glyphs.font(max(1, min(rect.width(), rect.height()))))
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, self._character)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        key = size.width(), size.height(), mode == QIcon.Mode.Disabled, colours() is DARK
        if key not in self._pixmaps:
            self._pixmaps[key] = pixmap = QPixmap(size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                self.paint(painter, pixmap.rect(), mode, state)
        return self._pixmaps[key]
