"""The icon as pixels, for the systems and desktops that take no SVG."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from elicit_ui.bundled import ICON


def as_png(path: Path, pixels: int = 1024) -> Path:
    image = QImage(pixels, pixels, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    if not image.save(str(path)):
        raise OSError(f"{path} could not be written.")
    return path
