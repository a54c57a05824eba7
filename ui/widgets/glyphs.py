"""The font of Material Design icons. It is read from QtAwesome's files, as importing that would load much of Qt."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase

_FILES = "materialdesignicons6-webfont-"


def character(name: str) -> str:
    return chr(int(_codes()[name], 16))


def font(pixels: int) -> QFont:
    result = QFont(_family())
    result.setPixelSize(pixels)
    result.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return result


@cache
def _codes() -> dict[str, str]:
    return dict(json.loads(_file(".json").read_bytes()))


@cache
def _family() -> str:
    if families := QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(_file(".ttf")))):
        return families[0]
    import qtawesome  # Windows can be set to refuse fonts that are not installed, and this installs them

    return str(qtawesome.font("mdi6", 1).family())


def _file(suffix: str) -> Path:
    package = find_spec("qtawesome")
    assert package and package.origin
    return max((Path(package.origin).parent / "fonts").glob(f"{_FILES}*{suffix}"))
