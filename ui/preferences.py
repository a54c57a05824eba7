"""What Elicit remembers from one start to the next. The file can be edited, so nothing in it is trusted."""

import os
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from . import theme

MOST_RECENT = 8


def chosen_theme() -> str:
    name = str(_settings().value("theme"))
    return name if name in theme.SCHEMES else "system"


def set_theme(name: str) -> None:
    _settings().setValue("theme", name)


def shows_bounds() -> bool:
    return str(_settings().value("bounds")) != "off"


def set_shows_bounds(shown: bool) -> None:
    _settings().setValue("bounds", "on" if shown else "off")


def is_first_use() -> bool:
    """Whether no window has been closed yet."""
    return layout("window").isEmpty()


def layout(part: str) -> QByteArray:
    state = _settings().value(f"layout/{part}")
    return state if isinstance(state, QByteArray) else QByteArray()


def set_layout(part: str, state: QByteArray) -> None:
    _settings().setValue(f"layout/{part}", state)


def recent() -> list[Path]:
    """Newest first."""
    names = _settings().value("recent")  # a list of one comes back from the file as a string
    return [Path(name) for name in (names if isinstance(names, list) else [names]) if name and isinstance(name, str)]


def remember(path: Path) -> None:
    _set_recent([path, *(other for other in recent() if other != path)])


def forget(path: Path) -> None:
    _set_recent([other for other in recent() if other != path])


def forget_all() -> None:
    _set_recent([])


def working_folder() -> Path:
    """Where the user's studies are likely to be."""
    documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
    # Among the recent files may be copies of unsaved work, which earlier versions kept beside the settings.
    folders = [*(path.parent for path in recent() if path.parent.parent != _own_folder()), documents]
    return next(filter(os.path.isdir, folders), Path.home())


def recovery_folder() -> Path:
    return _own_folder() / "recovery"


def open_files_folder() -> Path:
    return _own_folder() / "open"


def crash_folder() -> Path:
    return _own_folder() / "crashes"


def _own_folder() -> Path:
    return Path(_settings().fileName()).parent


def _set_recent(paths: list[Path]) -> None:
    _settings().setValue("recent", [str(path) for path in paths[:MOST_RECENT]])


def _settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "elicit", "elicit")
