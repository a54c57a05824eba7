"""Studies as text: what they hold, what they are warned of, and what is refused."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elicit.errors import InputError
from elicit.formats import text
from elicit.study.model import Variable
from support import strategies
from support.texts import refusal, study

WEATHER = "variable Weather: sun, rain, snow"
PAIRS = " or ".join(f"X{i} and Y{i}" for i in range(14))


def test_a_whole_study():
    read = study(
        "# Trains.",
        "# Invented numbers.",
        "",
        "LINK weather → Late -> Fired --> Weather   # a cycle",
        "link Late -> Fired",
        'Variable Weather: sun, "rain, light", snow.',
        "Links Drawn",
        "prior graph",
        ";;;",
        "Clinic: P(late | Weather = snow) = 0.8 ± 0.1",
        "\ufeff? P(Fired)",
    )
    assert read.variables == (Variable("Weather", ("sun", "rain, light", "snow")), Variable("Late"), Variable("Fired"))
    assert read.links == (("Weather", "Late"), ("Late", "Fired"), ("Fired", "Weather"))
    assert [(s.id, s.line, s.source) for s in read.statements] == [(1, 10, "Clinic")]
    assert [query.text for query in read.queries] == ["P(Fired)"]
    assert (read.drawn_links_only, read.description, read.notices) == (True, "Trains.\nInvented numbers.", ())


def test_text_can_be_added_to_a_study():
    base = study("# Trains.", WEATHER, "P(Late) = 0.2")
    joined = text.read("# Not a description.\nP(Fired | Weather = snow) = 0.1", base)
    assert [variable.name for variable in joined.variables] == ["Weather", "Late", "Fired"]
    assert [(s.id, s.line) for s in joined.statements] == [(1, 3), (2, None)]
    assert joined.description == "Trains."


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        *((f"P({slip}) = 0.5", f"“{slip}” is one typo away from “Weather”") for slip in ["Wether", "Waether"]),
        *((f"? P({slip})", f"“{slip}” is one typo away from “Weather”") for slip in ["Weathers", "Weathar"]),
        ("P(Late | Snow) = 0.5", "For the state, write Weather = snow"),
        ("P(A) = 0.5 n=1,000", "“1,000” was read as 1000, not as a decimal"),
        ("P(A) = 0.5 n=1.234", "“1.234” was read as 1.234, not as 1234"),
        ("P(A) = 0.7 ± 10%", "read as ± 0.1, not as a share of the value"),
        ("P(A) = 2% ± 0.5", "read as ± 50%, not as ± 0.5%"),
        ("? P(A) * 1,000", "“1,000” was read as 1, not as 1000"),
        ("? max(P(A),0,5)", "“0,5” was read as one number"),
    ],
)
def test_what_may_be_misread_gets_a_warning(line, notice):
    [warning] = study(WEATHER, line).notices
    assert warning.startswith("Line 2: ")
    assert notice in warning


@pytest.mark.parametrize(
    "line",
    [
        "link A -> B -> Test1 -> Test2 -> Test12 -> Cat -> Car",
        "variable Leather",
        "P(A) = 1,000",
        "P(A) = 12,500% ± 1%",
        "P(A) = 70% ± 5",
        "P(Weather) = [20%, 30%, 50%] ± 5%",
        "? max(0,5; P(A)) + max(0,1 - P(A)) + log(0,5)",
    ],
)
def test_what_is_clear_gets_no_warning(line):
    assert study(WEATHER, line).notices == ()


@pytest.mark.parametrize(
    ("line", "blamed", "cause", "fix"),
    [
        ("P(A) = 1.2", "1.2", "between 0 and 1", "from 0 to 1"),
        ("P(A) = 70", "70", "between 0 and 1", "70%"),
        ("P(A) = -0.2", "-0.2", "between 0 and 1", "from 0 to 1"),
        ("P(A) = 120%", "120%", "between 0 and 1", "from 0 to 1."),
        ("P(A) = likely", "likely", "Expected a number", "0.7"),
        ("P(A) = nan", "nan", "Expected a number", "0.7"),
        ("P(A) = 1e999", "1e999", "too large", "smaller"),
        ("P(A) = 1/0", "1/0", "divides by zero", "second number"),
        ("P(A) = 0.6-0.8", "0.6-0.8", "is a range", "0.7 ± 0.1"),
        ("P(A) = 0.5 ± 1e-9", "0.5 ± 1e-9", "more reliable than", "wider"),
        ("P(A) = 0.7 ± 0", "0", "above 0", "0.001"),
        ("P(A) = 0.7 ± 5", "5", "wider than the whole scale", "5%"),
        ("P(A) = 0.7 n=-5", "-", "negative", "50"),
        ("P(A) = 0.7 n=5%", "5%", "percentage", "n=50"),
        ("P(A) = 0.7 n=1e13", "1e13", "more reliable than", "fewer"),
        ("P(A) = 0.7 n=1.000", "1.000", "could mean 1000 or 1", "1000"),
        ("P(A) = 0.7 n 50", "50", "Expected “=”", "n=50"),
        ("P(A) = 0.7 ± 0.1 n=5", "n", "twice", "either"),
        ("P(A) = 3 of 5 ± 0.1", "±", "twice", "either"),
        ("P(A) = 50 of 35", "50 of 35", "not a share", "35 of 50"),
        ("P(A) = 0 of 0", "0 of 0", "not a share", "35 of 50"),
        ("P(A) = 70% of 50", "70%", "percentage", "70% n=50"),
        ("P(A) = 0.7 I think", "I", "the end of the line", "#"),
        ("P(A).", ".", "no value", "= 0.7"),
        ("P(A): 0.7", ":", "Expected “=”", "= 0.7"),
        ("Rain = 0.7", "Rain", "Expected a probability", "P(Rain)"),
        ("Clinic P(A) = 0.7", "Clinic", "colon", "Clinic:"),
        ("P(A = 0.7", "0.7", "no state “0.7”", "variable A"),
        ("P() = 0.7", ")", "Expected a variable", "Name"),
        ("P(5) = 0.7", "5", "is a number", "quotes"),
        ("P(Heavy rain) = 0.7", "rain", "Expected “)”", "quotes"),
        ('P("Heavy rain) = 0.7', '"', "never closed", "Add one"),
        ('P("") = 0.7', '""', "empty", "Type a name"),
        ("P(A') = 0.7", "'", "never closed", "not A"),
        ("P(A || B) = 0.7", "||", "could mean", "or"),
        ("P(A | B | C) = 0.7", "|", "only one", "and"),
        ("P(A / B) = 0.7", "/", "Expected “)”", "given"),
        ("P(A $ B) = 0.7", "$", "no meaning", "quotes"),
        ("P(Weather) = 0.7", "Weather", "not a true/false", "Weather = sun"),
        ("P(Weather = snwo) = 0.7", "snwo", "no state “snwo”", "Did you mean snow?"),
        ("P(Weather is snow) = 0.7", "is", "not part", "Weather = sun"),
        ("P(Weather > 3) = 0.7", "Weather", "not numbers", "Weather = sun"),
        ("P(Weather in sun) = 0.7", "sun", "Expected “{”", "braces"),
        ("P(Weather) = [0.5, 0.5]", "[0.5, 0.5]", "3 states", "sun, rain and snow"),
        ("P(Wind) = [0.2, 0.3, 0.5]", "[0.2, 0.3, 0.5]", "2 states", "variable Wind"),
        ("P(Weather) = [0.2, 0.3, 0.47]", "[0.2, 0.3, 0.47]", "adds up to 0.97", "adds up to 1"),
        ("P(Weather) = [20, 30, 50]", "20", "between 0 and 1", "20%"),
        ("P(Weather = sun) = [0.5, 0.5]", "=", "all the states", "P(Weather)"),
        ("? min(P(A))", "min(P(A))", "two or more", "P(B)"),
        ("? log(P(A), P(B))", "log(P(A), P(B))", "one quantity", "log(P(A))"),
        ("? 0 < P(A) < 1", "<", "the end of the line", "one comparison"),
        ("? __import__('os')", "__import__", "Expected a probability", "P("),
        ("variable X: a", "X: a", "from 2 to 500", "List its states"),
        ("variable X: a, A", "X: a, A", "twice", "own name"),
        ("variable X: a b", "b", "the end of the line", "quotes"),
        ("variabel X: a, b", "variabel X:", "neither", "variable X: a, b"),
        ("Wind: calm, gale", "Wind:", "neither", "variable Wind: calm, gale"),
        ("link A -> a", "A -> a", "itself", "another"),
        ("link A B", "B", "Expected “->”", "Cause -> Effect"),
        ("lnik A -> B", "lnik", "cannot start", "link"),
        ("A -> B", "A", "starts with", "link A -> B"),
        ("links A -> B", "A", "drawn", "link A -> B"),
        ("prior flat", "flat", "graph", "graph"),
        pytest.param(f"? P({PAIRS})", f"{PAIRS})", "4096 separate cases", "simpler", id="too many cases"),
        pytest.param(f"? P({'A, ' * 200}A)", f"{'A, ' * 200}A)", "200 times", "Split", id="too long"),
        pytest.param(f"? P({'X' * 201})", "X" * 201, "longer than 200", "Shorten", id="long name"),
        pytest.param("? P(" + "(" * 99, "(", "60 levels", "Simplify", id="deep event"),
        pytest.param("? " + "1 + " * 99 + "1", "1", "60 levels", "Simplify", id="deep sum"),
    ],
)
def test_bad_input_gets_its_line_place_cause_and_fix(line, blamed, cause, fix):
    error = refusal(study, WEATHER, "", line)
    assert (error.line, error.text, line[slice(*error.span)]) == (3, line, blamed)
    assert cause in error.cause
    assert fix in error.fix


def test_errors_about_a_whole_line():
    assert "already has the states" in refusal(study, WEATHER, "variable weather: wet, dry").cause
    assert "more than 5000" in refusal(study, "? " + "P(A) " * 2000).cause


def test_the_message_lists_each_faulty_line_with_a_pointer():
    assert str(refusal(study, "P(A) = 70", "P(B) = 0.5", "P(C)")).splitlines() == [
        "line 1: A probability lies between 0 and 1, and 70 does not.",
        "    P(A) = 70",
        "           ^^",
        "  Fix: Give a value from 0 to 1, or write 70% if you mean a percentage.",
        "line 3: The statement gives no value.",
        "    P(C)",
        "        ^",
        "  Fix: Add one, such as “= 0.7”. To ask instead, start with “?”.",
    ]
    assert len(refusal(study, *["P(A) = 2"] * 50).more) == 9


_STARTS = ["", "P(A) = ", "P(Weather) = [", "P(A | ", "? ", "? max(", "variable X: ", "link A ", "P(A) = 0.5 ", "X: "]
_STARTS += ["E(D) = ", "P(D ", "P(A) in [", "P(A) > ", "P(A) > 0.5 says ", "mass Weather {sun}: ", "always ", "assume "]
_STARTS += ["odds(A) = 2 within ", "prior paass ", "prior open ", "variable Y: 0 "]
_PIECES = [*"()[]{},;:.|=±%/-?#\"'“½ ", "A", "P(", "not ", " in ", " of ", "n=", "0", "1", "000", "0.5", "1e9", "->"]
_PIECES += [*"<>x*D", "..", " sure ", "yes ", "E(D)", "P(B)", "{rain, snow}", " weighted ", "1e300", "1e-300", "log("]


@settings(strategies.repeatable, max_examples=500)
@given(st.sampled_from(_STARTS), st.lists(st.sampled_from(_PIECES), max_size=8).map("".join) | st.text(max_size=8))
def test_no_line_raises_anything_but_an_input_error(start, rest):
    with contextlib.suppress(InputError):
        study(WEATHER, "variable D: 0 .. 40", start + rest)


@pytest.mark.parametrize(
    ("line", "fix"),
    [
        ("P(Dose >= 10.5) = 0.3", "variable Dose: 0 .. 100"),
        ("Rain implies Wet", "always A implies B"),
        ("allways Rain", "“always”"),
        ("Dose: 0 .. 40", "variable Dose: 0 .. 40"),
        ("P(A) = 10^-4", "1e-4"),
        ("P(A) = 1e-15", "n=1000000"),
        ("P(A) = 0.7 // checked", "after “#”"),
        ("- P(A) = 0.7", "list marker"),
        ("1. P(A) = 0.7", "list marker"),
        ("Meeting 10:30: P(A) = 0.7", "in quotes"),
        ("P(W) = 0.5, 0.3, 0.2", "square brackets"),
    ],
)
def test_the_fix_suits_what_was_probably_meant(line, fix):
    assert fix in refusal(study, "variable W: sun, rain, snow", line).fix


@pytest.mark.parametrize(
    ("line", "notice"),
    [("P(A) = 0.7 of 50", "write 0.7 n=50"), ("? P(A) > 70", "needs “%”"), ("? P(A) = 0.5", "exact value")],
)
def test_what_is_valid_but_hardly_meant_gets_a_warning(line, notice):
    assert notice in study(line).notices[0]


def test_full_width_letters_and_digits():
    assert study("Ｐ（雨｜曇）＝０．３").statements[0].claim == study("P(雨 | 曇) = 0.3").statements[0].claim
