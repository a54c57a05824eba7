"""Every spelling of events and quantities, and the way back to text and to words."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicit.language.cursor import Cursor
from elicit.language.notation import quantity_text
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.language.words import number_words, quantity_words
from elicit.study.expressions import And, Implies, Is, Not, Number, Odds, Operation, Or, Probability
from support import strategies
from support.texts import quantity, study

A, B, C = map(Is, "ABC")
SNOW = Is("W", ("snow",))
PA, PB = Probability(A), Probability(B)


def spellings(*rows):
    return [pytest.param(text, meaning, id=text) for meaning, *texts in rows for text in texts]


def operation(name, *operands):
    return Operation(name, tuple(Number(o) if isinstance(o, int | float) else o for o in operands))


@pytest.mark.parametrize(
    ("text", "event"),
    spellings(
        (A, "A", "a", "(A)", '"A"', "A = true", "A = YES", "A == 1", "A in {true}", "\u200bA\u00a0"),
        (Not(A), "not A", "NOT a", "¬A", "~A", "!A", "not(A)", "A = false", "A = no", "A != true", "A ≠ true"),
        (And((A, B)), "A and B", "A AND B", "A∧B", "A ∩ B", "A&B", "A && B", "A, B", "A,B"),
        (Or((A, B)), "A or B", "A Or B", "A∨B", "A ∪ B"),
        (Implies(A, B), "A implies B", "A → B", "A -> B", "A => B"),
        (Or((A, And((B, C)))), "A or B and C", "A or (B, C)"),
        (And((Or((A, B)), C)), "(A or B) and C", "A or B, C"),
        (And((Not(A), B)), "not A and B"),
        (Implies(A, Implies(B, C)), "A implies B implies C"),
        (SNOW, "W = snow", "w=SNOW", "W = “snow”", "W in {snow}"),
        (Not(SNOW), "W != snow", "W <> snow", "not W = snow", "W not in {snow}"),
        (Is("W", ("sun", "snow")), "W in {sun, snow}", "W IN {Snow; Sun}", "W ∈ {sun,snow,sun}"),
        (Is("Smoker", ("Yes",)), "Smoker", "smoker = yes"),
        (Is("Age", ("0-17",)), "Age = 0-17", 'Age = "0-17"'),
        (Is("Age", ("18 to 64",)), "Age = 18 to 64", "Age = '18 to 64'"),
        (Is("Age", ("65",)), "Age = 65"),
        (Is("Heavy rain"), '"Heavy rain"', "“heavy rain”", "‘Heavy  rain’", "„Heavy rain“", "« Heavy rain »"),
        (And((Is("Heavy rain"), A)), "heavy rain and A", "'Heavy rain', A"),
        (Is("wet, cold"), '"wet, cold"', "“wet, cold”"),
        (Is("Parkinson's"), "Parkinson's", "'Parkinson's'"),
        (Is("Größe"), "Größe", "Gro\u0308ße", "Grö\u00adße"),
        (Is('a "b"'), '"a ""b"""'),
        *(
            (Is(name), name)
            for name in ["E", "P", "Pr", "odds", "n", "Дождь", "下雨", "बारिश", "مطر", "COVID-19", "3D"]
        ),
    ),
)
def test_events(text, event):
    assert quantity(f"P({text})") == Probability(event)


@pytest.mark.parametrize(
    ("text", "meaning"),
    spellings(
        (Probability(A, B), "P(A | B)", "p(a|b)", "Pr(A given B)", "PR (A GIVEN B)", "? P(A∣B)", "P(A | B)?"),
        (Probability(A, B), "P（A｜B）", "\u0420(A | B)", "P(A | B).", "P(A | B)  # why"),
        (Probability(Or((A, B)), And((B, C))), "P(A or B | B, C)"),
        (Probability(Is("P"), Is("E")), "P(P | E)"),
        (Odds(Probability(A, B)), "odds(A | B)", "Odds(P(A | B))"),
        (operation("+", PA, operation("*", 2, PB)), "P(A) + 2 * P(B)", "P(A)+2×P(B)"),
        (operation("-", operation("-", 1, PA), PB), "1 - P(A) - P(B)", "(1 − P(A)) – P(B)"),
        (operation("/", PA, PB), "P(A)/P(B)", "P(A) ÷ P(B)"),
        (operation("neg", operation("log", PA)), "-log(P(A))", "-LN(P(A))"),
        (operation("abs", PA), "abs(P(A))"),
        (operation("min", PA, PB, 0.5), "min(P(A), P(B), 0.5)", "MIN(P(A); P(B); 0,5)", "min(P(A),P(B),.5)"),
        (operation("max", 0, operation("-", 1, PA)), "max(0,1 - P(A))", "max(0, 1 - P(A))"),
        (operation(">=", PA, 0.7), "P(A) >= 0.7", "P(A) ≥ 70%", "P(A)>=.7", "P(A) >= 0,7", "P(A) >= 7e-1"),
        (operation("<=", PA, PB), "P(A) <= P(B)", "P(A) ≤ P(B)"),
        (operation("<", PA, operation("/", 1, 3)), "P(A) < 1/3"),
    ),
)
def test_quantities(text, meaning):
    assert quantity(text) == meaning


def test_a_query_keeps_its_text_as_typed():
    assert study("?  pr(a given b) ?  # why").queries[0].text == "pr(a given b)"


def test_nesting_up_to_the_limit_fits_the_stack():
    assert quantity("P(" + "(" * 57 + "A" + ")" * 57 + ")") == PA
    assert quantity("(" * 57 + "P(A)" + ")" * 57) == PA


@strategies.repeatable
@given(st.data())
def test_notation_reads_back_unchanged(data):
    pool = data.draw(strategies.mixed_variables)
    original = data.draw(strategies.quantities(pool))
    scope = Scope(pool)
    assert read_query(Cursor(quantity_text(original), scope)).quantity == original
    assert not scope.fresh


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("P(A | not B)", "the chance of “A” given “not B”"),
        ("P(Heavy rain | not Heavy rain)", "the chance of “Heavy rain” given “not Heavy rain”"),
        ("odds(W != sun)", "the odds that W is not sun"),
        ("P(W not in {sun, rain})", "the chance that W is neither sun nor rain"),
        ("P(A and (B or C))", "the chance of “A” and (“B” or “C”)"),
        ("P(not (A and B) | not C and B)", "the chance of anything but (“A” and “B”) given “not C” and “B”"),
        ("P(A implies B)", "the chance of “not A” or “B”"),
        ("1 - P(A) > 0.5", "(1 minus the chance of “A”) is above 0.5"),
    ],
)
def test_words(text, words):
    assert quantity_words(quantity(text)) == words


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (0, "0"),
        (1, "1"),
        (1 / 3, "0.333"),
        (0.9999, "0.9999"),
        (5e-5, "0.00005"),
        (999.6, "1000"),
        (2013, "2013"),
        (9999.6, "10,000"),
        (1e-12, "1e-12"),
    ],
)
def test_numbers_in_words(value, words):
    assert number_words(value) == words
