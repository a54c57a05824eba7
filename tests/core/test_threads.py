"""Jobs that share the cores."""

import threading
import time

import pytest

from elicit.analysis.aside import Aside
from elicit.samplers import threads
from elicit.samplers.work import finish


@pytest.fixture(autouse=True)
def four_cores(monkeypatch):
    monkeypatch.setattr(threads, "cores", lambda: 4)


def counting(steps, count):
    for step in range(count):
        steps.append(step)
        time.sleep(0.001)
        yield


@pytest.mark.parametrize("in_turn", [False, True])
def test_every_job_takes_each_step_once(in_turn):
    counts = [30, 1, 0, 7, 12, 3, 3]
    steps = [[] for _ in counts]
    finish(threads.together(list(map(counting, steps, counts)), in_turn=in_turn))
    assert steps == [list(range(count)) for count in counts]


@pytest.mark.parametrize("in_turn", [False, True])
def test_jobs_run_at_the_same_time_and_another_threads_fault_reaches_the_caller(in_turn):
    meeting, caller = threading.Barrier(2, timeout=30), threading.current_thread()

    def job():
        meeting.wait()
        if threading.current_thread() is not caller:
            raise ZeroDivisionError
        yield

    with pytest.raises(ZeroDivisionError):
        finish(threads.together([job(), job()], in_turn=in_turn))


def test_jobs_stop_when_they_are_left_alone():
    steps = []
    work = threads.together([counting(steps, 10**6) for _ in range(3)])
    next(work)
    time.sleep(0.05)
    before = len(steps)
    time.sleep(0.1)
    assert len(steps) <= before + 2  # each of two other threads may have been about to take one


def test_no_step_is_under_way_once_jobs_are_closed():
    meeting, caller, ended = threading.Barrier(2, timeout=30), threading.current_thread(), []

    def job():
        meeting.wait()
        time.sleep(0 if threading.current_thread() is caller else 0.1)
        ended.append(True)
        yield
        yield from counting([], 10**6)

    work = threads.together([job(), job()])
    next(work)
    work.close()
    assert len(ended) == 2


def test_a_job_aside_waits_while_it_is_held():
    steps, free = [], threading.Event()
    aside = Aside(counting(steps, 3), held=lambda: not free.is_set())
    assert not (aside.done(patience=0.05) or steps)
    free.set()
    assert aside.done(patience=30)
    assert steps == [0, 1, 2]
    aside.stop()


def test_a_job_aside_that_is_dropped_is_closed_after_its_step():
    begun, may_end, closed = threading.Event(), threading.Event(), threading.Event()

    def job():
        try:
            while True:
                begun.set()
                may_end.wait(30)
                yield
        finally:
            closed.set()

    aside = Aside(job(), held=lambda: False)
    assert begun.wait(30)
    aside.drop()
    assert not closed.is_set()
    may_end.set()
    assert closed.wait(30)


def test_a_fault_aside_is_not_lost_when_the_job_is_stopped():
    begun = threading.Event()

    def job():
        begun.set()
        yield 1 / 0

    aside = Aside(job(), held=lambda: False)
    assert begun.wait(30)
    with pytest.raises(ZeroDivisionError):
        aside.stop()
