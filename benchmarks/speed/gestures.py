"""Ordinary edits of a random study, in a round that leaves it about as large as it was."""

import random
from collections.abc import Callable
from itertools import count

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractScrollArea

from elicit.study.model import Link, Study
from elicit_ui.document import Selection
from elicit_ui.graph import edits
from elicit_ui.statements.card import Card
from elicit_ui.window import MainWindow

from .sliding import LEFT, NO_KEYS, holding


class Editor:
    """`pause` is called between the parts of a gesture, and has to let the window show each."""

    def __init__(self, window: MainWindow, pause: Callable[[], object], seed: int = 0) -> None:
        self._window, self._document, self._view = window, window.document, window.graph.view
        self._pause, self._rng, self._numbers = pause, random.Random(seed), count(1)
        self.round = (
            self.slide,
            self.add_and_delete_statement,
            self.leave_out_and_use,
            self.add_and_remove_link,
            self.move_node,
            self.rename_node,
            self.delete_node_and_undo,
            self.undo_and_redo,
            self.select,
            self.scroll,
        )

    def slide(self) -> None:
        card = self._card()
        for slider in (card.controls.values[0].slider, card.reliability):
            start = slider.value() / slider.maximum()
            with holding(self._window, slider) as hand:
                for step in (0.03, 0.06, -0.03, self._rng.uniform(-0.02, 0.02)):
                    hand.move(min(max(start + step, 0.05), 0.95))
                    self._pause()

    def add_and_delete_statement(self) -> None:
        entry, (a, b) = self._window.statements.entry, self._names(2)
        entry.setText(f"P({a} | {b}) = {self._rng.randint(3, 7)} of 10")
        QTest.keyClick(entry, Qt.Key.Key_Return)
        self._pause()
        self._window.statements.card(self._study.statements[-1].id).delete_button.click()
        self._pause()

    def leave_out_and_use(self) -> None:
        card = self._card()
        for _ in range(2):
            card.switch.click()
            self._pause()

    def add_and_remove_link(self) -> None:
        links = (Link(*self._names(2)) for _ in count())
        link = next(link for link in links if {link, link.reversed()}.isdisjoint(self._study.links))
        edits.draw_link(self._document, link)
        self._pause()
        self._select(Selection(links=(link,)))
        edits.delete_selected(self._document)
        self._pause()
        self._select(Selection())

    def move_node(self) -> None:
        viewport, start = self._view.viewport(), self._view.node_centre(*self._names(1))
        QTest.mousePress(viewport, LEFT, NO_KEYS, start)
        self._pause()
        for offset in (12, 20, 28, 12, 0):
            QTest.mouseMove(viewport, start + QPoint(offset, offset))
            self._pause()
        QTest.mouseRelease(viewport, LEFT, NO_KEYS, start)
        self._pause()
        self._select(Selection())

    def rename_node(self) -> None:
        (name,) = self._names(1)
        self._select(Selection((name,)))
        edits.rename(self._view.graph, name, f"V{next(self._numbers)}")
        self._pause()
        self._select(Selection())

    def delete_node_and_undo(self) -> None:
        self._select(Selection(tuple(self._names(1))))
        edits.delete_selected(self._document)
        self._pause()
        self._command("undo")

    def undo_and_redo(self) -> None:
        for name in ("undo", "undo", "redo", "redo"):
            self._command(name)

    def select(self) -> None:
        for selection in (*(Selection((name,)) for name in self._names(2)), Selection()):
            self._select(selection)

    def scroll(self) -> None:
        window = self._window
        areas: tuple[QAbstractScrollArea, ...] = (
            window.statements.list,
            window.conflicts.list,
            window.results.board.column,
        )
        for bar in (area.verticalScrollBar() for area in areas):
            for place in (bar.value() + 100, bar.value() + 200, self._rng.randint(0, bar.maximum()), 0):
                bar.setValue(place)
                self._pause()

    @property
    def _study(self) -> Study:
        study: Study = self._document.study
        return study

    def _names(self, how_many: int) -> list[str]:
        return self._rng.sample(list(self._study.states), how_many)

    def _card(self) -> Card:
        card = self._window.statements.card(self._rng.choice(self._study.statements).id)
        self._pause()
        return card

    def _select(self, selection: Selection) -> None:
        self._document.select(selection)
        self._pause()

    def _command(self, name: str) -> None:
        self._window.commands[name].trigger()
        self._pause()
