"""The commands that save results and pictures for other programs."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from .. import theme
from ..actions import Command, CommandSet, fill
from ..widgets.text import shortened, without_mnemonics
from .offer import PictureOffer

if TYPE_CHECKING:
    from ..window import MainWindow
    from .exporter import Exporter


class ExportCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._define(
            {
                "tables": Command("&Percentile tables…", lambda: self.exporter.tables(), [], "table-arrow-right"),
                "draws": Command("Raw &draws…", lambda: self.exporter.draws()),
                "network": Command("Reconciled &network…", lambda: self.exporter.network()),
                "text": Command("The study as &text…", lambda: self.exporter.text()),
            }
        )
        self.menu, self.pictures = QMenu("Expor&t", window), QMenu("Save as p&icture", window)
        self.pictures.setIcon(theme.icon("image-outline"))
        self.pictures.aboutToShow.connect(self._list_pictures)
        fill(self.menu, [*self.named("tables draws network text |"), self.pictures])

    @cached_property
    def exporter(self) -> Exporter:
        from .exporter import Exporter  # the formats take a while to import

        window = self._window
        return Exporter(window.document, window.live, window.graph.view.graph.placed_study, window)

    def entries(self) -> list[QAction | QMenu | None]:
        return [self.menu]

    def _list_pictures(self) -> None:
        """Those in sight, also in the dialogs that are open."""
        self.pictures.clear()
        for offer in self._window.findChildren(PictureOffer):
            if offer.in_sight:
                self.pictures.addAction(without_mnemonics(shortened(offer.name, 70)) + "…", offer.save)
        if self.pictures.isEmpty():
            self.pictures.addAction("No plot is in sight").setEnabled(False)
