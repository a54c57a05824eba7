"""How one variable's cells look. How full a cell is tells its state, also where there is no room for a letter."""

from collections.abc import Callable, Iterable

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from elicit.study.model import Variable
from elicit.study.values import Floats

from .. import theme
from ..widgets.painting import faded

_STEPS, _RULED_FROM = 32, 6
_CENTRED = int(Qt.AlignmentFlag.AlignCenter)


def fullness(variable: Variable, values: Floats) -> Floats:
    if variable.range:
        low, high = variable.range
        return (values - low) / (high - low)
    return 1 - values if variable.is_boolean else values / (len(variable.states) - 1)


def letters(variable: Variable, values: Floats, fit: Callable[[Iterable[str]], bool]) -> list[str]:
    """States go by their first letters if those differ and `fit`, and else by their places. There may be none."""
    if variable.range:
        texts = [f"{value:.{0 if variable.range[1] - variable.range[0] >= 10 else 2}f}" for value in values]
        return texts if fit(texts) else []
    starts = ([state[:length].capitalize() for state in variable.states] for length in (1, 2))
    for signs in (*starts, [str(place + 1) for place in range(len(variable.states))]):
        if len(set(signs)) == len(signs) and fit(signs):
            return [signs[int(value)] for value in values]
    return []


def paint_row(painter: QPainter, area: QRectF, variable: Variable, values: Floats, lettered: bool) -> None:
    colours, width = theme.colours(), area.width() / len(values)
    filled = np.arange(_STEPS, 0, -1)[:, None] - 0.5 < _STEPS * fullness(variable, values)
    pixels = (filled * faded(colours.accent, 0.5).rgba()).astype(np.uint32)
    painter.fillRect(area, colours.card)
    painter.drawImage(area, QImage(pixels.data, len(values), _STEPS, QImage.Format.Format_ARGB32))
    painter.setPen(colours.border)
    painter.drawRect(area)
    if width >= _RULED_FROM:
        places = (area.left() + width * index for index in range(1, len(values)))
        painter.drawLines([QLineF(x, area.top(), x, area.bottom()) for x in places])
    advance = painter.fontMetrics().horizontalAdvance
    if lettered and width > advance("T") + 2:
        painter.setPen(colours.text)
        for index, text in enumerate(letters(variable, values, lambda texts: max(map(advance, texts)) < width)):
            cell = QRectF(area.left() + index * width, area.top(), width, area.height())
            painter.drawText(cell, _CENTRED, text)
