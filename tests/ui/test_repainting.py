"""Views repaint only what has changed, and that leaves the screen as a whole repaint would."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

import elicit
from elicit_ui import theme
from support.main_window import settle
from support.statements import along


def on_screen(window):
    image = window.screen().grabWindow(window.winId()).toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4).astype(int)


def stale_pixels(window):
    """Smooth edges may differ by a shade where they were clipped. No timer runs, so no result comes in between."""
    for _ in range(5):
        QApplication.sendPostedEvents()
    before = on_screen(window)
    for widget in window.findChildren(QWidget):
        QWidget.update(widget)
    window.repaint()
    return np.argwhere(abs(on_screen(window) - before).max(axis=2) > 8).tolist()


@pytest.fixture
def sampled(qtbot, window):
    window.document.open(elicit.generate(variables=5, statements=10, queries=3, planted=1, seed=2))
    settle(qtbot, window)
    return window


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_drag_leaves_nothing_behind(qtbot, sampled, scheme):
    theme.apply(scheme)
    live, slider = sampled.live, sampled.statements.card(1).controls.values[0].slider
    handle = slider.mapTo(sampled, along(slider, slider.value() / slider.maximum()))
    QTest.mousePress(sampled.windowHandle(), Qt.MouseButton.LeftButton, pos=handle)
    for share in (0.1, 0.9, 0.85, 0.4, 0.45, 0.6):
        slider.setValue(round(share * slider.maximum()))
        qtbot.waitUntil(lambda: live.current and not slider.holding_back, timeout=60_000)
        assert not stale_pixels(sampled)
        qtbot.waitUntil(lambda: not live.turns.pending, timeout=60_000)
        assert not stale_pixels(sampled)
    QTest.mouseRelease(sampled.windowHandle(), Qt.MouseButton.LeftButton, pos=handle)


def test_a_stale_part_would_be_found(sampled):
    figures = next(iter(sampled.results.board.cards.values())).percentiles
    assert not stale_pixels(sampled)
    figures.texts = dict.fromkeys(figures.texts, "7")
    assert stale_pixels(sampled)
