"""The commands that weigh the experts, doubt them and hide their names."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .dialog import ExpertsDialog


class ExpertCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._define(
            {
                "table": Command("&Weights and groups…", self.show_table, ["Ctrl+E"], "account-cog-outline"),
                "blunders": Command("Set &blunders aside", window.statements.blunders.toggle, ["Ctrl+Shift+B"]),
                "names": Command("&Hide names", self._toggle_names, ["Ctrl+Shift+H"]),
            }
        )
        for name in ("blunders", "names"):
            self[name].setCheckable(True)
        window.statements.experts_button.clicked.connect(self.show_table)
        self._document.changed.connect(self._follow)
        self._document.names_changed.connect(self._follow)
        self._document.names_changed.connect(self._warn_of_notes)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._watch)

    @cached_property
    def dialog(self) -> ExpertsDialog:
        from .dialog import ExpertsDialog

        window = self._window
        dialog = ExpertsDialog(window.document, window.live, window)
        dialog.statements_wanted.connect(window.statements.show_expert)
        dialog.addActions([self["blunders"], self["names"]])
        return dialog

    def entries(self) -> list[QAction | None]:
        return self.named("table blunders names")

    def show_table(self) -> None:
        self.dialog.open_beside()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """On X11, a text field would claim Ctrl+E for going to its end."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        return QKeySequence(event.keyCombination()) == self["table"].shortcut()

    def _watch(self, old: QWidget | None, new: QWidget | None) -> None:
        if isinstance(new, QLineEdit) and new.window() is self._window:
            new.installEventFilter(self)

    def _toggle_names(self) -> None:
        self._document.hide_names(not self._document.names_hidden)

    def _warn_of_notes(self) -> None:
        from elicit.exports.hiding import still_names

        if self._document.names_hidden and still_names(self._document.shown, self._document.study):
            self._document.message.emit("A note may still show a name. Reports and exports hide that too.")

    def _follow(self) -> None:
        self["blunders"].setChecked(bool(self._document.study.panel.doubt))
        self["names"].setChecked(self._document.names_hidden)
