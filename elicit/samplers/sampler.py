"""What a run needs of a sampler, whichever it is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Protocol

from elicit.samplers.chains import Draws
from elicit.samplers.part import Evidence, Part, cases_of
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work
from elicit.study.expressions import Split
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
        self.stages = schedule.stages(cases_of(evidence.terms.values()))
        self._schedule = schedule

    @property
    def cost(self) -> int:
        """The work of a typical iteration."""
        return sum(part.chains.cost for part in self.parts)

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

    def draw(self, count: int, thin: int = 1) -> Work[Draws]:
        draws = []
        for part in self.parts:
            draws.append((yield from part.chains.draw(count, thin=thin)))
        return (yield from self._joined(draws, count, 1.0))

    @abstractmethod
    def resume(self, earlier: Sampler) -> Work[bool]:
        """Start at β = 1 from where the chains of an earlier study stand, if they fit. Raises NoRoomError."""

    @abstractmethod
    def best(self) -> Work[tuple[Draws, int]]:
        """One iteration, and the chain in it that holds the most probable fit."""

    @abstractmethod
    def _joined(self, draws: Sequence[Draws], count: int, beta: float) -> Work[Draws]:
        """Draws of the whole study, from so many of each part."""
