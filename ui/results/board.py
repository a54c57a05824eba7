"""The "Results" tab: a card for all that is selected, then for each pinned query. Cards are made as they come near."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from elicit.study.expressions import Quantity

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.column import Column
from ..widgets.labels import Paragraph, wrapped_label
from . import sections
from .bounding import Bounding
from .card import ResultCard
from .overview import Overview
from .query_line import QueryLine
from .sections import Item, Sections, Whole

Card = ResultCard | Overview
_MADE_AT_ONCE, _MADE_IN_A_FRAME = 5, 2
"""A short list has its first cards at once. Others come a few at a time, so that the window goes on answering."""
_KEPT_NEAR = 12
"""Cards further than this from the view go again."""
_SEARCH_ABOVE = 6
_USUAL_LINES = 12
_NOT_FOR_THE_CASE = "These leave out what you know of your case. The graph and “For this case” take it in."


class _Slot(QWidget):
    """Holds a card's place until it is made."""

    def __init__(self) -> None:
        super().__init__()
        self.card: Card | None = None
        self._layout: QVBoxLayout | None = None
        self.setMinimumHeight(_USUAL_LINES * self.fontMetrics().height())

    def fill(self, card: Card) -> None:
        self.card = card
        self._layout = self._layout or QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(card)
        self.setMinimumHeight(0)
        card.show()

    def vacate(self) -> None:
        """It keeps its height, and a card that has the focus."""
        if self.card and not self.isAncestorOf(self.window().focusWidget() or self.window()):
            self.setMinimumHeight(self.height())
            self.card.hide()
            self.card.deleteLater()
            self.card = None


class Board(QWidget):
    def __init__(self, document: Document, live: Live, bounding: Bounding) -> None:
        super().__init__()
        self._document, self._live, self._bounding = document, live, bounding
        self._lull = Lull(document, live, self)
        self.headings: dict[str, QWidget] = {}
        self._slots: dict[Item, _Slot] = {}
        self._seen: list[Card] = []
        self._listed: Sections = {}
        self._pinned: set[Quantity] = set()
        self._listed_from: object = None
        self._outdated = False
        self.query = QueryLine(document)
        self.search = QLineEdit(placeholderText="Search these results", clearButtonEnabled=True)
        self.search.addAction(theme.icon("magnify", "faint"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setAccessibleName("Search the results")
        self.case_note = Paragraph("stated")
        self.column = Column("Results", spacing=6)
        self._lay_out()
        document.changed.connect(self._rebuild)
        document.opened.connect(self._catch_up)
        document.leaving.connect(self._start_afresh)
        document.selection_changed.connect(self._show_selection)
        document.case_changed.connect(self._note_case)
        live.updated.connect(self._refresh)
        bounding.updated.connect(self._refresh)
        document.names_changed.connect(self._refresh)
        self._lull.began.connect(self._refresh)
        self.column.view_changed.connect(lambda: live.turns.do(self._watch))
        self.query.pinned.connect(self._reveal)
        self.search.textChanged.connect(self._show_matches)
        self._rebuild()

    @property
    def listed(self) -> list[Item]:
        return list(self._slots)

    @property
    def cards(self) -> dict[Quantity, ResultCard]:
        """Those that have been made."""
        return {card.quantity: card for slot in self._slots.values() if isinstance(card := slot.card, ResultCard)}

    @property
    def overviews(self) -> list[Overview]:
        return [slot.card for slot in self._slots.values() if isinstance(slot.card, Overview)]

    def _lay_out(self) -> None:
        layout, searching = QVBoxLayout(self), QVBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        searching.setContentsMargins(6, 0, 6, 0)
        searching.addWidget(self.case_note)
        searching.addWidget(self.search)
        layout.addWidget(self.query)
        layout.addLayout(searching)
        layout.addWidget(self.column, 1)

    def _rebuild(self) -> None:
        study, selection = self._document.study, self._document.selection
        source = sections.chosen(study, selection), study.queries
        if source != self._listed_from or not study.queries:
            self._listed_from = source
            listed, pinned = sections.sections(study, selection), {query.quantity for query in study.queries}
            if (listed, pinned) != (self._listed, self._pinned):
                self._listed, self._pinned = listed, pinned
                self._outdated = True
                self.column.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        if self._outdated:
            self._live.turns.do(self._catch_up)
        if any(isinstance(card, Overview) for card in self._seen):
            self.column.recheck()  # an edit can change what it is drawn from
        self._refresh()

    def _catch_up(self) -> None:
        """In a large study this waits until the other views are painted. Till then the cards are left alone."""
        if self._outdated:
            self._arrange()
            self.column.recheck()

    def _arrange(self) -> None:
        listed = sections.matching(self._listed, self.search.text())
        self._outdated = False
        self.column.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, False)
        self.headings = {text: self.headings.get(text) or _heading(text) for text in listed}
        self._slots = {item: self._slots.get(item) or _Slot() for items in listed.values() for item in items}
        kept = {slot.card for slot in self._slots.values()}
        self._seen = [card for card in self._seen if card in kept]
        if not self._live.turns.large:
            self._make(self.listed[: _MADE_AT_ONCE if len(self._slots) <= _KEPT_NEAR else 1])
        for quantity, card in self.cards.items():
            card.show_pinned(quantity in self._pinned)
        self.search.setVisible(bool(self.search.text()) or len(self._slots) > _SEARCH_ABOVE)
        self.column.set_widgets(
            [w for text, items in listed.items() for w in (self.headings[text], *map(self._slots.__getitem__, items))]
        )

    def _make(self, items: Iterable[Item]) -> None:
        missing = [item for item in items if self._slots[item].card is None]
        for item in missing:
            if isinstance(item, Whole):
                self._slots[item].fill(item.kind(item.name, self._document, self._live, self._lull))
            else:
                self._slots[item].fill(card := ResultCard(item, self._document, self._live, self._lull, self._bounding))
                card.show_pinned(item in self._pinned)

    def _start_afresh(self) -> None:
        """Another study may ask the same questions, but its plots must not inherit their axes."""
        self._listed, self._listed_from = {}, None
        self.search.clear()
        self._show_matches()

    def _note_case(self) -> None:
        self.case_note.say(_NOT_FOR_THE_CASE if self._document.case else "")

    def _show_matches(self) -> None:
        self._arrange()
        self.column.verticalScrollBar().setValue(0)

    def _show_selection(self) -> None:
        self._rebuild()
        if self._document.selection:
            self.search.clear()
            self.column.verticalScrollBar().setValue(0)

    def _reveal(self, quantity: Quantity) -> None:
        self._catch_up()
        self.search.clear()
        self._make([quantity])
        self.column.reveal(self._slots[quantity])

    def _watch(self) -> None:
        if self._outdated:
            return
        slots = list(self._slots.values())
        near = self.column.span_in_view(slots)
        # One more on each side, so that Tab always has a card to go on to.
        around = [*near, max(near[0] - 1, 0), min(near[-1] + 1, len(slots) - 1)] if near else []
        listed, missing = self.listed, [index for index in dict.fromkeys(around) if slots[index].card is None]
        large, seen = self._live.turns.large, _cards_in(slots, near)
        if missing:
            self.column.recheck()
        # In a large study, a card is made in one turn and filled in the next.
        if missing and not (large and set(seen) - set(self._seen)):
            self._make(listed[index] for index in missing[: 1 if large else _MADE_IN_A_FRAME])
            for slot in slots[: max(near[0] - _KEPT_NEAR, 0)] + slots[near[-1] + _KEPT_NEAR :]:
                slot.vacate()
            self.column.order_tabs()
            seen = seen if large else _cards_in(slots, near)
        elif large and (bare := [c for c in seen if isinstance(c, ResultCard) and c.lacks_plot]):
            bare[0].lay_in_plot()
            self.column.recheck()
        for card in set(self._seen) - set(seen):
            card.provisional = True  # it will miss the edits made while it is out of view
        self._seen = seen
        asked = [card.quantity for card in seen if isinstance(card, ResultCard)]
        self._live.watch("results", asked)
        self._bounding.watch("results", asked)
        many = [quantity for card in seen if isinstance(card, Overview) for quantity in card.quantities]
        self._live.watch("overviews", many, incidental=True)
        self._refresh()

    def _refresh(self) -> None:
        """In a drag the next picture is a few milliseconds away, and the cards are drawn only once for it."""
        wait = self._lull.dragging and self._live.awaiting_picture and all(card.provisional for card in self._seen)
        for card in () if self._outdated or wait else self._seen:
            card.refresh()


def _cards_in(slots: list[_Slot], indices: Iterable[int]) -> list[Card]:
    return [card for index in indices if (card := slots[index].card)]


def _heading(text: str) -> QWidget:
    label = wrapped_label(text, faint=True, bold=text.startswith(("Selected", "Pinned")))
    label.setContentsMargins(2, 2, 2, 0)
    return label
