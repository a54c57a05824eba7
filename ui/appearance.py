"""The choice of theme: its menu, its memory, and following the desktop."""

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from . import preferences, theme

_LABELS = {"light": "&Light", "dark": "&Dark", "system": "As the &system"}


class ThemeMenu(QMenu):
    """It applies the remembered theme as soon as it is made."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__("&Theme", parent)
        self._chosen = preferences.chosen_theme()
        group = QActionGroup(self)
        for name, label in _LABELS.items():
            action = group.addAction(label)
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name == self._chosen)
        self.addActions(group.actions())
        group.triggered.connect(self._choose)
        theme.apply(self._chosen)
        QApplication.styleHints().colorSchemeChanged.connect(self._follow_desktop)

    def _choose(self, action: QAction) -> None:
        self._chosen = action.data()
        preferences.set_theme(self._chosen)
        theme.apply(self._chosen)

    def _follow_desktop(self) -> None:
        if self._chosen == "system":
            theme.apply("system")
