"""One run of one study. The window, the command and the tests all drive this, a short step at a time."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from elicit.analysis.aside import Aside
from elicit.analysis.checks import link_warnings, muting_warnings
from elicit.analysis.conflicts import Weighing
from elicit.analysis.fit import Fit
from elicit.analysis.picture import Picture, Target, Targets
from elicit.analysis.preparation import Prepared, clash_error, space_of
from elicit.analysis.prior_checks import prior_warnings
from elicit.analysis.record import Record
from elicit.analysis.reweighting import DrawsAtHand
from elicit.analysis.settling import Settling, teams_for
from elicit.analysis.snapshot import Snapshot
from elicit.analysis.wording import fallback_sentence
from elicit.samplers.chains import Draws
from elicit.samplers.part import NoRoomError
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.threads import cores
from elicit.samplers.work import CHAINS, Work, finish
from elicit.study.expressions import Quantity, splits_of
from elicit.study.model import Study
from elicit.study.space import Space
from elicit.study.values import Floats

_INCIDENTAL = Target(1000, 1.05)
_INCIDENTAL_DRAWS = 16_000
"""Where others need many times as many, incidental quantities skip iterations."""
_HEAD_START = 0.1
"""Seconds that the histograms get before they share the time with the conflicts."""
_WORTH_A_SHOW = 5_000
"""Without chains, annealing is only something to watch. Beyond this work for a draw, it is not worth the wait."""
_FIRST_PICTURE = 500_000
"""The work for one from restarted chains."""


class Run:
    """Use it from one thread. What it finds depends on the study, the seed and what is watched, never on the clock.

    With `earlier`, a run of the study before an edit, a first picture comes at once from that run's draws or
    chains. The settled result always comes from newly annealed chains, so it owes nothing to the order of the edits.
    With `in_teams`, a large target is shared among several sets of chains, and so among the cores.
    """

    def __init__(
        self,
        study: Study,
        seed: int,
        ess: float,
        earlier: Run | None = None,
        *,
        schedule: Schedule | None = None,
        weigh: bool = True,
        in_teams: bool = False,
    ) -> None:
        self.study = study
        self.beta = 0.0
        self._seed, self._ess, self._schedule, self._weigh = seed, ess, schedule or Schedule(), weigh
        self._space: Space | None = earlier._space if earlier else None
        self._latest: Sampler | None = earlier._latest if earlier else None
        self._warm: Sampler | None = earlier._warm if earlier else None
        self._at_hand: DrawsAtHand | None = earlier._draws_at_hand() if earlier else None
        self.teams = teams_for(ess) if in_teams and study.prior.name == "graph" else 1
        self._sampler: Sampler | None = None
        self._settling: Settling | None = None
        self._targets: Targets = {}
        self._warnings: list[str] = []
        self._shown: Picture | None = None
        self._weighing: Weighing | None = None
        self._fit: Fit | None = None
        self._fit_wanted = False
        self._sampling: Work[None] | None = self._start()
        self._weighing_work: Work[None] | None = None
        self._set_aside: Callable[[Work[None]], Aside] | None = None
        self._aside: Aside | None = None
        self._fitting: Work[None] | None = None
        self._sampling_seconds = self._weighing_seconds = 0.0

    def watch(self, quantities: Iterable[Quantity], incidental: Iterable[Quantity] = ()) -> None:
        """Sample until these have the effective draws asked for. `incidental` ones need less."""
        stride = max(1, int(self._ess // _INCIDENTAL_DRAWS))
        lesser = Target(min(self._ess, _INCIDENTAL.ess), _INCIDENTAL.rhat, stride)
        targets = dict.fromkeys(incidental, lesser) | dict.fromkeys(quantities, Target(self._ess))
        if self._sampling is None and self._settling and not targets.items() <= self._targets.items():
            self._sampling = self._sample(self._settling)
        self._targets = targets

    def find_best(self) -> None:
        """Also anneal on to the most probable fit, and read all that is watched from it."""
        self._fit_wanted = True

    @property
    def draws(self) -> int:
        return self._settling.draws if self._settling else 0

    @property
    def progress(self) -> float:
        """Roughly how much of the sampling is done, from 0 to 1."""
        return self._settling.progress if self._settling else 0.0

    @property
    def converged(self) -> bool:
        return self._sampling is None

    @property
    def finished(self) -> bool:
        return self._sampling is None and self._weighing_work is None and not self._fit_due

    @property
    def has_picture(self) -> bool:
        """Whether there is something to show for all that is watched."""
        return self._shown is not None and self._shown.shows_all(self._targets)

    def step(self) -> None:
        """Work for a few milliseconds. Raises InputError if the study is too large, or its hard limits clash."""
        started = time.perf_counter()
        if self._set_aside and self._weighing_work and not self._aside:
            self._aside = self._set_aside(self._weighing_work)
        its_turn = self._weighing_seconds + _HEAD_START < self._sampling_seconds and self.has_picture
        if self._fit and (self._fitting or self._fit_due) and (self.has_picture or not self._sampling):
            self._fitting = _advanced(self._fitting or self._fit.read(self._targets))
        elif self._aside and self._aside.done(patience=0 if self._sampling else 0.005):
            self._end_aside()
            self._weighing_work = None
        elif self._weighing_work and not self._aside and (self._sampling is None or its_turn):
            self._weighing_work = _advanced(self._weighing_work)
            self._weighing_seconds += time.perf_counter() - started
        elif self._sampling:
            self._sampling = _advanced(self._sampling)
            self._sampling_seconds += time.perf_counter() - started if self._weighing else 0

    def steps(self, seconds: float = math.inf, second_core: bool = False) -> Generator[float]:
        """Yield the progress after each step, until the run has finished or the steps have taken so long."""
        spent = 0.0
        with self.stepping(second_core):
            while not self.finished and spent < seconds:
                started = time.perf_counter()
                self.step()
                spent += time.perf_counter() - started
                yield self.progress

    @contextmanager
    def stepping(self, second_core: bool, held: Callable[[], bool] = bool) -> Iterator[None]:
        """With `second_core`, the conflicts are weighed on another thread, which pauses only while it is `held`.

        Samples of worlds keep every core busy as it is.
        """
        if second_core and self.study.prior.name == "graph" and cores() > 1:
            self._set_aside = partial(Aside, held=held)
        try:
            yield
        finally:
            self._set_aside = None
            self._end_aside()

    def close(self) -> None:
        """Drop unfinished work, whose memory would else wait for the garbage collector. It can still be `earlier`."""
        if self._aside:
            self._aside.drop()
            self._aside = self._weighing = self._weighing_work = None
        for work in filter(None, (self._sampling, self._weighing_work, self._fitting)):
            work.close()

    def catch_up(self) -> None:
        """Answer what is newly watched from the draws at hand, without sampling."""
        if self._shown:
            finish(self._shown.follow(self._targets))

    def read(self, quantities: Collection[Quantity]) -> Work[dict[Quantity, Floats]]:
        """Any quantities, all in the same draws, each shaped (iterations, CHAINS). Call it once `converged`."""
        assert self._settling
        return (yield from self._settling.picture.records[0].read(quantities))

    def snapshot(self, last: bool = False) -> Snapshot:
        """`last` is for a run that stops now, done or not: it diagnoses the chains and takes any verdicts at hand."""
        shown, weighing, sampler, fit = self._shown, self._weighing, self._sampler, self._fit
        weighed = weighing is not None and self._weighing_work is None
        weighing_seconds = self._weighing_seconds + (self._aside.seconds if self._aside else 0)
        worth_showing = weighed or last or weighing_seconds > 1  # quick, rough verdicts would only flicker
        return Snapshot(
            self.study,
            fit.beta if fit and self._fitting and not fit.found else self.beta,
            self.draws,
            shown.summaries(self._targets, last) if shown else {},
            weighing.verdicts() if weighing and weighing.screened and worth_showing else None,
            self.converged,
            weighed,
            self.finished or last,
            (*self._warnings, *self._refusals()),
            sampler.prior if sampler else self.study.prior.name,
            tuple(sampler.stages) if sampler else (),
            fit.values if fit and fit.found else None,
        )

    @property
    def _fit_due(self) -> bool:
        fit = self._fit
        return self._fit_wanted and not (fit and fit.found and self._targets.keys() <= fit.values.keys())

    def _end_aside(self) -> None:
        aside, self._aside = self._aside, None
        if aside:
            self._weighing_seconds += aside.seconds
            aside.stop()

    def _refusals(self) -> list[str]:
        refused = self._sampler.readout.refused if self._sampler else {}
        causes = {refused[split] for split in splits_of(self._targets) if split in refused} if refused else ()
        return [f"Some results are left undefined. {cause}" for cause in sorted(causes)]

    def _start(self) -> Work[None]:
        study = self.study
        try:
            self._space = yield from space_of(study, self._space)
            prepared = Prepared.of(study, self._space)
            yield
            sampler = self._latest = yield from prepared.sampler(study, self._seed, self._schedule, self._latest)
            self._sampler = sampler
            yield
            self._warnings = [fallback_sentence(sampler.remark)] if sampler.remark else []
            self._warnings += [f"{study.statement(id).reference}: {v.remark}" for id, v in prepared.unused.items()]
            self._warnings += muting_warnings(study)
            self._warnings += link_warnings(study) if sampler.prior == "graph" else []
            warm = (yield from self._reweight(sampler)) or (yield from self._resume(sampler))
            yield from sampler.enter()
        except NoRoomError as error:
            raise (yield from clash_error(study, error.broken)) from None
        for beta in sampler.stages if sampler.parts or sampler.cost < _WORTH_A_SHOW else sampler.stages[-1:]:
            draws = yield from sampler.anneal(beta)
            self.beta = beta
            if not warm:
                yield from self._show(sampler, draws)
                yield
        yield from sampler.settle()
        self._fit, settling = Fit(sampler), Settling(sampler, self._ess, self.teams)
        if self._weigh:
            most = CHAINS if self.teams == 1 else 1  # teams of chains have the other cores
            self._weighing = Weighing(study, sampler, prepared.unused, self._seed, most)
            self._weighing_work = self._review(self._weighing, prior_warnings(study, prepared, sampler, self._seed))
        yield from settling.begin()
        self._settling = settling
        yield from self._sample(settling)

    def _reweight(self, sampler: Sampler) -> Work[bool]:
        """Show a first picture from the earlier run's draws, if they reach."""
        if self._at_hand and (picture := (yield from self._at_hand.picture(sampler, self._targets))):
            self._shown = picture
            yield
        return self._shown is not None

    def _resume(self, sampler: Sampler) -> Work[bool]:
        """Show a first picture from the earlier run's chains, if they fit."""
        if self._warm is None:
            return False
        resumed = sampler.branch("resumed")
        if not (yield from resumed.resume(self._warm)):
            return False
        draws = yield from resumed.draw(min(max(_FIRST_PICTURE // (resumed.cost + 1), 8), 128))
        record = yield from self._show(resumed, draws)
        self._warm, self._at_hand = resumed, DrawsAtHand(resumed, record)
        yield
        return True

    def _draws_at_hand(self) -> DrawsAtHand | None:
        if self._sampler and self._settling and self._shown is self._settling.picture:
            return DrawsAtHand(self._sampler, self._settling.picture.records[0])
        return self._at_hand

    def _review(self, weighing: Weighing, checking: Work[list[str]]) -> Work[None]:
        self._warnings += yield from checking
        yield from weighing.work()

    def _show(self, sampler: Sampler, draws: Draws) -> Work[Record]:
        yield from (record := Record(sampler.readout)).add(draws)
        yield from (picture := Picture([record])).follow(self._targets)
        self._shown = picture
        return record

    def _sample(self, settling: Settling) -> Work[None]:
        while True:
            targets = self._targets
            met, picture = (yield from settling.advance(targets)), settling.picture
            if picture.iterations:
                self._warm = self._sampler
            if self._shown is None or picture.iterations >= min(self._shown.iterations, settling.goal):
                self._shown = picture
            else:
                yield from self._shown.follow(self._targets)
            if met and targets is self._targets:
                return


def _advanced(work: Work[None]) -> Work[None] | None:
    """The work after one more step, or None if that was its last."""
    return work if next(work, True) is None else None
