"""Edits keep a study consistent: its statements' text always reads back as their claims."""

import contextlib
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicit import editing
from elicit.errors import InputError
from elicit.formats import native
from elicit.study.model import Link, Statement, Study, Variable
from support import strategies, texts
from support.texts import refusal


@pytest.fixture
def study():
    return texts.study(
        "variable Weather: sun, rain, snow",
        "link Weather -> Late -> Fired",
        "Clinic: P(Late | Weather = snow) = 80% ± 10%  # seen often",
        "P(Weather) = [0.6, 0.3, 0.1] n=30",
        "pr(fired) = 1 of 20",
        "? odds(Weather in {sun, snow} | Late)",
    )


def lines(study):
    return [item.text for item in (*study.statements, *study.queries)]


def kept(*states):
    return [(state, state) for state in states]


def test_adding_and_moving_variables():
    study = editing.add_variable(Study(), " variable1 ", (1, 2))
    study = editing.add_variable(study, editing.unused_name(study), states=("a", "b"))
    moved = editing.move_variables(study, {"Variable2": (3, 4)})
    assert moved.variables == (Variable("variable1", position=(1, 2)), Variable("Variable2", ("a", "b"), (3, 4)))


@pytest.mark.parametrize(("name", "cause"), [("LATE", "already"), (" \u200b", "empty"), ("a\x07", "control")])
def test_bad_names_are_refused(study, name, cause):
    assert cause in refusal(editing.add_variable, study, name).cause
    assert cause in refusal(editing.rename_variable, study, "Fired", name).cause


def test_renaming_reaches_everything_that_names_the_variable_and_nothing_else(study):
    renamed = editing.rename_variable(study, "weather", "The sky")
    assert renamed.links == (("The sky", "Late"), ("Late", "Fired"))
    assert lines(renamed) == [
        'P(Late | "The sky" = snow) = 0.8 ± 0.1',
        'P("The sky") = [0.6, 0.3, 0.1] n=30',
        "pr(fired) = 1 of 20",
        'odds("The sky" in {sun, snow} | Late)',
    ]
    first = renamed.statement(1)
    assert (first.source, first.note) == ("Clinic", "seen often")


def test_renaming_may_change_only_the_letter_case(study):
    assert editing.rename_variable(study, "Late", "LATE").variable("late").name == "LATE"


def test_edits_that_change_nothing_keep_the_typed_text(study):
    assert editing.rename_variable(study, "Late", "Late") is study
    assert editing.set_states(study, "Late", kept("true", "false")) is study
    assert editing.with_claim(study.statement(3), study.statement(3).claim) is study.statement(3)


def test_states_can_be_renamed_reordered_and_added(study):
    changed = editing.set_states(study, "Weather", [("snow", "ice"), (None, "fog"), ("sun", "rain"), ("rain", "sun")])
    assert lines(changed) == [
        "P(Late | Weather = ice) = 0.8 ± 0.1",
        "P(Weather) = [0.1, 0, 0.6, 0.3] n=30",
        "pr(fired) = 1 of 20",
        "odds(Weather in {ice, rain} | Late)",
    ]


def test_a_state_that_was_just_added_can_be_removed_again(study):
    added = editing.set_states(study, "Weather", [*kept("sun", "rain", "snow"), (None, "fog")])
    assert editing.set_states(added, "Weather", kept("sun", "rain", "snow")).statement(2) == study.statement(2)


def test_a_new_state_does_not_make_a_bare_row_more_reliable():
    study = texts.study("variable W: a, b", "P(W) = [0.4, 0.6]")
    added = editing.set_states(study, "W", [*kept("a", "b"), (None, "c")])
    assert added.statement(1).claim.cases == pytest.approx(study.statement(1).claim.cases, abs=0.5)


@pytest.mark.parametrize("states", [("sun", "rain"), ("sun", "snow")])
def test_a_state_in_use_cannot_be_removed(study, states):
    assert "is used" in refusal(editing.set_states, study, "Weather", kept(*states)).cause


def test_a_variable_can_become_true_or_false_and_back():
    study = texts.study("variable S: no, yes", "P(S = no) = 0.7", "P(S) = [0.7, 0.3]")
    boolean = editing.set_states(study, "S", [("yes", "True"), ("no", "False")])
    assert lines(boolean) == ["P(not S) = 0.7", "P(S) = [0.3, 0.7]"]
    named = editing.set_states(boolean, "S", [("true", "ill"), ("false", "well")])
    assert lines(named) == ["P(S != ill) = 0.7", "P(S) = [0.3, 0.7]"]


def test_a_variable_takes_its_links_statements_and_queries_with_it(study):
    rest = editing.remove(study, ["Weather"])
    assert (list(rest.states), rest.links, lines(rest)) == (["Late", "Fired"], (("Late", "Fired"),), [lines(study)[2]])


def test_links(study):
    back = Link("Fired", "Late")
    linked = editing.add_links(study, [back, back, study.links[0]])
    assert linked.links == (*study.links, back)
    assert editing.remove(linked, links=[back]) == study
    assert "itself" in refusal(editing.add_links, study, [Link("Late", "Late")]).cause


def test_statements_keep_their_ids_and_places(study):
    added = editing.put_statement(study, texts.statement("P(A) = 0.5"), [Variable("A")])
    first = added.statement(1)
    changed = editing.put_statement(added, editing.with_claim(first, first.claim.with_value(0, 0.5)))
    assert lines(changed)[0] == "P(Late | Weather = snow) = 0.5 ± 0.1"
    assert [statement.id for statement in editing.remove_statement(changed, 2).statements] == [1, 3, 4]


def test_a_statement_cannot_bring_a_variable_that_exists(study):
    assert (
        "already" in refusal(editing.put_statement, study, texts.statement("P(late) = 0.5"), [Variable("late")]).cause
    )


def test_a_quantity_is_pinned_once(study):
    query = editing.query_for(texts.quantity("pr(A)"))
    pinned = editing.pin(study, query, [Variable("A")])
    assert lines(pinned)[-1] == "P(A)"
    assert editing.pin(pinned, replace(query, text="p(a)")) is pinned
    assert editing.unpin(pinned, query.quantity).queries == study.queries


@strategies.repeatable
@given(st.data())
def test_an_edited_study_saves_and_opens_unchanged(data):
    pool = data.draw(strategies.variables)
    study = Study(pool, queries=(editing.query_for(data.draw(strategies.quantities(pool, 1))),))
    for claim in data.draw(st.lists(strategies.claims(pool), max_size=2)):
        study = editing.put_statement(study, Statement(claim, claim.notation()))
    variable, states = data.draw(st.sampled_from(pool)), data.draw(strategies.states)
    origins = [*data.draw(st.permutations(variable.states)), None, None]
    with contextlib.suppress(InputError):
        study = editing.set_states(study, variable.name, list(zip(origins, states, strict=False)))
    with contextlib.suppress(InputError):
        study = editing.rename_variable(study, variable.name, data.draw(strategies.name))
    assert native.read(native.write(study)) == study
