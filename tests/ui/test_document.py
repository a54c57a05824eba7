from dataclasses import replace

from elicit import editing
from elicit.formats import text
from elicit.study.model import Link
from elicit_ui.document import Selection

STUDY = text.read("variable Weather: sun, rain\nlink Weather -> Late\nP(Late) = 0.2")


def drag(document, *places):
    for place in places:
        document.edit("Move", editing.move_variables(document.study, {"Late": place}), gesture="move")
    document.end_gesture()


def test_an_edit_is_undone_and_redone(document):
    document.open(STUDY)
    edited = editing.add_variable(STUDY, "Fired")
    document.edit("Add", edited)
    document.history.undo()
    assert document.study == STUDY
    assert document.history.isClean()
    document.history.redo()
    assert document.study == edited


def test_an_edit_that_changes_nothing_is_no_step(document):
    document.open(STUDY)
    document.edit("Nothing", replace(STUDY))
    assert document.history.count() == 0


def test_each_drag_is_one_step(document):
    document.open(STUDY)
    drag(document, (1, 1), (2, 2))
    drag(document, (3, 3), (4, 4))
    assert document.history.count() == 2
    document.history.undo()
    assert document.study.variable("Late").position == (2, 2)


def test_a_drag_back_to_its_start_is_no_step(document):
    document.open(editing.move_variables(STUDY, {"Late": (0, 0)}))
    drag(document, (1, 1), (0, 0))
    assert document.history.count() == 0
    assert document.history.isClean()


def test_the_selection_and_the_case_never_name_what_has_gone(document):
    document.open(STUDY)
    document.select(Selection(("Weather", "Late"), (Link("Weather", "Late"),)))
    document.set_case({"Weather": "sun"})
    seen = []
    document.changed.connect(lambda: seen.append((document.selection, document.case)))
    document.edit("Delete", editing.remove(STUDY, ["Weather"]))
    assert seen == [(Selection(("Late",)), {})]


def test_opening_starts_afresh(document):
    document.open(STUDY)
    drag(document, (1, 1))
    document.select(Selection(("Late",)))
    document.open(STUDY)
    assert not document.selection
    assert not document.history.canUndo()
