"""A scrolling list that has widgets only for the cards in view.

Cards differ in height, and a height is known only once the card has been made. So the list is laid out from an anchor,
one card and its place in the viewport, and the scroll bar follows from that. Whatever grows or shrinks elsewhere, the
card under the user's hand stays where it is.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, repeat

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QWidget

from .tile import Tile

_GAP = 4
_RELAYOUT = (QEvent.Type.Resize, QEvent.Type.LayoutRequest, QEvent.Type.Show)


class AnchoredList(QAbstractScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.ids: Sequence[int] = ()
        self.cards: dict[int, Tile] = {}
        self._heights: dict[int, int] = {}
        self._sums, self._summed_from = [0], object()
        self._arranging = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)
        self.setViewportMargins(0, 0, 3, 0)
        self.verticalScrollBar().setSingleStep(24)

    def reveal(self, id: int) -> Tile:
        """Scroll no further than it takes to see the whole card."""
        index = self.ids.index(id)
        if id not in self.cards:
            above = self._tops()[index] < self.verticalScrollBar().value()
            self._arrange((index, 0 if above else self.viewport().height()))
        self._bring_into_view(self.cards[id], self.cards[id])
        return self.cards[id]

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

    def _focused(self) -> int | None:
        widget = self.window().focusWidget()
        return next((id for id, card in self.cards.items() if widget and card.isAncestorOf(widget)), None)

    def _bring_into_view(self, card: Tile, part: QWidget) -> None:
        top = part.mapTo(self.viewport(), QPoint()).y()
        wanted = max(min(top, self.viewport().height() - part.height()), 0)
        if wanted != top:
            self._arrange((self.ids.index(card.statement.id), card.y() + wanted - top))

    def _tops(self) -> list[int]:
        """Where each card starts in the whole list, and last where the list ends."""
        usual = self._usual_height()
        if (self.ids, self._heights, usual) != self._summed_from:
            self._summed_from = self.ids, dict(self._heights), usual
            heights = map(self._heights.get, self.ids, repeat(usual))
            self._sums = list(accumulate(map(_GAP.__add__, heights), initial=0))
        return self._sums

    def _anchor(self) -> tuple[int, int]:
        """The index and place of the card that has the focus if it is in view, or else of the first one in view."""
        sight = self.viewport().rect()
        in_view = [id for id, card in self.cards.items() if card.geometry().intersects(sight)]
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
        last, top, room = index, y, self.viewport().height()
        while last < len(self.ids):
            last, beyond, top = last + 1, top >= room, top + self._pitch(last)
            if beyond:
                break
        first, top = index, y
        while first > 0:
            first, beyond, top = first - 1, top <= 0, top - self._pitch(first - 1)
            if beyond:
                break
        return set(self.ids[first:last])

    def _pitch(self, index: int) -> int:
        id = self.ids[index]
        self._heights[id] = self._measure(id)
        return self._heights[id] + _GAP

    def _usual_height(self) -> int:
        """That of a card which has not been measured."""
        raise NotImplementedError

    def _measure(self, id: int) -> int:
        """Put the statement's card in `cards`, and give its height."""
        raise NotImplementedError

    def _place(self, wanted: set[int]) -> None:
        """Move these cards to their places, and let the others go."""
        raise NotImplementedError
