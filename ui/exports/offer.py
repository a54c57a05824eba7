"""How a plot offers itself as a picture: in its context menu, and in the window's Export menu."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEventLoop, QObject, QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from elicit.study.expressions import Quantity

from .. import preferences, theme
from ..prompts import file_to_write
from ..sampling.live import Live
from ..saving import write_or_warn
from . import picture_files
from .picture import Picture, Words, stacked

NOT_SETTLED = "Not settled: these results may still change."
OUT_OF_DATE = "Out of date: the study has changed since these results were sampled."
_KINDS = {"PNG picture": ".png", "SVG drawing": ".svg"}
_PATIENCE_MS = 2000


class PictureOffer(QObject):
    """A child of the plot's widget. A picture of `live` results says so if they are not final.

    `needs` gives the quantities that the whole picture shows, of which the window follows only those in sight.
    """

    def __init__(
        self,
        widget: QWidget,
        name: str,
        picture: Callable[[], Picture],
        live: Live | None = None,
        needs: Callable[[], Iterable[Quantity]] | None = None,
    ) -> None:
        super().__init__(widget)
        self.widget, self.name = widget, name
        self._picture, self._live, self._needs = picture, live, needs

    @property
    def in_sight(self) -> bool:
        return not self.widget.visibleRegion().isEmpty() or any(
            not child.visibleRegion().isEmpty() for child in self.widget.findChildren(QWidget)
        )

    def as_context_menu(self) -> None:
        """The widget's own actions come first."""
        self.widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.widget.customContextMenuRequested.connect(self._open_menu)

    def add_to(self, menu: QMenu) -> None:
        menu.addSeparator()
        menu.addAction(theme.icon("image-outline"), "Save as &picture…", self.save)
        menu.addAction(theme.icon("content-copy"), "Cop&y picture", self.copy)

    def save(self) -> None:
        """Both kinds are painted first: the plot may change, or go, while the user chooses a file."""
        with self.picture() as picture:
            pixels, drawing = picture_files.image(picture), picture_files.svg(picture, self.name)
        window, stem = self.widget.window(), " ".join(re.findall(r"[\w-]+", self.name))[:60].strip() or "Picture"
        if path := file_to_write(window, "Save as picture", preferences.working_folder() / f"{stem}.png", _KINDS):
            write_or_warn(window, path, drawing if path.name.lower().endswith(".svg") else picture_files.png(pixels))

    def copy(self) -> None:
        with self.picture() as picture:
            QApplication.clipboard().setImage(picture_files.image(picture))

    @contextmanager
    def picture(self) -> Iterator[Picture]:
        live = self._live
        if live and self._needs:
            live.watch("picture", self._needs(), incidental=True)
            _wait_briefly(live)
        try:
            caveat = "" if live is None or live.settled else NOT_SETTLED if live.current else OUT_OF_DATE
            yield stacked(self._picture(), Words(caveat, "flag", bold=True))
        finally:
            if live and self._needs:
                live.watch("picture", [])

    def _open_menu(self, point: QPoint) -> None:
        menu = QMenu(self.widget)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.widget.actions())
        self.add_to(menu)
        menu.popup(self.widget.mapToGlobal(point))


def _wait_briefly(live: Live) -> None:
    """Newly watched quantities are mostly answered at once, from the draws at hand."""
    loop, patience = QEventLoop(), QTimer(singleShot=True, interval=_PATIENCE_MS)
    patience.timeout.connect(loop.quit)
    live.updated.connect(loop.quit)
    patience.start()
    while patience.isActive() and not (live.settled or live.stale or live.problem or live.gave_up):
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    patience.stop()
    live.updated.disconnect(loop.quit)
