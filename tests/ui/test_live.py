"""The sampling thread, as the views see it."""

import subprocess
import sys
import threading
from dataclasses import replace

import pytest
from scipy import stats

import elicit
from elicit import editing
from elicit.analysis.run import Run
from elicit.samplers import cache
from elicit_ui.sampling import worker
from elicit_ui.sampling.live import Live
from elicit_ui.sampling.relevance import answerable, essence
from support.known_answers import SIGMAS

STUDY = elicit.parse("link A -> B\nP(A) = 7 of 10\nP(B) = 0.5 n=0\n? P(A)\n? P(B)")
A, B = (query.quantity for query in STUDY.queries)
ENDLESS = 10**7


@pytest.fixture
def settle(qtbot, live):
    return lambda: qtbot.waitUntil(lambda: live.settled, timeout=60_000)


@pytest.fixture
def opened(document, live):
    document.open(STUDY)
    live.watch("test", [A])


@pytest.fixture
def steps(monkeypatch):
    """The thread of each step that any run takes."""
    taken, step = [], Run.step
    monkeypatch.setattr(Run, "step", lambda self: (taken.append(threading.current_thread()), step(self)))
    return taken


def with_cases(cases):
    statement = STUDY.statements[0]
    return editing.put_statement(STUDY, editing.with_claim(statement, statement.claim.with_cases(cases)))


def assert_beta(summary, a, b):
    assert abs(summary.mean - stats.beta(a, b).mean()) < SIGMAS * stats.beta(a, b).std() / summary.ess**0.5


def test_it_samples_off_the_gui_thread_and_then_stops(qtbot, steps, opened, live, settle):
    settle()
    assert_beta(live.summary(A), 8, 4)
    assert (live.snapshot.beta, live.snapshot.draws > 0) == (1, True)
    assert threading.main_thread() not in steps
    count = len(steps)
    with qtbot.assertNotEmitted(live.updated, wait=100):
        pass
    assert len(steps) == count


def test_a_burst_of_edits_ends_with_the_last_one(qtbot, document, opened, live, settle):
    for cases in range(20, 1001, 20):
        document.edit("Drag", with_cases(cases), "drag")
        assert not live.settled
        qtbot.wait(1)
    settle()
    assert live.snapshot.study == document.study
    assert_beta(live.summary(A), 701, 301)


def test_moving_a_node_or_writing_a_note_restarts_nothing(qtbot, document, opened, live, settle, steps):
    settle()
    before, count = live.summary(A), len(steps)
    document.edit("Move", editing.move_variables(STUDY, {"A": (1.0, 2.0)}))
    document.edit("Note", editing.put_statement(document.study, replace(STUDY.statements[0], note="why")))
    assert live.settled
    qtbot.wait(50)
    assert (live.summary(A), len(steps)) == (before, count)


@pytest.mark.parametrize(
    ("before", "after", "same"),
    [
        ("P(A) = 0.5", "prior open\nP(A) = 0.5", False),
        ("prior open\nP(A) = 0.5", "prior open 3\nP(A) = 0.5", False),
        ("P(A) = 0.5", "assume P(A) = 0.5", False),
        ("variable X: 0 .. 9", "variable X: 0 .. 8", False),
        ("variable X: 0 .. 9", "variable X: 0 .. 9\n? P(X > 2)", False),
        ("variable X: 0 .. 9", "variable X: 0 .. 9\n? E(X)", True),
    ],
)
def test_which_edits_change_the_results(before, after, same):
    assert (essence(elicit.parse(before)) == essence(elicit.parse(after))) == same


def test_a_mean_is_no_longer_asked_for_once_its_range_has_changed():
    study = elicit.parse("variable X: 0 .. 9\n? E(X)\n? P(X > 2)")
    for lines, expected in (("variable X: 0 .. 8", [False, True]), ("variable X", [False, False])):
        assert [answerable(query.quantity, elicit.parse(lines)) for query in study.queries] == expected


def test_pause_holds_the_draws_and_resume_goes_on(qtbot, monkeypatch, document, live):
    monkeypatch.setattr(worker, "ESS", ENDLESS)
    document.open(STUDY)
    live.watch("test", [A])
    qtbot.waitUntil(lambda: live.snapshot is not None and live.snapshot.draws > 0, timeout=60_000)
    live.pause()
    live.watch("other", [B])
    qtbot.waitUntil(lambda: live.summary(B) is not None, timeout=60_000)
    held = live.snapshot.draws
    qtbot.wait(100)
    assert (live.snapshot.draws, live.settled) == (held, False)
    live.resume()
    qtbot.waitUntil(lambda: live.snapshot.draws > held, timeout=60_000)


def test_an_edit_while_paused_is_not_passed_off_as_current(qtbot, document, opened, live, settle):
    settle()
    live.pause()
    document.edit("Edit", with_cases(1000))
    qtbot.wait(50)
    assert not (live.current or live.settled or live.verdicts_current)
    live.resume()
    settle()
    assert_beta(live.summary(A), 701, 301)


def test_restart_draws_afresh(opened, live, settle):
    settle()
    before = live.summary(A)
    live.restart()
    settle()
    assert live.summary(A).mean != before.mean
    assert_beta(live.summary(A), 8, 4)


def test_opening_another_study_drops_the_old_results(document, opened, live, settle):
    settle()
    document.open(elicit.parse("P(C) = 0.1"))
    assert (live.summary(A), live.verdicts, live.snapshot) == (None, {}, None)
    settle()
    assert live.summary(A) is None


def test_a_study_that_cannot_be_sampled_says_why_and_undo_mends_it(qtbot, document, opened, live, settle):
    settle()
    document.edit("Clash", elicit.parse("P(A) < 0.2 sure 100%\nP(A) > 0.3 sure 100%"))
    qtbot.waitUntil(lambda: "‘A’ is above 0.3" in live.problem, timeout=60_000)
    assert (live.summary(A), live.settled) == (None, False)
    document.history.undo()
    settle()
    assert not live.problem


def test_a_fault_in_the_sampler_is_reported_and_the_thread_lives_on(qtbot, monkeypatch, document, live, settle):
    settle()
    with monkeypatch.context() as patch, qtbot.captureExceptions() as raised:
        patch.setattr(Run, "step", lambda self: 1 / 0)
        document.open(STUDY)
        qtbot.waitUntil(lambda: "ZeroDivisionError" in live.problem, timeout=60_000)
    assert raised[0][0] is ZeroDivisionError
    live.restart()
    settle()


def test_it_gives_up_on_chains_that_do_not_settle_and_says_so(qtbot, monkeypatch, document, live):
    monkeypatch.setattr(worker, "ESS", ENDLESS)
    monkeypatch.setattr(worker, "GIVE_UP_AFTER", 0.1)
    document.open(STUDY)
    live.watch("test", [A])
    qtbot.waitUntil(lambda: live.current and live.snapshot.finished, timeout=60_000)
    assert not (live.snapshot.converged or live.settled)


def test_closing_during_the_first_compilation_stops_it(qtbot, monkeypatch, document):
    processes, start = [], subprocess.Popen

    def never_ending(command, **streams):
        processes.append(start([sys.executable, "-c", "import time; time.sleep(600)"], **streams))
        return processes[-1]

    monkeypatch.setattr(cache, "is_filled", lambda prior: False)
    monkeypatch.setattr(subprocess, "Popen", never_ending)
    live = Live(document)
    qtbot.waitUntil(lambda: live.preparing and bool(processes))
    live.close()
    assert processes[0].poll() is not None
