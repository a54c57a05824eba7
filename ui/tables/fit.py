"""The most probable fit, beside every stated value and every pinned query."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.language.words import capitalised, quantity_words
from elicit.study.expressions import Quantity, is_comparison
from elicit.study.model import Study

from ..dialogs import Companion
from ..document import Document
from ..results.figures import best_text, full_figures
from ..results.marks import span_of, stated_words
from ..sampling.live import Live
from ..widgets.labels import Paragraph, wrapped_label
from .table import Row, TextTable

_WHAT = (
    "One set of numbers that can all be true together, and that fits the statements best. It shows no uncertainty, "
    "and where the statements leave a number open, it is one of many that fit as well."
)
_TITLES = ("Statement or query", "Stated", "Best fit", "Median", "90% range")
_FRAME_MS = 200


class _Entry(NamedTuple):
    words: str
    stated: str
    quantity: Quantity


class FitDialog(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("The best fit", QSize(900, 520), document, live, parent)
        self._entries: list[_Entry] = []
        self.table = TextTable("The best fit", _TITLES, bold={2}, figure_width=11)
        self.state = Paragraph("stated")
        self.again, self.copy = self._add_button("&Find the fit"), self._add_button("C&opy as text")
        layout = QVBoxLayout(self)
        for widget in (wrapped_label(_WHAT), self.table, self.state, self.buttons):
            layout.addWidget(widget)
        self._showing = QTimer(self, singleShot=True, interval=_FRAME_MS)  # there can be many hundreds of rows
        self._showing.timeout.connect(self._show)
        self.again.clicked.connect(live.find_best)
        self.copy.clicked.connect(self.table.copy_all)
        document.names_changed.connect(self._follow_if_shown)
        live.updated.connect(self._show_soon)

    def seek(self) -> None:
        self._live.find_best()
        self.open_beside()

    def _follow(self) -> None:
        self._entries = list(_entries(self._document.shown))
        self._live.watch("fit", [entry.quantity for entry in self._entries], incidental=True)
        self._show()

    def _rest(self) -> None:
        self._showing.stop()
        self._live.watch("fit", [])

    def _show_soon(self) -> None:
        if self.isVisible() and not self._showing.isActive():
            self._showing.start()

    def _show(self) -> None:
        live = self._live
        settled = bool(live.current and live.snapshot and live.snapshot.converged)
        self.table.show_rows([self._row(entry) for entry in self._entries], {2: "good"} | _faint(not settled))
        rough = "" if settled or live.problem or not self._entries else "The medians and ranges have not settled."
        self.table.caption = " ".join(filter(None, (self._progress(), rough)))
        self.state.say(self.table.caption)
        self.again.setEnabled(not live.best_wanted)

    def _progress(self) -> str:
        live = self._live
        if live.problem:
            return "There is no fit: the study cannot be sampled."
        if not self._entries:
            return "There are no statements or pinned queries yet."
        if not live.best_wanted:
            return "The fit was cleared by an edit or a restart. Press “Find the fit” for the study as it stands."
        if live.best_found:
            return ""
        if live.current and live.snapshot and live.snapshot.finished and not live.snapshot.converged:
            return "The sampler reached its limit before it found the fit."
        return "Paused." if live.paused else "Looking for the fit…"

    def _row(self, entry: _Entry) -> Row:
        summary, best = self._live.summary(entry.quantity), self._live.best(entry.quantity)
        fit = "" if best is None else best_text(best, summary)
        if best is not None and is_comparison(entry.quantity):
            fit = "holds" if best > 0.5 else "fails"
        return entry.words, entry.stated, fit, *full_figures(entry.quantity, summary)


def _entries(study: Study) -> Iterator[_Entry]:
    for statement in study.included:
        source = f"{statement.source}: " if statement.source else ""
        for stated in statement.claim.stated:
            words = stated_words(stated.value, span_of(stated))
            yield _Entry(source + _words(stated.quantity), words, stated.quantity)
    yield from (_Entry(_words(query.quantity), "(query)", query.quantity) for query in study.queries)


def _words(quantity: Quantity) -> str:
    return capitalised(quantity_words(quantity))


def _faint(rough: bool) -> dict[int, str]:
    return {3: "faint", 4: "faint"} if rough else {}
