"""What the bundled lessons teach is true of their results, which agree with independent answers."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import beta

from elicit import editing
from elicit.analysis.solve import solve
from elicit.lessons.figures import UNDEFINED, filled
from elicit.lessons.mentions import query_in
from elicit.lessons.predictions import Choice
from elicit.lessons.reading import read_lesson
from elicit.lessons.tasks import Change, Scene
from elicit.study.expressions import is_comparison
from support.oracle import Posterior

LESSONS = {int(p.name[0]): read_lesson(p) for p in (Path(__file__).parents[2] / "resources/lessons").glob("*.toml")}
STEPS = sorted((number, place) for number, lesson in LESSONS.items() for place in range(1, len(lesson.steps) + 1))
SIGMAS = 4.5

FLAGGED = {
    (2, 3): {"Gardener", "Nursery"},
    (3, 2): {"Leaflet", "Registry", "Trial on the healthy"},
    (4, 1): {"Insurer", "Resident"},
    (4, 2): {"Insurer", "Resident"},
    (6, 2): {"Source 8"},
    (6, 3): {"Source 8"},
}
RIGHT = {
    (1, 3): "It narrows around 0.7",
    (2, 3): "One narrow hill between them",
    (3, 2): "It stays low",
    (4, 1): "A flood",
    (5, 2): "It becomes vaguer",
    (6, 4): "No, the clash will be gone",
    (7, 2): "Headaches among coffee drinkers",
}


class Solved:
    def __init__(self, step, study):
        self.study = replace(study, queries=tuple(map(editing.query_for, step.quantities)))
        self.snapshot, _ = solve(self.study, 1, 2000, 120)
        self.summary, self.verdict = self.snapshot.summaries.get, self.snapshot.verdicts.get

    def of(self, line):
        return self.summary(query_in(line, self.study).quantity)


def step_at(lesson, place):
    return LESSONS[lesson].steps[place - 1]


@cache
def solved(lesson, place):
    return Solved(step := step_at(lesson, place), step.after)


def accepted(step):
    """The study as the lesson gives it, and with the slider at either edge of what counts as done."""
    yield step.after
    if isinstance(task := step.task, Change):
        old, new = task.statement.claim, task.claim
        for side in (-1, 1):
            slack = side * 0.1 * (new.value - old.value)
            claim = new.with_value(0, new.value + slack) if slack else new.with_cases(new.cases * 2.0**side)
            yield editing.put_statement(step.after, editing.with_claim(task.statement, claim))


def assert_agrees(summary, below):
    """`below` gives the true share under a value, with its own standard error."""
    for level in (5, 50, 95):
        share, error = below(summary.percentiles[level])
        own = np.sqrt(level * (100 - level) / summary.ess) / 100
        assert share == pytest.approx(level / 100, abs=SIGMAS * np.hypot(own, error))


@pytest.mark.parametrize("at", STEPS, ids=str)
def test_flags_and_right_answers_are_as_the_words_say_wherever_the_step_counts_as_done(at):
    step = step_at(*at)
    for study in accepted(step):
        assert study is step.after or step.is_met(Scene(study))
        results = solved(*at) if study is step.after else Solved(step, study)
        assert UNDEFINED not in filled(step.explain, results)
        flagged = {s.source for s in study.included if results.verdict(s.id).flagged}
        assert flagged == FLAGGED.get(at, set()) or at == (2, 2)  # which says nothing of flags
        if isinstance(choice := step.prediction, Choice):
            assert [a for index, a in enumerate(choice.answers) if choice.judge(index, results).right] == [RIGHT[at]]


@pytest.mark.parametrize(
    ("at", "line", "yes", "no"),
    [
        ((1, 1), "P(Up)", 0, 0),
        ((1, 2), "P(Up)", 7, 3),
        ((1, 3), "P(Up)", 700, 300),
        ((2, 1), "P(Sprouts)", 3 + 7, 7 + 3),
        ((2, 2), "P(Sprouts)", 3 + 70, 7 + 30),
        ((2, 3), "P(Sprouts)", 30 + 70, 70 + 30),
        ((7, 1), "P(Headache | Coffee)", 40, 160),
    ],
    ids=str,
)
def test_counts_add_up_to_a_beta_distribution(at, line, yes, no):
    assert_agrees(solved(*at).of(line), lambda value: (beta.cdf(value, yes + 1, no + 1), 0))


@pytest.mark.parametrize(("place", "ill"), [(1, 20), (3, 20), (4, 400)])
def test_base_rates_follow_bayes_rule(place, ill):
    rng, size = np.random.default_rng(0), 100_000
    rate, hit, alarm = (rng.beta(k + 1, n - k + 1, size) for k, n in ((ill, 2000), (450, 500), (180, 2000)))
    exact = rate * hit / (rate * hit + (1 - rate) * alarm)
    assert_agrees(solved(3, place).of("P(Ill | Positive)"), lambda value: (np.mean(exact < value), 0.5 / size**0.5))


@pytest.mark.parametrize("at", [(4, 1), (4, 2), (4, 3), (7, 2), (7, 3), (7, 4), (8, 1), (8, 2), (8, 3)], ids=str)
def test_small_studies_agree_with_brute_force(at):
    results = solved(*at)
    truth = Posterior(results.study)
    for quantity in (q for q in step_at(*at).quantities if not is_comparison(q)):
        assert_agrees(results.summary(quantity), lambda value, q=quantity: truth.mean(q, lambda draws: draws < value))


def test_the_circle_finds_the_share_that_comes_back_unchanged():
    def onwards(if_so, if_not):
        return np.array([[if_so, 1 - if_so], [if_not, 1 - if_not]])

    round_trip = onwards(0.8, 0.2) @ onwards(0.8, 0.2) @ onwards(0.8, 0.05)
    unchanged = np.linalg.matrix_power(round_trip, 50)[0, 0]
    before, after = (solved(5, place).of("P(Worried)").percentiles for place in (3, 4))
    assert after[25] < unchanged < after[75]
    assert after[95] - after[5] < 0.6 * (before[95] - before[5])


def test_the_paper_s_statements_rank_as_the_lesson_says():
    surprise = {id: solved(6, 3).verdict(id).surprise for id in range(1, 9)}
    assert sorted(surprise, key=surprise.get)[-3:] == [7, 2, 8]
    assert surprise[5] < 0
