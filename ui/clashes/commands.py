"""The commands that explain a clash and show the bounds."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from ..actions import Command, CommandSet
from ..graph.spotlight import Spotlight

if TYPE_CHECKING:
    from ..window import MainWindow
    from .page import WhyPage


class ClashCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._document, self._results = window, window.document, window.results
        self._define(
            {
                "why": Command("Explain the next &clash", self._explain_next, ["F9"], "help-rhombus-outline"),
                "bounds": Command("Show logical &bounds", self._switch_bounds, ["Shift+F9"]),
            }
        )
        self["bounds"].setCheckable(True)
        self["bounds"].setChecked(self._results.bounding.shown)
        self._document.why_wanted.connect(self._explain)

    def entries(self) -> list[QAction | None]:
        return self.named("why bounds")

    @cached_property
    def page(self) -> WhyPage:
        from .page import WhyPage

        page = WhyPage(self._document, self._window.live)
        page.lit.connect(self._light)
        page.close_wanted.connect(self._close)
        self._results.tabCloseRequested.connect(self._close)
        return page

    def _explain(self, id: int) -> None:
        if self._document.study.has_statement(id):
            self.page.explain(id)
            self._results.open_tab(self.page, "Why")

    def _explain_next(self) -> None:
        """The flagged statements in order of rank, and then the first again."""
        live = self._window.live
        flagged = sorted(
            (id for id in live.verdicts if live.verdicts[id].flagged), key=lambda id: live.verdicts[id].rank
        )
        if flagged:
            last = flagged.index(self.page.id) if self.page.id in flagged and self.page.isVisible() else -1
            self._explain(flagged[(last + 1) % len(flagged)])
        elif live.verdicts_current or not self._document.study.included:
            self._document.message.emit("No statement is flagged, so there is no clash to explain.")
        else:
            self._document.message.emit("The statements have not been checked yet.")

    def _close(self) -> None:
        self._results.close_tab(self.page)
        self.page.explain(None)

    def _light(self, spotlight: Spotlight) -> None:
        self._window.graph.view.light(spotlight)

    def _switch_bounds(self) -> None:
        self._results.bounding.show(self["bounds"].isChecked())
