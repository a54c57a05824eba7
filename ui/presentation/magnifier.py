"""Enlarge all that the application draws, as the variable QT_SCALE_FACTOR does at its start.

A larger font would leave sliders, icons, lines and every size in pixels as they are. The scale factor covers them all,
with no help from the views. But Qt changes it later only in a function that is exported and not public.
"""

import ctypes
import math
import os
import sys
from collections.abc import Callable
from functools import cache

from PySide6 import QtGui
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

LEAST_ROOM = QSize(720, 540)
"""What two panels side by side need, in Qt's own pixels."""
_WINDOWS = "Qt6Gui.dll", "?setGlobalFactor@QHighDpiScaling@@SAXN@Z"
_OTHERS = QtGui.__file__, "_ZN15QHighDpiScaling15setGlobalFactorEd"


def zoom_for(screen: QSize) -> float:
    """The largest, in tenths, that leaves room enough."""
    most = min(screen.width() / LEAST_ROOM.width(), screen.height() / LEAST_ROOM.height())
    return max(1.0, math.floor(10 * most) / 10)


def magnify(zoom: float) -> None:
    """A window keeps the scale that it was made with, so all are hidden and unmade. Showing one makes it again."""
    if set_factor := _setter():
        for widget in QApplication.topLevelWidgets():
            if widget.windowHandle():
                widget.hide()
                widget.destroy()
        set_factor(zoom * usual_factor())


def usual_factor() -> float:
    try:
        factor = float(os.environ.get("QT_SCALE_FACTOR", ""))
    except ValueError:
        return 1.0
    return factor if factor > 0 else 1.0


@cache
def _setter() -> Callable[[float], None] | None:
    library, name = _WINDOWS if sys.platform == "win32" else _OTHERS
    try:
        return ctypes.PYFUNCTYPE(None, ctypes.c_double)((name, ctypes.CDLL(library)))
    except (OSError, AttributeError):
        return None
