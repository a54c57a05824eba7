"""The list of cards: which statements it shows, in full or in brief, and how the keys move through it."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from ..document import Document
from ..sampling.live import Live
from .anchored import AnchoredList
from .brief import Brief
from .card import Card
from .stock import Stock

_USUAL_HEIGHT = 182
_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -3, Qt.Key.Key_PageDown: 3}


class CardList(AnchoredList):
    """`after` is the widget from which Tab leads into the cards. If `compact`, all are brief but the `unfolded` one."""

    form_wanted = Signal(int)

    def __init__(self, document: Document, live: Live, after: QWidget) -> None:
        super().__init__()
        self.compact = self._held = False
        self.unfolded: int | None = None
        self._stock = Stock(document, live, self.viewport())
        self._live, self._after = live, after
        self._tab_stops: list[QWidget] = []
        self._brief_height = Brief.height_in(self)
        self.setAccessibleName("Statements")
        self._stock.form_wanted.connect(self.form_wanted)
        self._stock.fold_wanted.connect(self._fold)
        live.turns.join().connect(self._show_results)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def hold(self) -> None:
        """Until `show_statements`, the cards may be of statements that have gone, and are left alone."""
        self._set_held(True)

    def show_statements(self, ids: Sequence[int], from_top: bool = False) -> None:
        self._set_held(False)
        focused = self._focused()
        place = self.ids.index(focused) if focused is not None and focused not in ids else None
        same, self.ids = ids == self.ids and not from_top, ids
        for id in self.cards.keys() - ids:
            self._stock.take_back(self.cards.pop(id))
        for card in list(self.cards.values()):
            card.follow()
        if same and any(isinstance(card, Card) and card.sliding for card in self.cards.values()):
            return  # if its height changes, its layout says so
        at_top = focused is None and not self.verticalScrollBar().value()
        self._arrange((0, 0) if from_top or at_top else None)
        if place is not None and ids:
            self.reveal(ids[min(place, len(ids) - 1)]).setFocus()

    def set_compact(self, compact: bool) -> None:
        self.compact, self.unfolded = compact, None
        self._heights.clear()
        self._arrange()

    def unfold(self, id: int) -> Card:
        self._set_unfolded(id, id)
        card = self.reveal(id)
        assert isinstance(card, Card)
        return card

    def highlight(self, id: int | None) -> None:
        for each, card in self.cards.items():
            card.highlight(each == id)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = self._focused()
        steps = _STEPS | {Qt.Key.Key_Home: -len(self.ids), Qt.Key.Key_End: len(self.ids)}
        if focused is None or event.key() not in steps:
            event.ignore()
            return
        index = self.ids.index(focused) + steps[Qt.Key(event.key())]
        self.reveal(self.ids[min(max(index, 0), len(self.ids) - 1)]).setFocus()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self._live.turns.make_room()
        super().scrollContentsBy(dx, dy)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        focused = self._focused()
        if old and old.isVisible() and new and focused is not None and not self._arranging and self.isAncestorOf(new):
            self.highlight(focused)
            self._bring_into_view(self.cards[focused], new)

    def _fold(self, id: int, folded: bool) -> None:
        self._set_unfolded(None if folded else id, id)
        self.reveal(id).setFocus()

    def _set_unfolded(self, unfolded: int | None, staying: int) -> None:
        if self.unfolded is not None and self.compact:
            self._heights.pop(self.unfolded, None)
        self.unfolded = unfolded
        if card := self.cards.get(staying):
            # An anchor far out of view would have all the cards between made.
            self._arrange((self.ids.index(staying), min(max(card.y(), -card.height()), self.viewport().height())))

    def _set_held(self, held: bool) -> None:
        self._held = held
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, held)

    def _arrange(self, anchor: tuple[int, int] | None = None) -> None:
        if not self._held:
            self._live.turns.claim_way()
            super()._arrange(anchor)

    def _show_results(self) -> None:
        if self._held:
            return
        for card in self.cards.values():
            card.show_results()
        if self.compact and self.ids and not QApplication.mouseButtons():
            self._stock.lay_in(self.ids[0], Card)

    def _usual_height(self) -> int:
        return self._brief_height if self.compact else _USUAL_HEIGHT

    def _settle(self, index: int, y: int) -> set[int]:
        """After a jump, the tiles that were in view serve the statements that come into it."""
        reach = (self.viewport().height() + abs(y)) // self._brief_height + 2
        self._release(keeping=self.ids[max(index - reach, 0) : index + reach])
        return super()._settle(index, y)

    def _release(self, keeping: Iterable[int]) -> None:
        """A card out of view lives on while it has the focus or holds typing."""
        for id in self.cards.keys() - {*keeping, self._focused()}:
            if not self.cards[id].unfinished:
                self._stock.take_back(self.cards.pop(id))

    def _measure(self, id: int) -> int:
        old = self.cards.get(id)
        full = not self.compact or id == self.unfolded or bool(old and old.unfinished)
        card = self.cards[id] = self._stock.tile_for(id, Card if full else Brief, old)
        if isinstance(card, Card):
            card.fold_button.setVisible(self.compact)
        return card.heightForWidth(self.viewport().width()) if full else self._brief_height

    def _place(self, wanted: set[int]) -> None:
        self._release(keeping=wanted)
        self._stock.hide_spare()
        if not self.ids:
            self.verticalScrollBar().setRange(0, 0)
        tops, offset = self._tops(), self.verticalScrollBar().value()
        places, width = sorted((self.ids.index(id), id) for id in self.cards), self.viewport().width()
        cards = [self.cards[id] for _, id in places]
        for (index, id), card in zip(places, cards, strict=True):
            card.setGeometry(0, tops[index] - offset, width, self._heights.get(id) or card.height())
        self._live.watch("statements", [quantity for card in cards for quantity in card.quantities])
        self._chain([stop for card in cards for stop in card.tab_stops])

    def _chain(self, stops: list[QWidget]) -> None:
        if stops != self._tab_stops:
            self._tab_stops = stops
            for first, second in pairwise([self._after, *stops]):
                QWidget.setTabOrder(first, second)
