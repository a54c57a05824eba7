import random

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from elicit.study.links import all_links
from support import canvas

board = canvas.board
KEYS = "N F2 L L Return Return Esc Tab Tab Shift+Tab Space Left Down Delete D R A F + - Ctrl+A X".split()  # noqa: SIM905


def anywhere(board, rng):
    spot = QPoint(rng.randrange(10, 550), rng.randrange(10, 330))
    return rng.choice([spot, *board.graph.parts, *map(board.view.port_centre, board.graph.nodes)])


def act(board, rng):
    history = board.document.history
    match rng.randrange(12):
        case 0:
            board.click(anywhere(board, rng))
        case 1:
            board.double_click(anywhere(board, rng))
        case 2 | 3:
            end = board.point(anywhere(board, rng))
            board.drag(anywhere(board, rng), end, release=False)
            if rng.random() < 0.3:
                act(board, rng)
            board.release(end)
        case 4:
            rng.choice([history.undo, history.redo])()
        case 5:
            board.state("P({} | {}) = 0.7".format(*rng.sample("ABCDEFG", 2)))
        case _:
            if not board.canvas.isAncestorOf(QApplication.focusWidget()):
                board.view.setFocus()
            board.press(rng.choice(KEYS))


@pytest.mark.parametrize("seed", range(3))
def test_the_canvas_matches_the_study_whatever_is_done(board, live, seed):
    rng = random.Random(seed)
    live.pause()
    board.open("link A -> B -> C\nP(D | C) = 0.3")
    start = board.study
    for _ in range(300):
        act(board, rng)
        assert board.graph.nodes.keys() == board.study.states.keys()
        assert board.graph.links.keys() == set(all_links(board.study))
        assert all(v.position in (None, board.positions[v.name]) for v in board.study.variables)
    board.view.end_gesture()
    assert len(board.items) == len(board.graph.parts)
    board.document.history.setIndex(0)
    assert board.study == start
