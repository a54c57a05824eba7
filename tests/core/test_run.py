"""The loop that the window drives: watching, warm restarts and stopping early."""

import gc
import threading
import weakref

import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy import stats

import elicit
from elicit.analysis import record
from elicit.analysis.result import as_data
from elicit.analysis.run import Run
from elicit.experiments.random_study import random_study
from elicit.samplers import threads
from elicit.samplers.tables.chains import TableChains
from support.known_answers import SIGMAS, answers, assert_follows

JOINT = "link A -> B\nP(A and B) = {0} of {0}\nP(not A and B) = 10 of 10\n? P(A)\n? P(B | A)"


def started(text, earlier=None, watched=1):
    study = elicit.parse(text)
    run = Run(study, 1, 4000, earlier)
    run.watch(query.quantity for query in study.queries[:watched])
    return run


def until(run, reached):
    while not reached():
        run.step()
    return run.snapshot()


def summary(snapshot, index=0):
    return snapshot.summaries[snapshot.study.queries[index].quantity]


def test_a_cold_run_shows_pictures_while_it_anneals():
    run = started(JOINT.format(300))
    first = until(run, lambda: run.has_picture)
    assert first.beta < 0.01
    assert not first.converged
    assert first.verdicts is None
    assert summary(first).sd > 5 * summary(until(run, lambda: run.finished)).sd


@pytest.mark.parametrize("more", ["", "\nP(C | B) = 0.3\nP(C) = 0.4"], ids=["a value", "the graph"])
def test_after_an_edit_the_first_picture_is_already_the_new_posterior(more):
    earlier = started(JOINT.format(30))
    until(earlier, lambda: earlier.finished)
    run = started(JOINT.format(50) + more, earlier)
    first = until(run, lambda: run.has_picture)
    final = until(run, lambda: run.finished)
    assert first.beta == 0, "no annealing has been done yet"
    assert abs(summary(first).mean - summary(final).mean) < SIGMAS * summary(first).error


def first_picture(monkeypatch, before, after):
    """The first summary after an edit, and whether any chain had moved by then."""
    earlier = started(before)
    until(earlier, lambda: earlier.finished)
    run, moved, move = started(after, earlier), [], TableChains.run
    monkeypatch.setattr(TableChains, "run", lambda *arguments: moved.append(True) or move(*arguments))
    return summary(until(run, lambda: run.has_picture)), bool(moved)


TIED = "link A -> B\nP(A and B) = 30 of 30\nP(A) = {}\n? P(A)"


@pytest.mark.parametrize(
    ("before", "after", "exact", "reweighted"),
    [
        ("10 of 40", "13 of 40", (44, 28), True),
        ("10 of 40", "20 of 80", (51, 61), False),
        ("20 of 40", "18 of 36", (49, 19), True),
        ("10 of 40", "38 of 40", (69, 3), False),
        ("10 of 40\nP(A) in [0.55, 0.6] sure 100%", "10 of 40", (41, 31), False),
    ],
    ids=["a nudge", "far more cases", "fewer cases", "a leap", "a hard limit goes"],
)
def test_old_draws_give_the_first_picture_only_where_they_reach(monkeypatch, before, after, exact, reweighted):
    first, moved = first_picture(monkeypatch, TIED.format(before), TIED.format(after))
    exact = stats.beta(*exact)
    assert moved != reweighted
    assert abs(first.mean - exact.mean()) < SIGMAS * first.error
    assert abs(first.sd - exact.std()) < SIGMAS * first.error
    assert not first.ess, "it makes no claim to have settled"


def test_a_drag_of_unfinished_runs_keeps_up_with_the_value():
    run = started(TIED.format("5 of 40"))
    until(run, lambda: run.finished)
    for count in range(6, 36):
        run.close()
        run = started(TIED.format(f"{count} of 40"), run)
        first = summary(until(run, lambda run=run: run.has_picture))
        assert abs(first.mean - stats.beta(31 + count, 41 - count).mean()) < SIGMAS * first.error


def test_a_closed_run_is_freed_without_the_garbage_collector():
    run = started(TIED.format("5 of 40"))
    until(run, lambda: run.draws)
    gc.disable()
    try:
        run.close()
        run = weakref.ref(run)
        assert run() is None
    finally:
        gc.enable()


def test_teams_of_chains_give_the_posterior_whatever_the_cores(monkeypatch):
    study, found = elicit.parse(TIED.format("10 of 40")), []
    for cores in (1, 3):
        monkeypatch.setattr(threads, "cores", lambda cores=cores: cores)
        found.append(elicit.run(study, ess=40_000).to_dict() | {"seconds": 0})
    assert found[0] == found[1]
    assert found[0]["queries"][0]["ess"] >= 40_000
    assert_follows(found[0]["queries"][0], stats.beta(41, 31))


def test_teams_that_run_out_of_time_report_the_draws_that_they_have(monkeypatch):
    monkeypatch.setattr(threads, "cores", lambda: 3)
    data = elicit.run(elicit.parse(TIED.format("10 of 40")), ess=10_000_000, max_seconds=1).to_dict()
    assert not data["converged"]
    assert_follows(data["queries"][0], stats.beta(41, 31))


def test_conflicts_are_the_same_whatever_the_cores(monkeypatch):
    study, found, helped = elicit.generate(variables=10, statements=30, queries=2, planted=1, seed=3), [], set()
    run = TableChains.run
    monkeypatch.setattr(
        TableChains, "run", lambda *all, **named: helped.add(threading.get_ident()) or run(*all, **named)
    )
    for cores in (1, 3):
        monkeypatch.setattr(threads, "cores", lambda cores=cores: cores)
        found.append(elicit.run(study).to_dict()["statements"])
    assert found[0] == found[1]
    assert len(helped) > 1 and any(statement["flagged"] for statement in found[0])


@pytest.mark.parametrize(("ess", "chains"), [(4000, 16), (32_000, 64)])
def test_the_reported_effective_draws_are_arviz_s_of_the_same_draws(ess, chains):
    study = elicit.parse("link A -> B\nP(B) = 0.3 n=200\nP(A) = 0.6\n? P(B | A)")
    run, quantity = Run(study, 1, ess, weigh=False, in_teams=True), study.queries[0].quantity
    run.watch([quantity])
    reported = summary(until(run, lambda: run.finished))
    draws = np.hstack([team.series(quantity) for team in run._settling.picture.records]).T
    assert len(draws) == chains
    assert np.abs(np.corrcoef(draws) - np.eye(chains)).max() < 0.5, "no team repeats another's draws"
    assert reported.ess == pytest.approx(min(array_stats.ess(draws, method=way) for way in ("bulk", "mean")), rel=1e-6)
    assert reported.rhat == pytest.approx(array_stats.rhat(draws, method="rank"), rel=1e-6)


def test_the_settled_result_owes_nothing_to_earlier_edits():
    earlier, cold = started(JOINT.format(30)), started(JOINT.format(50))
    until(earlier, lambda: earlier.finished)
    warm = started(JOINT.format(50), earlier)
    one, other = (until(run, lambda run=run: run.finished) for run in (warm, cold))
    assert summary(one).percentiles == summary(other).percentiles
    assert [v.surprise for v in one.verdicts.values()] == [v.surprise for v in other.verdicts.values()]


@pytest.mark.parametrize("kept", [10**9, 1], ids=["all tables kept", "memory full"])
def test_a_quantity_watched_later_also_reaches_the_target(monkeypatch, kept):
    monkeypatch.setattr(record, "_KEPT_BYTES", kept)
    run = started(JOINT.format(30))
    until(run, lambda: run.finished)
    run.watch([run.study.queries[1].quantity])
    assert not run.finished
    late, exact = summary(until(run, lambda: run.finished), 1), stats.beta(31, 1)
    assert late.ess >= 4000
    assert abs(late.mean - exact.mean()) < SIGMAS * exact.std() / np.sqrt(late.ess)


def test_a_run_stopped_at_any_step_says_so_and_gives_strict_data():
    run, steps = started(JOINT.format(30) + "\nP(A) = 0.1 n=100", watched=2), 0
    while not run.finished:
        data = as_data(run.snapshot(last=True), 0)
        assert any("Time ran out" in warning for warning in data["warnings"])
        assert sorted(statement["rank"] for statement in data["statements"]) == [1, 2, 3]
        assert "nan" not in repr(data)
        run.step()
        steps += 1
    assert steps > 20


def test_arithmetic_and_comparisons():
    queries = ["P(A) > P(B)", "odds(A)", "min(P(A), P(B))", "abs(P(A) - 0.5)", "-log(P(B))", "P(A) * P(B) + 1"]
    # A is Beta(3, 4) and B is uniform.
    a = stats.beta(3, 4)
    exact = [3 / 7, 1, a.expect(lambda x: x - x * x / 2), a.expect(lambda x: abs(x - 0.5)), 1, 1 + 3 / 14]
    for query, mean in zip(answers("P(A) = 2 of 5\n? " + "\n? ".join(queries))["queries"], exact, strict=True):
        assert abs(query["mean"] - mean) < SIGMAS * query["sd"] / np.sqrt(query["ess"])


def test_what_the_graph_makes_equal_compares_as_equal():
    queries = ["P(A and B) = P(A) * P(B)", "P(A and B) > P(A) * P(B)", "P(A or B) + P(A and B) - P(A) - P(B)"]
    found = answers("P(A) = 0.3\nP(B) = 0.6\n? " + "\n? ".join(queries))["queries"]
    assert [(query["mean"], query["sd"]) for query in found] == [(1, 0), (0, 0), (0, 0)]


@pytest.mark.parametrize("text", ["P(A | B and not B)", "P(A) / 0", "P(A | B and not B) > 0.5", "log(0 - P(A))"])
def test_an_undefined_query_is_null_with_a_warning(text):
    data = answers(f"? {text}")
    assert data["queries"][0]["mean"] is data["queries"][0]["percentiles"]["50"] is None
    assert data["warnings"][0].startswith(f"{text} is undefined")


def test_with_drawn_links_only_a_statement_that_needs_one_gets_a_warning():
    (warning,) = answers("links drawn\nP(B | A) = 0.9\nP(A) = 0.5")["warnings"]
    assert warning.startswith("Line 2")
    assert "A -> B" in warning


@pytest.mark.parametrize(("doubt", "sizes"), [("", (6, 24)), ("doubt 5%\n", (3, 10))])
def test_a_second_core_changes_no_result(monkeypatch, doubt, sizes):
    study = elicit.parse(doubt + random_study(1, *sizes, 50, True, 3, 2).text)
    for module in ("elicit.analysis.run", "elicit.samplers.threads"):
        monkeypatch.setattr(f"{module}.cores", lambda: 1)
    alone = elicit.run(study).to_dict()
    assert any(each["flagged"] for each in alone["statements"])
    for module in ("elicit.analysis.run", "elicit.samplers.threads"):
        monkeypatch.setattr(f"{module}.cores", lambda: 4)
    assert elicit.run(study).to_dict() | {"seconds": 0} == alone | {"seconds": 0}
    assert not [thread for thread in threading.enumerate() if "aside" in thread.name]


@pytest.mark.parametrize("prior", ["graph", "paass"])
def test_asking_for_the_best_fit_changes_no_other_result(prior):
    study = elicit.parse(f"prior {prior}\nlink A -> B\nP(B) = 0.7\nP(B | A) = 0.6\n? P(A)")
    plain, fitted = (elicit.run(study, best=best, ess=400).to_dict()["queries"][0] for best in (False, True))
    assert 0 <= fitted.pop("best") <= 1
    assert fitted == plain
