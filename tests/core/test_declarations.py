"""Numeric variables and the prior: how they are read, written and edited."""

import pytest

from elicit import editing
from elicit.formats import native, text
from elicit.language.notation import quantity_text
from elicit.language.words import quantity_words
from elicit.study.expressions import And, Is, Level, Mean, Not, Or, Probability, Threshold
from elicit.study.model import Prior, Study, Variable
from support.texts import quantity, refusal, study

DOSE = "variable Dose: 0 .. 40"
FROM_5, TO_10 = Threshold("Dose", ">=", 5), Threshold("Dose", "<=", 10)


def lines(edited):
    assert native.read(native.write(edited)) == edited
    return [item.text for item in (*edited.statements, *edited.queries)]


@pytest.mark.parametrize(
    ("ends", "spellings"),
    [
        ((0, 40), ["0 .. 40", "0..40", "0...40.", "0 … 40", "0 to 40", "0-40", "0 – 40", "[0,40]"]),
        ((-2.5, -0.5), ["-2.5..-0.5", "−2,5 .. −0,5", "-2,5 to -0,5", "[-2,5; -0,5]"]),
        ((0, 1e6), ["0 .. 1e6", "0 .. 1,000,000", "0 .. 1 000 000", "0 .. 1.000.000"]),
    ],
)
def test_ranges(ends, spellings):
    for spelling in spellings:
        assert study(f"variable X: {spelling}").variables == (Variable("X", (), range=ends),), spelling


@pytest.mark.parametrize("states", [("0-18", "19-65"), ("0", "1"), ("0to", "from"), ("always", "mass")])
def test_states_that_look_like_something_else_stay_states(states):
    assert study(f"variable X: {', '.join(states)}").variables == (Variable("X", states),)


@pytest.mark.parametrize(
    ("meaning", "spellings"),
    [
        (Probability(Threshold("Dose", ">", 10.5)), ["P(Dose > 10.5)", "P(10,5 < dose)", "P(21/2<Dose)"]),
        (Probability(And((FROM_5, TO_10))), ["P(5 <= Dose <= 10)", "P(10 ≥ Dose ≥ 5)", "P(Dose in [5,10])"]),
        (Probability(And((FROM_5, TO_10))), ["P(5 <= Dose <= 10)", "P(Dose>=5,Dose<=10)", "P(Dose between 5 and 10)"]),
        (Probability(Not(And((FROM_5, TO_10)))), ["P(not 5 <= Dose <= 10)", "P(Dose not in [5, 10])"]),
        (Probability(Is("A"), Or((Is("B"), FROM_5))), ["P(A | B or Dose >= 5)"]),
        (
            Mean(Level("Dose", 0, 40), And((Is("E"), FROM_5))),
            ["E(Dose | E and Dose >= 5)", "e(dose given E, 5 ≤ Dose)"],
        ),
    ],
)
def test_thresholds_and_means(meaning, spellings):
    assert [quantity(spelling) for spelling in spellings] == [meaning] * len(spellings)
    assert quantity_text(meaning) == spellings[0]


def test_variables_called_e_or_p_and_rows_under_a_threshold():
    read = study("variable E: 0..9", "variable W: a, b", "E(E | P) = 4 ± 1", "P(W | E in [1, 2]) = [0.5, 0.5]")
    assert [statement.variables for statement in read.statements] == [{"E", "P"}, {"E", "W"}]


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("P(Dose >= 10.55 | not Dose > 30)", "the chance that Dose is at least 10.55 when Dose is at most 30"),
        ("P(5 <= Dose < 10)", "the chance that Dose is at least 5 and below 10"),
        ("E(Dose | Dose in [5, 10])", "the average of Dose when Dose is between 5 and 10"),
    ],
)
def test_words(typed, words):
    assert quantity_words(quantity(typed)) == words


@pytest.mark.parametrize(
    ("line", "prior"),
    [
        ("prior open", Prior("open")),
        ("Prior OPEN 0,5", Prior("open", 0.5)),
        ("prior Paaß", Prior("paass")),
        ("prior paass 1,000 worlds", Prior("paass", worlds=1000)),
        ("prior paass weighted rare event", Prior("paass", weighted="Rare event")),
    ],
)
def test_priors(line, prior):
    read = study(line, 'P("Rare event") = 0.001')
    assert read.prior == text.read("P(A) = 0.5", read).prior == prior


@pytest.mark.parametrize(
    ("line", "cause", "fix"),
    [
        ("variable X: 40 .. 0", "is empty", "lowest value first"),
        ("variable X: 0 .. 40 mg", "end of the line", "no unit"),
        ("variable X: 0 ..", "Expected a number", "number"),
        ("variable X: low .. high", "Expected a number", "0 .. 40"),
        ("variable X: 0 .. 1,000", "1000 or 1", "1000"),
        ("variable X: 0 .. 1e300", "too large", "unit"),
        ("variable X: 1e9 .. 1000000001", "differ too little", "starting point"),
        ("variable Dose: 0 .. 50", "already runs from 0 to 40", "once"),
        ("variable Dose", "already runs", "once"),
        ("? P(Dose > 50)", "runs from 0 to 40, and 50 lies outside", "widen"),
        ("? P(Dose = 10)", "no single value", "Dose >= 20"),
        ("? P(Dose)", "not true or false", "E(Dose)"),
        ("? P(Dose in [10, 5])", "is empty", "lower end"),
        ("? P(5 < Dose > 10)", "opposite ways", "one way"),
        ("P(Dose) = [0.5, 0.5]", "no states for a row", "E(Dose)"),
        ("? E(W)", "has states, not numbers", "W = a"),
        ("? E(Dose > 5)", "Expected “)”", "one numeric variable"),
        ("? E(Age)", "has no range", "variable Age: 0 .. 100"),
        ("? P(18 <= Age)", "has no range", "variable Age: 0 .. 100"),
        ("? P(Age in [1, 2])", "has no range", "variable Age: 0 .. 100"),
        ("prior open 0", "from 0.01 to 1,000,000", "2 is usual"),
        ("prior open -1", "from 0.01 to 1,000,000", "2 is usual"),
        ("prior paass 1", "from 2 to 100,000", "200"),
        ("prior paass 2.5", "whole", "200"),
        ("prior paass 1e6", "from 2 to 100,000", "200"),
        ("prior paass weighted W", "true/false", "rare"),
        ("prior paass weighted Doze", "no variable “Doze”", "Did you mean Dose?"),
        ("prior graph 5", "end of the line", "open STRENGTH"),
    ],
)
def test_bad_input(line, cause, fix):
    error = refusal(study, DOSE, "variable W: a, b", line)
    assert error.line == 3
    assert cause in error.cause
    assert fix in error.fix


def test_a_threshold_at_the_end_of_the_range_gets_a_warning():
    assert "always or never" in study(DOSE, "? P(Dose > 0)").notices[0]
    assert study(DOSE, "? P(Dose in [0, 10])").notices == ()


def test_editing_a_numeric_variable():
    start = editing.add_variable(Study(), "Dose", range=(0, 40))
    start = text.read("E(Dose | A) = 30 ± 1\nalways Dose > 5 -> A\n? E(Dose | Dose < 35)", start)
    edited = editing.rename_variable(editing.set_range(start, "dose", (-10, 36)), "Dose", "In take")
    assert edited.statements[0].claim.quantity.event == Level("In take", -10, 36)
    assert lines(edited) == [
        'E("In take" | A) = 30 ± 1',
        'always "In take" > 5 implies A',
        'E("In take" | "In take" < 35)',
    ]
    assert lines(editing.remove(start, ["Dose"])) == []
    for ends, user in [((0, 20), "E(Dose | A)"), ((10, 40), "always"), ((0, 32), "pinned query"), ((5, 5), "empty")]:
        assert user in refusal(editing.set_range, start, "Dose", ends).cause


def test_only_an_unused_variable_changes_its_type():
    start = study("link A -> B", "P(B) = 0.5")
    numeric = editing.set_range(start, "A", (0, 1))
    assert (numeric.variables[0], numeric.links) == (Variable("A", (), range=(0, 1)), start.links)
    assert editing.set_states(numeric, "A", [(None, "true"), (None, "false")]) == start
    assert "needs B to have states" in refusal(editing.set_range, start, "B", (0, 1)).cause
    used = text.read("? E(A)", numeric)
    assert "needs A to be numeric" in refusal(editing.set_states, used, "A", [(None, "a"), (None, "b")]).cause


def test_masses_follow_their_states():
    start = study("variable W: a, b, c", "mass W {a}: 0.4, {a, b}: 0.6, {b, c}: 0 n=9")
    assert editing.rows_over(start, "W") == list(start.statements)
    edited = editing.set_states(start, "W", [("b", "a"), (None, "new"), ("a", "z")])
    assert lines(edited) == ["mass W {z}: 0.4, {a, z}: 0.6 n=9"]
    boolean = editing.set_states(start, "W", [("b", "true"), ("a", "false")])
    assert lines(editing.rename_variable(boolean, "W", "V")) == ["mass V {false}: 0.4, {true, false}: 0.6 n=9"]
    assert "“b” of W is used" in refusal(editing.set_states, start, "W", [("a", "a"), ("c", "c")]).cause


def test_the_weighted_variable_is_kept_consistent():
    start = editing.set_prior(study("variable U"), Prior("paass", weighted="u"))
    assert start.prior.weighted == "U"
    assert editing.rename_variable(start, "U", "V").prior == Prior("paass", weighted="V")
    assert editing.remove(start, ["U"]).prior == Prior("paass")
    assert "stay true/false" in refusal(editing.set_range, start, "U", (0, 1)).cause
    assert "stay true/false" in refusal(editing.set_states, start, "U", [("true", "a"), ("false", "b")]).cause
    assert editing.set_range(editing.set_prior(start, Prior(weighted="U")), "U", (0, 1)).prior == Prior()
    assert "strength" in refusal(editing.set_prior, start, Prior("open", float("nan"))).cause
