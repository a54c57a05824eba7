"""What a run knows at one moment. These records never change, so they can cross threads."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from elicit.analysis.summary import Summary
from elicit.study.expressions import Quantity
from elicit.study.model import Study

FLAG_ABOVE = 1.0


@dataclass(frozen=True)
class Verdict:
    """How one statement stands against the rest.

    `surprise` is None for a statement that could not be used, and `remark` then says why. `rough` marks a surprise
    whose Monte Carlo error is still large. `others` holds what the other statements imply for each stated number;
    flagged statements always have it. `rivals` are the ids of statements that could as well be the culprit.
    `owed_to` is the id of a clearly more surprising statement without which this one would not be flagged.
    For a step, `chance` is the probability of what it asserts, given the others. For a doubted statement, `blunder`
    is the probability that it is one, given all the statements.
    """

    surprise: float | None
    flagged: bool
    rank: int = 0
    others: tuple[Summary, ...] = ()
    rivals: tuple[int, ...] = ()
    owed_to: int | None = None
    remark: str = ""
    rough: bool = False
    chance: float | None = None
    blunder: float | None = None


@dataclass(frozen=True)
class Snapshot:
    """`verdicts` has every included statement by its id, or is None until the conflicts have been screened.

    `converged` says that the summaries meet the run's targets; `weighed`, that the verdicts will not change;
    `finished`, that the run has nothing left to do, or has run out of time. `prior` is the one used: the study's, or
    "worlds" where its graph is too dense. `stages` are the values of β on the way to 1. `best` has each watched
    quantity's value in the most probable fit, NaN if it has none, once that has been asked for and found.
    """

    study: Study
    beta: float = 0.0
    draws: int = 0
    summaries: Mapping[Quantity, Summary] = field(default_factory=dict)
    verdicts: Mapping[int, Verdict] | None = None
    converged: bool = False
    weighed: bool = False
    finished: bool = False
    warnings: tuple[str, ...] = ()
    prior: str = "graph"
    stages: tuple[float, ...] = ()
    best: Mapping[Quantity, float] | None = None


def ranked(study: Study, verdicts: Mapping[int, Verdict]) -> dict[int, Verdict]:
    """Flagged statements first, then by surprise, then in the order given.

    A logical impossibility leads, and assumptions and rules come last.
    """

    def place(id: int) -> tuple[bool, bool, float]:
        verdict = verdicts[id]
        surprise = (math.inf if verdict.flagged else -math.inf) if verdict.surprise is None else verdict.surprise
        return study.statement(id).in_prior, not verdict.flagged, -surprise

    ranks = {id: rank for rank, id in enumerate(sorted(verdicts, key=place), 1)}
    return {id: replace(verdict, rank=ranks[id]) for id, verdict in verdicts.items()}
