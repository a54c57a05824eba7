"""What to ask next, against closed forms and against really adding answers."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from elicit.investigation import findings
from elicit.investigation.answers import Answerer
from elicit.investigation.candidates import candidates
from elicit.investigation.next_questions import rank_questions
from elicit.investigation.preposterior import Targets, jackknife_error
from elicit.language.notation import quantity_text
from elicit.samplers.work import CHAINS, finish
from elicit.study.model import Link
from elicit.study.subjects import subject_of
from support import texts
from support.inquiry import narrowing_by_adding

TRAIN = ("link Snow -> Late", "P(Snow) = 6 of 20", "P(Late | Snow) = 30 of 40", "P(Late | not Snow) = 1 of 4")


def ranked(study, cases=20, doubt=0.0, **options):
    targets = [query.quantity for query in study.queries]
    ranking = finish(rank_questions(study, targets, Answerer(cases, doubt), **options))
    return {quantity_text(question.quantity): question for question in ranking.questions}


def offered(*lines):
    study = texts.study(*lines)
    return [quantity_text(measure) for measure in candidates(study, [study.queries[0].quantity])]


@pytest.mark.parametrize("cases", [1, 20, 300])
def test_a_beta_keeps_the_share_of_its_variance_that_its_cases_have(cases):
    found = ranked(texts.study("P(A) = 3 of 10", "P(B) = 0.5", "? P(A)"), cases)
    assert list(found) == ["P(A)", "P(B)"]
    asked, other = found.values()
    assert asked.narrowing == pytest.approx(1 - math.sqrt(12 / (12 + cases)), abs=4 * asked.error + 0.004)  # bins
    assert (asked.direct, asked.helps, other.direct, other.helps) == (True, True, False, False)


def test_a_doubted_answer_is_worth_what_quadrature_says():
    grid = (np.arange(2000) + 0.5) / 2000
    prior = stats.beta(4, 8).pdf(grid) / 2000
    joint = prior * (0.8 * stats.binom.pmf(np.arange(21)[:, None], 20, grid) + 0.2 / 21)
    left = prior @ grid**2 - ((joint @ grid) ** 2 / joint.sum(axis=1)).sum()
    question = ranked(texts.study("P(A) = 3 of 10", "? P(A)"), doubt=0.2)["P(A)"]
    assert question.narrowing == pytest.approx(1 - math.sqrt(left / stats.beta(4, 8).var()), abs=4 * question.error)


def test_several_targets_share_the_credit():
    found = ranked(texts.study("P(A) = 3 of 10", "P(B) = 30 of 58", "? P(A)", "? P(B)"))
    for text, weight in (("P(A)", 12), ("P(B)", 60)):
        expected = (1 - math.sqrt(weight / (weight + 20))) / 2
        assert found[text].narrowing == pytest.approx(expected, abs=4 * found[text].error)


def test_the_ranking_is_that_of_adding_simulated_answers():
    study = texts.study(*TRAIN, "? P(Late)")
    chosen = [ranked(study)[text] for text in ("P(Late | not Snow)", "P(Snow)", "P(Late | Snow)")]
    chosen += [ranked(study)["P(Snow | Late)"]]
    chosen.sort(key=lambda question: -question.narrowing)
    real = [narrowing_by_adding(study, question.quantity, Answerer(), 40) for question in chosen]
    for question, (narrowing, error) in zip(chosen, real, strict=True):
        assert question.narrowing == pytest.approx(narrowing, abs=3.5 * math.hypot(error, question.error))
    assert all(first > second for (first, _), (second, _) in pairwise(real))


def test_an_answer_that_implies_a_link_is_judged_with_that_link():
    study = texts.study("P(A) = 6 of 20", "P(B | A) = 3 of 4", "P(C | B) = 1 of 4", "? P(C | A)")
    question = ranked(study)["P(C | A)"]
    narrowing, error = narrowing_by_adding(study, question.quantity, Answerer(), 30)
    assert question.links == (Link("A", "C"),)
    assert question.narrowing <= narrowing + 3.5 * math.hypot(error, question.error)
    assert question.narrowing > 0.3
    quick = finish(rank_questions(study, [question.quantity], Answerer(), reruns=0))
    assert question.quantity in quick.unranked
    assert not any(each.links for each in quick.questions)
    assert "would change the links" in " ".join(findings.ranking_remarks(quick))


def test_with_drawn_links_only_no_question_needs_a_missing_link():
    found = ranked(texts.study("links drawn", "link A -> B", "P(C) = 0.5", "? P(B)"))
    assert {"P(B | A)", "P(A | B)"} <= found.keys()
    assert not any("C" in text and "|" in text for text in found)


def test_few_effective_draws_do_not_pass_for_narrowing():
    """Each chain holds eight independent draws, and an exact answer could single any of them out."""
    rng, scores = np.random.default_rng(0), []
    for _ in range(200):
        target, question = np.repeat(rng.random((2, 8, CHAINS)), 30, axis=1)
        targets = Targets([target])
        left = targets.left_after(question, lambda x: Answerer(1000).chances(texts.quantity("P(A)"), x))
        scores.append(1 - (left / targets.variances)[0])
    gone = np.array(scores)[:, 0]
    assert gone.mean() < 3 * gone.std() / math.sqrt(200)
    assert np.mean([score[0] > 3 * jackknife_error(score) for score in scores]) < 0.02


def test_equal_questions_are_marked_as_too_close_to_call():
    found = list(ranked(texts.study("link A -> B", "P(A) = 500 of 1000", "? P(B)")).values())
    rows = [question for question in found if quantity_text(question.quantity) in ("P(B | A)", "P(B | not A)")]
    assert [question.tied for question in rows] == [False, True]


def test_candidates_are_answerable_and_distinct():
    lines = (
        "variable W: sun, rain, snow",
        "link W -> Late",
        "link Strike -> Late",
        "always W = snow implies not Strike",
    )
    found = offered(*lines, "P(not Late | Strike) = 0.2", "? P(not Late)")
    assert found[0] == "P(not Late)"
    assert {"P(W = rain)", "P(Late | W = sun and Strike)", "P(Strike | Late)", "P(Late | W = snow)"} <= set(found)
    assert not {"P(Late)", "P(Late | W = snow and Strike)", "P(Strike | W = snow)"} & set(found)
    study = texts.study(*lines, *(f"? {text}" for text in found))
    assert len({subject_of(query.quantity, study).key for query in study.queries}) == len(found)


def test_numeric_candidates_use_no_new_threshold():
    found = offered("variable Dose: 0 .. 40", "P(Ill | Dose >= 20) = 0.4", "? P(Ill)")
    assert {"E(Dose)", "P(Dose >= 20)", "P(Ill | Dose < 20)", "E(Dose | Ill)"} <= set(found)
    assert all(text.count("Dose <") + text.count("Dose >") == text.count(" 20") for text in found)


def test_an_average_is_ranked_as_adding_answers_shows():
    study = texts.study("variable Dose: 0 .. 40", "? E(Dose)")
    question = ranked(study)["E(Dose)"]
    narrowing, error = narrowing_by_adding(study, question.quantity, Answerer(), 8)
    assert question.narrowing == pytest.approx(narrowing, abs=3.5 * math.hypot(error, question.error))


@pytest.mark.parametrize("query", ["P(A | A)", "P(A | B and not B)"])
def test_nothing_narrows_what_is_fixed_or_undefined(query):
    assert ranked(texts.study("P(A) = 0.5", f"? {query}")) == {}


@pytest.mark.parametrize("query", ["P(Late | Snow) / P(Late | not Snow)", "P(Late | not Snow) > 0.3"])
def test_ratios_and_comparisons_point_to_the_vague_row(query):
    assert next(iter(ranked(texts.study(*TRAIN, f"? {query}")))) == "P(Late | not Snow)"


@pytest.mark.parametrize("cases", [0, -1, math.nan, 1e7])
def test_an_answer_is_worth_a_sensible_number_of_cases(cases):
    assert "cases" in texts.refusal(Answerer, cases).cause
