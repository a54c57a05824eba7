import pytest
from PySide6.QtGui import QIcon, QRawFont
from PySide6.QtWidgets import QWidget

from elicit_ui import theme
from elicit_ui.widgets import glyphs
from elicit_ui.widgets.tabs import Tabs


@pytest.fixture(autouse=True)
def light_again(qapp):
    yield
    theme.apply("light")


def ink(icon, mode=QIcon.Mode.Normal):
    """The colour in the middle of a solid icon."""
    return icon.pixmap(32, mode).toImage().pixelColor(16, 16)


def contrast(first, second):
    def luminance(colour):
        r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour.getRgbF()[:3])
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05

    darker, lighter = sorted(map(luminance, (first, second)))
    return lighter / darker


def test_an_icon_follows_the_theme_without_being_set_again():
    icon = theme.icon("square")
    for name, colours in (("dark", theme.DARK), ("light", theme.LIGHT)):
        theme.apply(name)
        assert theme.colours() is colours
        assert ink(icon) == colours.text
        assert ink(icon, QIcon.Mode.Disabled).alphaF() < 0.6


def test_the_open_tab_stands_out_in_the_dark(qtbot):
    theme.apply("dark")
    qtbot.addWidget(tabs := Tabs())
    for title in ("One", "Two"):
        tabs.addTab(QWidget(), title)
    tabs.show()
    bar = tabs.tabBar()
    tops = (bar.grab().toImage().pixelColor(bar.tabRect(index).center().x(), 1) for index in range(2))
    assert contrast(*tops) >= 3


def test_the_icon_font_is_found(qapp):
    assert QRawFont.fromFont(glyphs.font(16)).supportsCharacter(ord(glyphs.character("flag")))


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK])
def test_text_colours_meet_wcag_aa_on_every_ground(colours):
    for text in ("text", "faint", "accent", "stated", "flag", "good"):
        for ground in ("window", "canvas", "card", "accent_wash", "flag_wash"):
            assert contrast(getattr(colours, text), getattr(colours, ground)) >= 4.5, (text, ground)
