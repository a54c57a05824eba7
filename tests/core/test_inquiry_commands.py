import json

import pytest
from scipy.stats import beta

STUDY = "[b]Clinic: P(A) = 40 of 50\nLab: P(A) = 2 of 10\nalways A implies B\n? P(A | B)\n"


@pytest.fixture
def command(command_on):
    def run(name, *arguments, study=STUDY):
        code, out, err = command_on(name, study, *arguments)
        return code, json.loads(out, parse_constant=pytest.fail) if "--json" in arguments else out, err

    return run


def test_what_if_takes_several_changes(command):
    changes = ("--without", "3", "--reliability", "1:n=10", "--weight", "lab:3")
    code, data, _ = command("what-if", *changes, "--query", "P(A)", "--json")
    assert (code, list(data)) == (0, ["warnings", "queries"])
    query = data["queries"][1]
    assert list(query) == ["text", "before", "after", "change", "error"]
    assert query["after"]["percentiles"]["50"] == pytest.approx(beta(15, 27).median(), abs=4 * query["error"])


def test_tornado_gives_both_ends_and_the_move_without(command):
    code, data, _ = command("tornado", "--json", "--top", "1")
    (bar,) = data["statements"]
    assert (code, data["query"]["text"], bar["line"], bar["expert"]) == (0, "P(A | B)", 1, "[b]Clinic")
    assert bar["without"]["change"] < bar["low"]["change"] < 0 < bar["high"]["change"]
    assert list(bar["low"]) == ["stated", "change", "error", "approximate"]


def test_ask_lists_questions_and_heeds_the_doubt(command):
    found = [command("ask", "--json", study=f"{doubt}P(A) = 3 of 10\n? P(A)")[1] for doubt in ("", "doubt 30%\n")]
    (plain,), (doubted,) = (data["questions"] for data in found)
    assert list(plain) == ["text", "question", "narrowing", "error", "tied", "direct", "links"]
    assert plain["question"].startswith("Of 100 cases")
    assert doubted["narrowing"] < plain["narrowing"] - 0.03


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(("what-if", "--mute", "Lab"), "The median rises"), (("tornado",), "[b]Clinic: P(A)"), (("ask",), "Of 100")],
)
def test_tables(command, arguments, words):
    code, out, _ = command(*arguments)
    assert (code, words in out) == (0, True)


@pytest.mark.parametrize("arguments", [("what-if", "--without", "1"), ("tornado",), ("ask",)])
def test_an_undefined_query_gets_nulls_and_a_warning(command, arguments):
    code, data, _ = command(*arguments, "--query", "P(A | B and not B)", "--json")
    assert code == 0
    assert any("undefined" in warning for warning in data["warnings"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("what-if",), "no change to try"),
        (("what-if", "--without", "4"), "Line 4 has no statement"),
        (("what-if", "--mute", "Labs"), "Did you mean “Lab”?"),
        (("what-if", "--weight", "Lab"), "colon"),
        (("what-if", "--weight", "Lab:1000"), "between 0 and 100"),
        (("what-if", "--reliability", "1:sure 80%"), "--reliability"),
        (("what-if", "--reliability", "3:n=5"), "has no reliability"),
        (("ask", "--answer-cases", "0"), "--answer-cases"),
        (("tornado", "--query", "P(A"), "--query"),
    ],
)
def test_bad_input_names_its_cause(command, arguments, words):
    code, _, err = command(*arguments)
    assert (code, words in err, "Fix:" in err) == (2, True, True)


def test_a_query_is_needed(command):
    code, _, err = command("tornado", study="P(A) = 0.5")
    assert (code, "has no query" in err) == (2, True)
