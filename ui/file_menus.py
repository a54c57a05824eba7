"""The menus that list files to open."""

import os
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from . import bundled, preferences
from .widgets.text import without_mnemonics

_KEYS = "123456789abcdefghijklmnopqrstuvwxyz"


class FileMenu(QMenu):
    chosen = Signal(Path)

    def __init__(self, title: str, parent: QWidget) -> None:
        super().__init__(title, parent)
        self.triggered.connect(self._choose)

    def add_file(self, label: str, path: Path) -> QAction:
        action = self.addAction(f"&{_KEYS[len(self.actions()) % len(_KEYS)]}  {without_mnemonics(label)}")
        action.setData(str(path))
        return action

    def _choose(self, action: QAction) -> None:
        if action.data():
            self.chosen.emit(Path(action.data()))


class ExamplesMenu(FileMenu):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("Open &example", parent)
        for path in bundled.examples():
            self.add_file(bundled.title(path), path)


class RecentMenu(FileMenu):
    """A missing file stays listed, marked so, until it is tried: its drive may only be unplugged."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__("Open &recent", parent)
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        paths = preferences.recent()
        for path in paths:
            has_namesake = sum(other.name == path.name for other in paths) > 1
            missing = "" if os.path.exists(path) else " (not found)"  # noqa: PTH110 (Path.exists can raise)
            self.add_file(f"{path if has_namesake else path.name}{missing}", path).setStatusTip(str(path))
        if paths:
            self.addSeparator()
            self.addAction("&Clear this list", preferences.forget_all)
        else:
            self.addAction("No recent studies").setEnabled(False)
