"""Why a statement clashes, and the commands that say so."""

import itertools
import json

import numpy as np
import pytest
from scipy.special import betaln

from elicit import editing
from elicit.errors import InputError
from elicit.formats import text
from elicit.investigation.clashes import can_hold, logical_clashes
from elicit.investigation.explanation import Kind
from elicit.investigation.familiar import Case
from elicit.investigation.jobs import sampled
from elicit.investigation.limits import ranges_of
from elicit.investigation.why import why
from elicit.samplers.work import finish
from elicit.study.model import Link
from support.texts import as_lines, study_of
from support.weather import needs_weather, weather_text

INDEPENDENT = "links drawn; P(A) = 0.5 n=200; P(B) = 0.5 n=200; P(A and B) = 0.45 n=200"


def explained(lines):
    """The last statement."""
    study = study_of(lines)
    return finish(why(study, study.statements[-1].id, 0))


def surprise(own, others):
    """For counts on one chance."""
    own, others = np.array(own), np.array(others)
    return (betaln(*own + 1) - betaln(*own + others + 1) + betaln(*others + 1)) / np.log(10)


def flagged(study):
    verdicts = finish(sampled(study, (), 1, 400, weigh=True)).snapshot().verdicts
    return {id for id, verdict in verdicts.items() if verdict.flagged}


@pytest.mark.parametrize(
    ("lines", "case", "words"),
    [
        (
            "P(A) = 0.2; P(A and B) = 0.6",
            Case.CONJUNCTION,
            "“B” is put at 0.6, and the chance of “A” at 0.2",
        ),
        ("P(A | C) = 0.6; P(A or B | C) = 0.2", Case.DISJUNCTION, "cannot be less likely"),
        ("variable X: 0 .. 9; P(X > 2) = 0.2; P(X > 5) = 0.6", Case.SUBSET, "special case"),
        ("always A implies B; P(A) = 0.8; P(B) = 0.2", Case.SUBSET, "given the rule"),
        ("P(A) = 0.7; P(not A) = 0.7", Case.SUM, "that makes 1.4"),
        ("variable W: a, b, c; P(W = a) = 0.1; P(W = b) = 0.2; P(W = c) = 0.2", Case.SUM, "that makes 0.5"),
        ("P(A) = 0.9; P(A and B) = 0.1; P(A and not B) = 0.2", Case.PARTS, "its parts make 0.3"),
        ("P(B | A) = 0.1; P(B | A) = 0.9", Case.TWO_VALUES, "0.1 and also at 0.9"),
        ("P(not (A or B)) = 0.1; P(not A and not B) = 0.9", Case.TWO_VALUES, "the same thing"),
        ("variable X: 0 .. 9; E(X) = 2 ± 1; E(X) = 7 ± 1", Case.TWO_VALUES, "average of X"),
        ("P(A | B) = 0.2; P(A | not B) = 0.3; P(A) = 0.9", Case.TOTAL, "must lie between"),
        ("P(D) = 0.01; P(T | D) = 0.9; P(T | not D) = 0.05; P(D | T) = 0.9", Case.BASE_RATE, "other way round"),
        ("P(D) = 0.01; P(T) = 0.3; P(T | D) = 0.9; P(D | T) = 0.9", Case.BASE_RATE, "“D” is put at 0.01"),
        (
            "P(D) = 100 of 5000; P(T) = 0.1 n=3000; P(T | D) = 90 of 100; P(D | T) = 0.8 ± 0.15",
            Case.BASE_RATE,
            "much like the 0.9",
        ),
        ("P(B) >= 0.9; P(A | B) >= 0.8; P(A) = 0.2", None, "allows only 0.72 or more"),
        ("P(A) > P(B); P(B) > P(A)", None, "cannot both hold"),
        ("P(A and not A) = 0.5", None, "logic alone"),
        ("P(A) = 1e-10; P(A and B) = 1e-9", Case.CONJUNCTION, "1e-10"),
    ],
)
def test_impossible_cases_are_named_with_their_numbers(lines, case, words):
    found = explained(lines)
    assert (found.kind, found.case, found.smallest) == (Kind.IMPOSSIBLE, case, True)
    assert words in found.sentence
    (clash,) = finish(logical_clashes(study_of(lines)))
    assert (clash.case, clash.ids) == (case, (*found.others, found.id))


def test_ranges_that_only_touch_or_overlap_do_not_clash():
    lines = "P(A) >= 0.5; P(A) <= 0.5; P(B) = 0.3; P(not B) = 0.8; P(C) >= P(D); P(D) >= P(C)"
    assert finish(logical_clashes(study_of(lines))) == ()


def test_the_plot_has_what_just_the_set_implies():
    found = explained("P(B) = 0.5; P(A) = 30 of 100; Lab: P(A) = 0.8 n=100")
    assert found.others == (2,)
    assert found.implied.mean == pytest.approx(31 / 102, abs=4 * found.implied.sd / found.implied.ess**0.5)
    assert found.bounds.span.high < found.said.low


def test_the_smallest_set_wins_and_then_the_experts_own():
    longer = "Lab: P(A | B) = 0.1; Lab: P(A | not B) = 0.1"
    assert explained(f"{longer}; Clinic: P(A or C) = 0.2; Lab: P(A) = 0.8").others == (3,)
    assert explained("Clinic: P(A) = 0.1 n=900; Lab: P(A or C) = 0.4; Lab: P(A) = 0.8").others == (2,)


def test_a_clash_among_the_others_is_not_blamed_on_it():
    found = explained("P(B) = 0.1; P(B) = 0.9; P(A | C) = 0.1; P(A | not C) = 0.1; P(B | A) = 0.5; P(A) = 0.8")
    assert (found.others, found.smallest) == ((3, 4), True)


def test_a_missing_link_is_offered_and_lifts_the_flag():
    study, found = study_of(INDEPENDENT), explained(INDEPENDENT)
    assert (found.kind, found.others, found.smallest) == (Kind.MISSING_LINK, (1, 2), True)
    assert found.links == (Link("A", "B"),)
    assert found.id in flagged(study)
    assert not flagged(editing.add_links(study, found.links))


def test_the_offered_link_makes_no_cycle():
    found = explained(
        "link C -> B -> A; P(B | C) = 0.5 n=500; P(B | not C) = 0.5 n=500; P(A | C) = 0.1; P(A | not C) = 0.9"
    )
    assert (found.kind, found.links) == (Kind.MISSING_LINK, (Link("C", "A"),))


def test_hard_limits_that_lack_a_link_are_explained():
    found = explained("links drawn; P(B | A) > 0.8 sure 100%; P(B | not A) < 0.2 sure 100%")
    assert (found.kind, found.links, found.surprise) == (Kind.MISSING_LINK, (Link("A", "B"),), None)


def test_an_improbable_statement_gets_the_smallest_set_that_flags_it():
    found = explained("P(B) = 0.5;" + "P(A) = 5 of 25;" * 6 + "P(A) = 360 of 1000")
    fewest = next(count for count in range(7) if surprise((360, 640), (5 * count, 20 * count)) > 1)
    assert (found.kind, found.case, found.headline) == (Kind.IMPROBABLE, Case.TWO_VALUES, "Possible, but improbable")
    assert (len(found.others), found.irreducible) == (fewest, True)
    assert found.surprise == pytest.approx(surprise((360, 640), (5 * fewest, 20 * fewest)))


def test_what_logic_cannot_judge_is_not_called_possible():
    found = explained(
        "P(C) = 0.5; P(A | B) = 0.2 n=200; P(A | not B) = 0.2 n=200; P(A | B) / P(A | not B) = 5 within x1.2"
    )
    assert (found.kind, found.others, found.possible) == (Kind.IMPROBABLE, (2, 3), False)
    assert found.headline == "Improbable"


def test_a_supported_statement_does_not_clash():
    found = explained("P(A) = 30 of 100; P(A) = 6 of 20")
    assert (found.kind, found.others) == (Kind.NONE, ())
    assert found.surprise == pytest.approx(surprise((6, 14), (30, 70)))


def test_a_muted_statement_is_refused():
    with pytest.raises(InputError, match="muted"):
        explained("P(A) = 0.1; expert Lab weight 0; Lab: P(A) = 0.9")


@needs_weather
def test_one_persons_clashes_are_apart_irreducible_and_leave_a_coherent_rest():
    study = text.read(weather_text(people=1))
    ranges, clashes = finish(ranges_of(study)), finish(logical_clashes(study))
    taken = [id for clash in clashes for id in clash.ids]
    assert len(taken) == len(set(taken)) > 20
    assert can_hold(ranges, ranges.limits.keys() - taken)
    for clash in clashes:
        assert not can_hold(ranges, clash.ids)
        assert all(can_hold(ranges, rest) for rest in itertools.combinations(clash.ids, len(clash.ids) - 1))


def test_why_explains_the_flagged_statements(command_on):
    data = json.loads(command_on("why", as_lines(INDEPENDENT), "--json")[1])
    own = next(own for own in data["statements"] if own["line"] == 4)
    assert (own["kind"], own["links"]) == ("missing-link", [{"parent": "A", "child": "B"}])
    assert [other["line"] for other in own["others"]] == [2, 3]
    assert own["implied"]["percentiles"]["95"] < own["stated"]["low"] < own["bounds"]["high"]
    assert "link A -> B" in command_on("why", as_lines(INDEPENDENT), "--line", "4")[1]
    assert "No statement is flagged" in command_on("why", "P(A) = 0.5")[1]
    code, _, printed = command_on("why", as_lines(INDEPENDENT), "--line", "1")
    assert (code, "no statement on line 1" in printed) == (2, True)


def test_bounds_are_printed_or_point_to_the_clash(command_on):
    lines = "P(A) in [0.2, 0.3]; P(B) = 0.1; Lab: P(B) = 0.9"
    first, second = json.loads(command_on("bounds", as_lines(lines), "--json")[1])["queries"]
    assert first == {"text": "P(A)", "low": 0.2, "high": 0.3, "outer": False, "remark": None, "clash": []}
    assert second["low"] is None
    assert second["clash"][1] == {"line": 3, "expert": "Lab", "text": "P(B) = 0.9"}
    assert "line 2 (P(B) = 0.1) and line 3" in command_on("bounds", as_lines(lines))[1]
    unbounded = json.loads(command_on("bounds", "P(A) >= 0.5", "--json", "--query", "odds(A)")[1])["queries"][0]
    assert (unbounded["low"], unbounded["high"]) == (1, None)
