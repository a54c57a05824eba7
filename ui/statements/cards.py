"""A scrolling list that has widgets only for the cards in view.

Cards differ in height, and a height is known only once the card has been made. So the list is laid out from an anchor,
one card and its place in the viewport, and the scroll bar follows from that. Whatever grows or shrinks elsewhere, the
card under the user's hand stays where it is.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QFrame, QWidget

from ..document import Document
from ..live import Live
from .brief import Brief
from .card import Card
from .stock import Stock
from .tile import Tile

_GAP = 4
_USUAL_HEIGHT = 165
_STEPS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -3, Qt.Key.Key_PageDown: 3}
_RELAYOUT = (QEvent.Type.Resize, QEvent.Type.LayoutRequest, QEvent.Type.Show)


class CardList(QAbstractScrollArea):
    """`after` is the widget from which Tab leads into the cards. If `compact`, all are brief but the `unfolded` one."""

    form_wanted = Signal(int)

    def __init__(self, document: Document, live: Live, after: QWidget) -> None:
        super().__init__()
        self.ids: Sequence[int] = ()
        self.cards: dict[int, Tile] = {}
        self.compact = False
        self.unfolded: int | None = None
        self._stock = Stock(document, live, self.viewport())
        self._document, self._live, self._after = document, live, after
        self._heights: dict[int, int] = {}
        self._tab_stops: list[QWidget] = []
        self._arranging = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Statements")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)
        self.setViewportMargins(0, 0, 3, 0)
        self.verticalScrollBar().setSingleStep(24)
        self._stock.form_wanted.connect(self.form_wanted)
        self._stock.fold_wanted.connect(self._fold)
        live.updated.connect(self._show_results)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def show_statements(self, ids: Sequence[int], from_top: bool = False) -> None:
        focused = self._focused()
        place = self.ids.index(focused) if focused is not None and focused not in ids else None
        self.ids = ids
        for id in self.cards.keys() - ids:
            self._stock.take_back(self.cards.pop(id))
        for id, card in list(self.cards.items()):
            card.follow(self._document.study.statement(id))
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

    def reveal(self, id: int) -> Tile:
        """Scroll no further than it takes to see the whole card."""
        index = self.ids.index(id)
        if id not in self.cards:
            above = self._tops()[index] < self.verticalScrollBar().value()
            self._arrange((index, 0 if above else self.viewport().height()))
        self._bring_into_view(self.cards[id], self.cards[id])
        return self.cards[id]

    def highlight(self, id: int | None) -> None:
        for each, card in self.cards.items():
            card.highlight(each == id)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() in _RELAYOUT:
            self._arrange()
        return super().viewportEvent(event)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if self._arranging or not self.ids:
            return
        bar, tops = self.verticalScrollBar(), self._tops()
        if bar.value() == bar.maximum():
            self._arrange((len(self.ids) - 1, 0 if tops[-1] - tops[-2] < bar.pageStep() else tops[-2] - bar.value()))
        else:
            index = min(bisect_left(tops, bar.value()), len(self.ids) - 1)
            self._arrange((index, tops[index] - bar.value()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = self._focused()
        steps = _STEPS | {Qt.Key.Key_Home: -len(self.ids), Qt.Key.Key_End: len(self.ids)}
        if focused is None or event.key() not in steps:
            event.ignore()
            return
        index = self.ids.index(focused) + steps[Qt.Key(event.key())]
        self.reveal(self.ids[min(max(index, 0), len(self.ids) - 1)]).setFocus()

    def _focused(self) -> int | None:
        widget = self.window().focusWidget()
        return next((id for id, card in self.cards.items() if widget and card.isAncestorOf(widget)), None)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        focused = self._focused()
        if old and old.isVisible() and new and focused is not None and not self._arranging and self.isAncestorOf(new):
            self.highlight(focused)
            self._bring_into_view(self.cards[focused], new)

    def _bring_into_view(self, card: Tile, part: QWidget) -> None:
        top = part.mapTo(self.viewport(), QPoint()).y()
        wanted = max(min(top, self.viewport().height() - part.height()), 0)
        if wanted != top:
            self._arrange((self.ids.index(card.statement.id), card.y() + wanted - top))

    def _fold(self, id: int, folded: bool) -> None:
        self._set_unfolded(None if folded else id, id)
        self.reveal(id).setFocus()

    def _set_unfolded(self, unfolded: int | None, staying: int) -> None:
        if self.unfolded is not None and self.compact:
            self._heights.pop(self.unfolded, None)
        self.unfolded = unfolded
        if card := self.cards.get(staying):
            self._arrange((self.ids.index(staying), card.y()))

    def _show_results(self) -> None:
        for card in self.cards.values():
            card.show_results()

    def _tops(self) -> list[int]:
        """Where each card starts in the whole list, and last where the list ends."""
        usual = Brief.height_in(self) if self.compact else _USUAL_HEIGHT
        return list(accumulate((self._heights.get(id, usual) + _GAP for id in self.ids), initial=0))

    def _anchor(self) -> tuple[int, int]:
        """The index and place of the card that has the focus if it is in view, or else of the first one in view."""
        in_view = [id for id, card in self.cards.items() if card.geometry().intersects(self.viewport().rect())]
        if not in_view:
            offset, tops = self.verticalScrollBar().value(), self._tops()
            index = min(bisect_left(tops, offset), len(self.ids) - 1)
            return index, tops[index] - offset
        focused = self._focused()
        id = focused if focused is not None and focused in in_view else min(in_view, key=self.ids.index)
        return self.ids.index(id), self.cards[id].y()

    def _arrange(self, anchor: tuple[int, int] | None = None) -> None:
        if self._arranging:
            return
        self._arranging = True
        try:
            wanted = self._settle(*(anchor or self._anchor())) if self.ids else set()
            self._place(wanted)
        finally:
            self._arranging = False

    def _settle(self, index: int, y: int) -> set[int]:
        """Measure the cards around the anchor, moving it until no gap is left at either end. Gives their ids."""
        bar, room = self.verticalScrollBar(), self.viewport().height()
        while True:
            wanted, tops = self._measure_around(index, y), self._tops()
            most = max(tops[-1] - _GAP - room, 0)
            offset = min(max(tops[index] - y, 0), most)
            if offset == tops[index] - y:
                break
            y = tops[index] - offset
        bar.setRange(0, most)
        bar.setPageStep(room)
        bar.setValue(offset)
        return wanted

    def _measure_around(self, index: int, y: int) -> set[int]:
        """One card beyond each edge is made too, so that Tab has somewhere to go."""
        last, top = index, y
        while last < len(self.ids):
            last, beyond, top = last + 1, top >= self.viewport().height(), top + self._measure(self.ids[last])
            if beyond:
                break
        first, top = index, y
        while first > 0:
            first, beyond, top = first - 1, top <= 0, top - self._measure(self.ids[first - 1])
            if beyond:
                break
        return set(self.ids[first:last])

    def _measure(self, id: int) -> int:
        old = self.cards.get(id)
        full = not self.compact or id == self.unfolded or bool(old and old.unfinished)
        card = self.cards[id] = self._stock.tile_for(id, Card if full else Brief, old)
        if isinstance(card, Card):
            card.fold_button.setVisible(self.compact)
        self._heights[id] = card.heightForWidth(self.viewport().width()) if full else Brief.height_in(self)
        return self._heights[id] + _GAP

    def _place(self, wanted: set[int]) -> None:
        """A card out of view lives on while it has the focus or holds typing."""
        if not self.ids:
            self.verticalScrollBar().setRange(0, 0)
        focused, tops, offset = self._focused(), self._tops(), self.verticalScrollBar().value()
        for id, card in list(self.cards.items()):
            if id in wanted or id == focused or card.unfinished:
                height = self._heights.get(id, card.height())
                card.setGeometry(0, tops[self.ids.index(id)] - offset, self.viewport().width(), height)
            else:
                self._stock.take_back(self.cards.pop(id))
        cards = [self.cards[id] for id in sorted(self.cards, key=self.ids.index)]
        self._live.watch("statements", [quantity for card in cards for quantity in card.quantities])
        self._chain([stop for card in cards for stop in card.tab_stops])

    def _chain(self, stops: list[QWidget]) -> None:
        if stops != self._tab_stops:
            self._tab_stops = stops
            for first, second in pairwise([self._after, *stops]):
                QWidget.setTabOrder(first, second)
