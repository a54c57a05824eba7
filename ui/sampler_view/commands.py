"""The command that opens the sampler's view, which is loaded and made when it is first wanted."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .view import SamplerView


class SamplerViewCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.view: SamplerView | None = None
        self._define({"watch": Command("&Watch the sampler…", self._watch, [], "view-grid-outline")})

    def entries(self) -> list[QAction | QMenu | None]:
        return [self["watch"]]

    def reset(self) -> None:
        """Put the view back as it first opened, if it ever did."""
        if self.view:
            self.view.reset()

    def _watch(self) -> None:
        self._window.start.leave()
        if self.view is None:
            from .view import SamplerView

            self.view = SamplerView(self._window.document, self._window.live, self._window)
        self.view.open_beside()
