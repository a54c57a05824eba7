"""Commands as records, and the menus that are built from them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton, QWidget

from . import theme
from .widgets.text import plain_tooltip


@dataclass(frozen=True)
class Command:
    text: str
    run: Callable[[], object]
    keys: Sequence[str | QKeySequence.StandardKey] = ()
    icon: str = ""

    def action(self, parent: QWidget) -> QAction:
        action = QAction(parent)
        action.setShortcuts(_sequences(self.keys))
        action.triggered.connect(self.run)
        relabel(action, self.text, self.icon)
        return action


class CommandSet(QObject):
    """`commands["save"]` is the action of that name."""

    def __init__(self, owner: QWidget) -> None:
        super().__init__(owner)
        self._owner = owner
        self._actions: dict[str, QAction] = {}

    def _define(self, table: Mapping[str, Command]) -> None:
        """Not a part of `__init__`: Qt cannot connect to the methods of an object that it has yet to make."""
        self._actions = {name: command.action(self._owner) for name, command in table.items()}

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def named(self, names: str) -> list[QAction | None]:
        """A bar stands for a separator."""
        return [None if name == "|" else self[name] for name in names.split()]


def relabel(action: QAction, text: str, icon: str = "") -> None:
    action.setText(text)
    key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(plain_tooltip(action.iconText().removesuffix("…") + (f" ({key})" if key else "")))
    if icon:
        action.setIcon(theme.icon(icon))


def fill(menu: QMenu | QToolBar, entries: Iterable[QAction | QMenu | None]) -> None:
    """None is a separator."""
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        else:
            menu.addAction(entry.menuAction() if isinstance(entry, QMenu) else entry)


def add_labelled(toolbar: QToolBar, action: QAction, label: str) -> None:
    """For a command that no icon would explain. The label is shorter than the menu's."""
    button = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setText(label)
    button.setIcon(action.icon())
    button.setToolTip(action.toolTip())
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    button.clicked.connect(action.trigger)
    toolbar.addWidget(button)


def _sequences(keys: Sequence[str | QKeySequence.StandardKey]) -> list[QKeySequence]:
    """Each once: a key that is bound twice is ambiguous, and does nothing."""
    found = [
        s for key in keys for s in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
    ]
    return list({sequence.toString(): sequence for sequence in found}.values())
