"""What a run needs of a sampler, whichever it is."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Protocol, Self

from elicit.samplers.chains import Draws
from elicit.samplers.part import Evidence, Part
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work
from elicit.study.expressions import Split
from elicit.study.likelihood import cases_of
from elicit.study.values import Shares


class Readout(Protocol):
    """Turns a sampler's draws into the shares of any splits."""

    @property
    def refused(self) -> Mapping[Split, str]:
        """Why some splits are left undefined."""

    def shares(self, draws: Draws, splits: Collection[Split]) -> Work[Shares]: ...

    def keep_only(self, splits: Iterable[Split]) -> None:
        """Forget what was prepared for other splits."""


class Sampler(ABC):
    """Call `enter`, then `anneal` for each of `stages` and then `settle`, or else `resume`; after that, `draw`.

    `prior` names the prior that it really uses, and `remark` says why, if that is not the study's. `parts` are
    independent of each other.
    """

    prior: str
    remark: str = ""
    readout: Readout
    parts: Sequence[Part]

    def __init__(self, evidence: Evidence, schedule: Schedule) -> None:
        self.evidence = evidence
        self.stages = schedule.stages(cases_of(evidence.terms.values()))
        self.beyond = 1.0
        """How far β has risen in the search for the most probable fit."""
        self._schedule = schedule

    @property
    def cost(self) -> int:
        """The work of a typical iteration."""
        return sum(part.cost for part in self.parts)

    def branch(self, purpose: str) -> Self:
        """A sampler that starts where this one is, and goes its own way."""
        other = copy.copy(self)
        other.parts = [part.branch(purpose) for part in self.parts]
        return other

    def team(self, number: int) -> Self:
        """A branch that draws as this one does, tempered or not, and may do so on another thread."""
        other = self.branch(f"team {number}")
        for part, own in zip(self.parts, other.parts, strict=True):
            if part.ladder:
                own.ladder = part.ladder.branch(own.stream("ladder of team", number))
                own.chains = own.ladder.rungs[0]
        return other

    def enter(self) -> Work[None]:
        """Raises NoRoomError."""
        for part in self.parts:
            yield from part.enter()

    def anneal(self, beta: float) -> Work[Draws]:
        draws = []
        for part in self.parts:
            draws.append((yield from part.anneal(beta)))
        return (yield from self._joined(draws, self._schedule.steps, beta))

    def settle(self) -> Work[None]:
        for part in self.parts:
            yield from part.settle()

    def temper(self) -> Work[bool]:
        """For chains that are stuck. Says whether anything has changed."""
        changed = False
        for part in self.parts:
            changed |= yield from part.temper()
        return changed

    def draw(self, count: int, thin: int = 1) -> Work[Draws]:
        draws = []
        for part in self.parts:
            draws.append((yield from part.draw(count, thin)))
        return (yield from self._joined(draws, count, 1.0))

    def best(self) -> Work[tuple[Draws, int]]:
        """Anneal on past β = 1, after which it draws no more. Gives one iteration, and its chain that holds the fit."""
        fits: list[tuple[Draws, int]] = []
        for start, end in pairwise([1.0, *self._schedule.stages_beyond(), self._schedule.end]):
            fits, self.beyond = [], end
            for part in self.parts:
                fits.append((yield from part.beyond(start, end)))
        return self._joined_fit(fits)

    @abstractmethod
    def resume(self, earlier: Sampler) -> Work[bool]:
        """Start at β = 1 from where the chains of an earlier study stand, if they fit. Raises NoRoomError."""

    @abstractmethod
    def _joined(self, draws: Sequence[Draws], count: int, beta: float) -> Work[Draws]:
        """Draws of the whole study, from so many of each part."""

    @abstractmethod
    def _joined_fit(self, fits: Sequence[tuple[Draws, int]]) -> tuple[Draws, int]: ...
