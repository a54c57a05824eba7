"""What to ask next: questions ranked by how much an answer is expected to narrow some quantities."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from elicit import editing
from elicit.analysis.summary import Summary
from elicit.evidence.spans import range_of
from elicit.investigation.answers import Answerer
from elicit.investigation.candidates import candidates
from elicit.investigation.jobs import Job, in_turn, part, sampled
from elicit.investigation.moves import CLEAR
from elicit.investigation.preposterior import Targets, jackknife_error
from elicit.investigation.variants import asking, usual_ess
from elicit.study.expressions import Event, Measure, Quantity, conjuncts
from elicit.study.links import Graph, all_links
from elicit.study.model import Link, Statement, Study
from elicit.study.subjects import subject_of
from elicit.study.values import Floats

if TYPE_CHECKING:
    from elicit.analysis.run import Run

MOST_CANDIDATES = 400
_LEADERS = 10
_BATCH = 50
_MOSTLY_DEFINED = 0.95
"""A sample of worlds that lacks a question's condition more often than this allows cannot judge the question."""
_NEGLIGIBLE = 1e-4
_ALIKE = 0.1


@dataclass(frozen=True)
class Question:
    """`narrowing` is 1 − √(expected variance after the answer / variance now), averaged over the targets.

    `error` is its Monte Carlo error, and `tied` says that this cannot tell it from the question before it. A `direct`
    question asks for a target itself. `links` are the implied links that an answer would add, or turn round.
    """

    quantity: Measure
    narrowing: float
    error: float
    tied: bool = False
    direct: bool = False
    links: tuple[Link, ...] = ()

    @property
    def helps(self) -> bool:
        return self.narrowing > max(CLEAR * self.error, _NEGLIGIBLE)


@dataclass(frozen=True)
class Ranking:
    """The best question comes first. `unranked` ones would change the links, and were not sampled with them."""

    answerer: Answerer
    now: Mapping[Quantity, Summary]
    questions: tuple[Question, ...]
    unranked: tuple[Measure, ...] = ()
    warnings: tuple[str, ...] = ()


class _Score(NamedTuple):
    """`narrowings` has the jackknife."""

    quantity: Measure
    narrowings: Floats
    links: tuple[Link, ...] = ()


def rank_questions(
    study: Study,
    targets: Sequence[Quantity],
    answerer: Answerer,
    seed: int = 0,
    ess: float | None = None,
    reruns: int = 4,
) -> Job[Ranking]:
    """An answer that changes the links needs draws of another model. Up to `reruns` such models are sampled."""
    study, ess = asking(study, targets), ess or usual_ess(study)
    sampling, screening = (0.3, 0.6) if reruns else (0.5, 1.0)
    run = yield from part(sampled(study, targets, seed, ess), 0.0, sampling)
    snapshot = run.snapshot(last=True)
    uncertain = [t for t in targets if snapshot.summaries[t].defined and not snapshot.summaries[t].constant]
    if not uncertain:
        return Ranking(answerer, snapshot.summaries, (), (), snapshot.warnings)
    asked = []
    for measure in islice(candidates(study, uncertain), MOST_CANDIDATES):
        asked.append(measure)
        yield None
    judge = _Judge(study, uncertain, answerer)
    screened = _plainest((yield from part(judge.scores(run, asked), sampling, screening)), judge.is_direct)
    scores, models = yield from _by_model(study, screened, answerer, linked=snapshot.prior == "graph")
    leaders = [score.quantity for score in screened if judge.is_direct(score.quantity)]
    leaders += [score.quantity for score in screened[:_LEADERS] if score.narrowings[0] > _NEGLIGIBLE]
    worth = list(dict.fromkeys(links for q in leaders for links, own in models.items() if q in own))[:reruns]
    for found in (yield from part(in_turn([judge.under(m, models.pop(m), seed, ess) for m in worth]), screening, 1.0)):
        scores += found
    unranked = tuple(measure for own in models.values() for measure in own)
    return Ranking(answerer, snapshot.summaries, judge.questions(scores), unranked, snapshot.warnings)


class _Judge:
    """The first run that it is given is that of the study as it stands."""

    def __init__(self, study: Study, targets: Sequence[Quantity], answerer: Answerer) -> None:
        self._study, self._targets, self._answerer = study, targets, answerer
        self._subjects = {subject_of(target, study).key for target in targets}
        self._variances: Floats | None = None

    def is_direct(self, measure: Measure) -> bool:
        return subject_of(measure, self._study).key in self._subjects

    def scores(self, run: "Run", asked: Sequence[Measure]) -> Job[list[_Score]]:
        draws = yield from run.read(self._targets)
        targets = Targets([_tamed(target, draws[target]) for target in self._targets])
        if self._variances is None:
            self._variances = targets.variances
        # A new link that widens a target counts against its question. One that narrows it has taught us nothing.
        before = np.where(targets.variances[:, :1] < self._variances[:, :1], targets.variances, self._variances)
        scores = []
        for start in range(0, len(asked), _BATCH):
            batch = asked[start : start + _BATCH]
            draws = yield from run.read(batch)
            for measure in batch:
                if np.isfinite(draws[measure]).mean() >= _MOSTLY_DEFINED:
                    left = targets.left_after(draws[measure], partial(self._answerer.chances, measure))
                    shares = np.divide(left, before, out=np.ones_like(left), where=before > 0)
                    scores.append(_Score(measure, 1 - np.sqrt(shares).mean(axis=0)))
                yield start / len(asked)
        return _best_first(scores)

    def under(self, links: tuple[Link, ...], asked: Sequence[Measure], seed: int, ess: float) -> Job[list[_Score]]:
        other, present = replace(self._study, links=links, drawn_links_only=True), all_links(self._study)
        run = yield from part(sampled(other, self._targets, seed, ess), 0.0, 0.9)
        scores = yield from part(self.scores(run, asked), 0.9, 1.0)
        return [score._replace(links=tuple(link for link in links if link not in present)) for score in scores]

    def questions(self, scores: list[_Score]) -> tuple[Question, ...]:
        questions, above = [], None
        for quantity, narrowings, links in _best_first(scores):
            tied = above is not None and above[0] - narrowings[0] <= 2 * jackknife_error(above - narrowings) + 1e-9
            error, above = jackknife_error(narrowings), narrowings
            questions.append(Question(quantity, float(above[0]), error, bool(tied), self.is_direct(quantity), links))
        return tuple(questions)


def _best_first(scores: list[_Score]) -> list[_Score]:
    """Of questions that come to the same in the model, the one that was thought of first stays first."""
    return sorted(scores, key=lambda score: -round(score.narrowings[0], 9))


def _plainest(scores: list[_Score], is_direct: Callable[[Measure], bool]) -> list[_Score]:
    """Without the questions that are worth about the same with one condition fewer."""
    known = {(score.quantity.event, _conditions(score.quantity)): score.narrowings[0] for score in scores}

    def is_padded(score: _Score) -> bool:
        own = _conditions(score.quantity)
        simpler = (known.get((score.quantity.event, own - {condition}), math.nan) for condition in own)
        return any(abs(score.narrowings[0] - other) <= _ALIKE * other for other in simpler if other > _NEGLIGIBLE)

    return [score for score in scores if is_direct(score.quantity) or not is_padded(score)]


def _conditions(measure: Measure) -> frozenset[Event]:
    return frozenset(conjuncts(measure.given))


def _by_model(
    study: Study, scores: Sequence[_Score], answerer: Answerer, linked: bool
) -> Job[tuple[list[_Score], dict[tuple[Link, ...], list[Measure]]]]:
    """The scores that stand, and the other questions by the links that the study would have with an answer."""
    drawn, links = Graph(study.links), all_links(study)
    standing: list[_Score] = []
    changing: dict[tuple[Link, ...], list[Measure]] = {}
    after: dict[frozenset[Link], tuple[Link, ...]] = {frozenset(): links}
    for score in scores:
        needs = frozenset(drawn.needs(score.quantity) if linked else ()).difference(links)
        if needs and study.drawn_links_only:
            continue  # the model would take its answer for that of a simpler question
        if needs not in after:
            claim = answerer.claim(score.quantity, range_of(score.quantity).low)
            after[needs] = all_links(editing.put_statement(study, Statement(claim, "", id=-1)))
            yield None
        if set(after[needs]) == set(links):
            standing.append(score)
        else:
            changing.setdefault(after[needs], []).append(score.quantity)
    return standing, changing


def _tamed(target: Quantity, draws: Floats) -> Floats:
    """A ratio may have no variance, so the outer 2% of an unbounded quantity are drawn in."""
    return draws if math.isfinite(range_of(target).width) else draws.clip(*np.nanpercentile(draws, (1, 99)))
