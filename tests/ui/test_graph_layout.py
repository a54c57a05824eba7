import random
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint

from elicit import editing
from elicit.layout.arrangement import arrange
from elicit.layout.boxes import Box, around
from elicit.study.model import Link
from elicit_ui.document import Selection
from support import canvas

board = canvas.board


def random_graph(seed, size, links):
    rng = random.Random(seed)
    sizes = {f"V{index}": (rng.choice((132, 180, 230)), rng.choice((57, 57, 105, 153))) for index in range(size)}
    return sizes, list(dict.fromkeys(Link(*rng.sample(list(sizes), 2)) for _ in range(links)))


def arranged(sizes, links):
    return {name: Box(*point, *sizes[name]) for name, point in arrange(sizes, links).items()}


def overlapping(boxes):
    return [pair for pair in combinations(boxes, 2) if boxes[pair[0]].overlaps(boxes[pair[1]], 10)]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("size", "links"), [(1, 0), (2, 6), (12, 0), (12, 7), (12, 25), (40, 80), (40, 600)])
def test_no_nodes_overlap(seed, size, links):
    sizes, links = random_graph(seed, size, links)
    boxes = arranged(sizes, links)
    assert boxes.keys() == sizes.keys() and not overlapping(boxes)


def test_causes_lie_above_effects_and_links_do_not_cross():
    links = [Link(*pair) for pair in ("AE", "BD", "CD", "AF", "CE")]
    boxes = arranged(dict.fromkeys("DEFABC", (132, 57)), links)
    assert all(boxes[parent].y < boxes[child].y for parent, child in links)
    assert all((boxes[a].x - boxes[c].x) * (boxes[b].x - boxes[d].x) >= 0 for (a, b), (c, d) in combinations(links, 2))


@pytest.mark.parametrize("links", [[], [Link("V0", f"V{index}") for index in range(1, 30)]])
def test_many_variables_do_not_stand_in_one_row(links):
    whole = around(*arranged({f"V{index}": (132, 57) for index in range(30)}, links).values())
    assert 0.5 < whole.width / whole.height < 3


def test_links_go_round_nodes(board):
    board.open("link A -> B -> C -> D -> A -> C\nlink B -> D -> C", A=(0, 0), B=(0, 110), C=(0, 220), D=(0, 330))
    for link, item in board.graph.links.items():
        points = [item.path.pointAtPercent(step / 50) for step in range(51)]
        assert not any(map(board.graph.node_at, points)), link


def test_a_link_gives_way_to_a_node_that_is_moved_onto_it(board):
    board.open("link A -> B\nvariable C", A=(0, 0), B=(420, 0), C=(210, 150))
    board.drag("C", Link("A", "B"))
    assert board.view.part_at(board.point(Link("A", "B"))) == Link("A", "B")


def test_a_link_straightens_once_the_node_in_its_way_has_left(board):
    board.open("link A -> B\nvariable C", A=(0, 0), B=(420, 200), C=(210, 100))
    item = board.graph.links[Link("A", "B")]
    assert abs(item.middle.y() - 100) > 20
    board.graph.document.edit("Move", editing.move_variables(board.study, {"C": (0, 300)}))
    assert abs(item.middle.y() - 100) < 5


def test_arranging_is_one_step(board):
    board.open("link A -> B -> C -> A\nvariable D", A=(0, 0), B=(0, 0), C=(10, 0), D=(5000, 0))
    before = board.study
    board.use("arrange")
    board.press("A")
    assert board.steps == 1 and not overlapping(board.graph.boxes) and board.in_sight() == set("ABCD")
    board.document.history.undo()
    assert board.study == before and board.in_sight() == set("ABCD")


def test_an_opened_study_is_placed_and_fitted_without_an_edit(board):
    board.open("variable V3", V3=(9000, 9000))
    assert board.view.zoom == 1.2
    board.press("+", "Left")
    sizes, links = random_graph(1, 40, 70)
    board.open("\n".join([*(f"variable {name}" for name in sizes), *(f"link {a} -> {b}" for a, b in links)]))
    assert board.in_sight() == set(sizes) and not overlapping(board.graph.boxes)
    assert board.steps == 0 and not any(variable.position for variable in board.study.variables)
    board.resize(400, 400)
    assert board.in_sight() == set(sizes)


def test_a_graph_that_was_in_sight_stays_so_when_the_panel_shrinks(board):
    board.open("link A -> B -> C")
    board.drag("C", board.point("C") + QPoint(100, 0))
    board.resize(400, 350)
    assert board.in_sight() == set("ABC")


def test_variables_that_statements_bring_move_no_others(board):
    for line in ("P(B | A) = 0.8", "P(C | A) = 0.2", "P(A | D and E) = 0.5", "P(F) = 0.1", "P(G | B) = 0.4"):
        before = board.positions
        board.state(line)
        assert before.items() < board.positions.items()
        assert not overlapping(board.graph.boxes) and board.in_sight() == set(board.study.states)


def test_the_first_move_and_its_undo_move_no_others(board):
    board.open("link A -> B -> C\nlink A -> D")
    before = board.positions
    board.drag("C", board.point("C") + QPoint(40, 0))
    assert [name for name in before if board.positions[name] != before[name]] == ["C"]
    assert {variable.name: variable.position for variable in board.study.variables} == board.positions
    board.document.history.undo()
    assert board.positions == before


def test_undo_puts_an_unplaced_variable_back(board):
    board.open("link A -> B -> C")
    before = board.positions
    board.click("B")
    board.press("F2")
    board.type("Z")
    board.press("Return")
    assert board.positions["Z"] == before["B"]
    board.document.history.undo()
    board.press("Ctrl+A", "Delete")
    board.document.history.undo()
    assert board.positions == before


def test_a_remembered_place_that_is_taken_is_given_up(board):
    board.open("variable A")
    board.state("P(B | A) = 0.5")
    board.document.history.undo()
    board.state("P(C | A) = 0.5")
    board.state("P(B | A) = 0.5")
    assert not overlapping(board.graph.boxes)


def test_selecting_from_elsewhere_brings_a_node_into_sight(board):
    board.open("link A -> B", A=(0, 0), B=(2000, 0))
    board.wheel("A", 1200)
    board.document.select(Selection(("B",)))
    assert board.in_sight() == {"B"}


def test_an_absurd_position_counts_as_none(board):
    board.open("link A -> B -> C", A=(0, 0), B=(1e300, -1e300), C=(0, 200))
    board.grab()
    assert board.in_sight() == set("ABC")
