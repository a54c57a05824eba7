"""The "Results" tab: a card for all that is selected, then for each pinned query."""

from itertools import islice

from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.study.expressions import Quantity

from ..document import Document
from ..live import Live
from ..widgets.labels import wrapped_label
from . import questions
from .card import ResultCard
from .column import Column
from .lull import Lull
from .query_line import QueryLine

FIRST_VARIABLES = 6
MOST_SELECTED = 200
_EMPTY = "Results appear here. Add a variable to the graph or make a statement, and its histogram follows."
_FIRST = (
    "Select a variable or a link to see its histogram, and pin one to keep it here. Meanwhile, the first variables:"
)


class Board(QWidget):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._lull = Lull(document, live, self)
        self.cards: dict[Quantity, ResultCard] = {}
        self.headings: dict[str, QWidget] = {}
        self._seen: list[ResultCard] = []
        self._built_from: object = None
        self.query = QueryLine(document)
        self.column = Column("Results", spacing=6)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.query)
        layout.addWidget(self.column, 1)
        document.changed.connect(self._rebuild)
        document.opened.connect(self._start_afresh)
        document.selection_changed.connect(self._show_selection)
        live.updated.connect(self._refresh)
        self._lull.began.connect(self._refresh)
        self.column.view_changed.connect(self._watch)
        self.query.pinned.connect(self._reveal)
        self._rebuild()

    def _sections(self) -> dict[str, list[Quantity]]:
        """The quantities under each heading. One that is both selected and pinned stands once, with the selected."""
        study = self._document.study
        selected: list[Quantity] = list(islice(questions.selected(study, self._document.selection), MOST_SELECTED + 1))
        heading = "Selected" if len(selected) <= MOST_SELECTED else f"Selected (the first {MOST_SELECTED})"
        chosen = dict.fromkeys(selected[:MOST_SELECTED])
        pinned = dict.fromkeys(query.quantity for query in study.queries if query.quantity not in chosen)
        if chosen or pinned:
            return {title: list(section) for title, section in ((heading, chosen), ("Pinned", pinned)) if section}
        first: list[Quantity] = [chance for v in study.variables[:FIRST_VARIABLES] for chance in questions.chances(v)]
        return {_FIRST if first else _EMPTY: first[:MOST_SELECTED]}

    def _rebuild(self) -> None:
        study = self._document.study
        source = (study.states, study.queries, self._document.selection)
        if source != self._built_from:
            self._built_from = source
            self._arrange(self._sections())
        self._refresh()

    def _arrange(self, sections: dict[str, list[Quantity]]) -> None:
        self.headings = {text: self.headings.get(text) or _heading(text) for text in sections}
        self.cards = {q: self.cards.get(q) or self._card(q) for section in sections.values() for q in section}
        self._seen = [card for card in self._seen if card.quantity in self.cards]
        pinned = {query.quantity for query in self._document.study.queries}
        for quantity, card in self.cards.items():
            card.show_pinned(quantity in pinned)
        self.column.set_widgets(
            [
                w
                for text, section in sections.items()
                for w in (self.headings[text], *map(self.cards.__getitem__, section))
            ]
        )

    def _card(self, quantity: Quantity) -> ResultCard:
        return ResultCard(quantity, self._document, self._live, self._lull)

    def _start_afresh(self) -> None:
        """Another study may ask the same questions, but its plots must not inherit their axes."""
        self._arrange({})
        self._arrange(self._sections())
        self.column.verticalScrollBar().setValue(0)

    def _show_selection(self) -> None:
        self._rebuild()
        if self._document.selection:
            self.column.verticalScrollBar().setValue(0)

    def _reveal(self, quantity: Quantity) -> None:
        self.column.reveal(self.cards[quantity])

    def _watch(self) -> None:
        seen = [card for card in self.cards.values() if self.column.in_view(card)]
        for card in set(self._seen) - set(seen):
            card.provisional = True  # it will miss the edits made while it is out of view
        self._seen = seen
        self._live.watch("results", [card.quantity for card in seen])
        self._refresh()

    def _refresh(self) -> None:
        for card in self._seen:
            card.refresh()


def _heading(text: str) -> QWidget:
    label = wrapped_label(text, faint=True, bold=text not in (_EMPTY, _FIRST))
    label.setContentsMargins(2, 2, 2, 0)
    return label
