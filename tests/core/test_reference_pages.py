"""The tables and figures of the manual that the code has to match."""

from itertools import combinations

import pytest

from elicit.evidence.focal_sets import MOST_RATIOS
from elicit.evidence.masses import Masses
from elicit.evidence.reliability import MOST_CASES
from elicit.formats import native
from elicit.formats.files import LARGEST_FILE
from elicit.formats.networks import limits as network_limits
from elicit.formats.sheets import cells, workbooks
from elicit.interview.replies import SURENESS, Reply, claim_of, estimate_of, range_in_words
from elicit.language.cursor import DEEPEST, MOST_TOKENS
from elicit.language.declarations import STRENGTHS, WORLDS, prior_text
from elicit.language.words import range_words
from elicit.study.links import implied_links
from elicit.study.logic import MOST_ATOMS, MOST_BRANCHES
from elicit.study.model import MOST_STATES
from elicit.study.names import LONGEST_NAME
from support.manual import PAGES, blocks, code, rows
from support.texts import refusal, study

LANGUAGE, FILES = PAGES["docs/language.md"], PAGES["docs/files.md"]
VARIABLES = "variable Weather: sun, rain, snow\nvariable Dose: 0 .. 40\nvariable Rare"


def table(heading):
    return rows(LANGUAGE, heading)


def meaning(line):
    read = study(VARIABLES, line)
    return *(statement.claim for statement in read.statements), *(query.quantity for query in read.queries)


def test_each_kind_of_line_opens_without_warnings():
    for example in code(*(row[0] for row in table("Line"))):
        assert study(example).notices == ()


def test_statements_have_the_cases_shown():
    for statement, cases, _ in table("Statement | Cases"):
        assert round(meaning(*code(statement))[0].cases) == int(cases), statement


def test_measurements_are_of_the_kinds_shown():
    kinds = [type(meaning(*code(row[0]))[0]).__name__ for row in table("Measurement")]
    assert kinds == ["Normal", "Normal", "LogNormal", "LogNormal"]


def test_steps_have_the_heights_shown():
    for statement, holds, fails, _ in table("Assertion"):
        step = meaning(*code(statement))[0].likelihood
        assert (step.inside, step.outside) == pytest.approx((float(holds), float(fails))), statement


def test_all_sets_of_six_states_can_have_masses():
    sets = [chosen for size in range(1, 7) for chosen in combinations("abcdef", size)]
    assert Masses("W", sets[-1], tuple((chosen, 1 / 63) for chosen in sets), 10).likelihood.cases == 10


def test_the_priors():
    for line in code(*(row[0] for row in table("Prior"))):
        assert f"prior {prior_text(study(VARIABLES, line).prior)}" == line
    assert range_words(*STRENGTHS) in LANGUAGE and range_words(*WORLDS) in LANGUAGE


def test_other_spellings_mean_the_same():
    for row in table("Event"):
        assert len({meaning(f"? P({event})") for event in code(*row)}) == 1, row
    for row in table("Statement | Other spellings"):
        assert len(set(map(meaning, code(*row)))) == 1, row


def test_doubtful_spellings_are_read_as_shown_with_a_warning():
    for typed, read in (code(*row) for row in table("Typed")):
        assert meaning(typed) == meaning(read)
        assert study(VARIABLES, typed).notices


def test_the_implied_link():
    assert implied_links(study(blocks(LANGUAGE, "text")[-1])) == (("A", "C"),)


def test_the_error_message():
    assert blocks(LANGUAGE, "console") == [f"{refusal(study, 'P(A) = 70')}\n"]


def test_the_limits():
    limits = [LONGEST_NAME, MOST_STATES, MOST_TOKENS, DEEPEST, MOST_ATOMS, MOST_BRANCHES, MOST_CASES, MOST_RATIOS]
    assert [most for _, most in table("What")] == [f"{limit:,.0f}" for limit in limits]
    sizes = LARGEST_FILE, workbooks.LARGEST_UNPACKED, network_limits.LARGEST_FILE
    counts = [cells.MOST_ROWS, cells.MOST_COLUMNS, cells.MOST_CELLS, cells.LONGEST_CELL]
    counts += [network_limits.MOST_NODES, network_limits.MOST_NUMBERS, network_limits.MOST_PIECES]
    assert all(f" {size // 10**6} MB" in FILES for size in sizes) and all(f" {count:,} " in FILES for count in counts)


def test_the_study_file_is_what_elicit_writes():
    [example] = blocks(FILES, "json")
    assert native.write(native.read(example)) == example


def test_the_words_for_how_sure():
    chance, mean = (meaning(f"? {text}")[0] for text in ("P(Rare)", "E(Dose)"))
    for sureness, (words, cases, *ranges) in zip(SURENESS, rows(PAGES["docs/elicitation.md"], "Word"), strict=True):
        assert (words, float(cases)) == sureness[:2]
        for shown, (question, value, of) in zip(
            ranges, [(chance, 0.5, 100), (chance, 0.001, 1000), (mean, 20, 1)], strict=True
        ):
            estimate = estimate_of(claim_of(question, Reply(value, sureness, of)))
            assert range_in_words(question, estimate, of) == shown.replace("to", "and")
