"""The posterior under the priors `open` and `paass`: one sample of worlds for the whole study."""

from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from elicit.samplers.chains import Chains, Draws
from elicit.samplers.part import Evidence, Part
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import CHAINS, Work, random_stream
from elicit.samplers.worlds.chains import WorldChains
from elicit.study.expressions import Split
from elicit.study.model import Prior
from elicit.study.space import Space
from elicit.study.values import Shares

_RESUMING = 16


class _Readout:
    """The chains read any split themselves, and bound what they keep for that."""

    def __init__(self, chains: Chains) -> None:
        self.refused: Mapping[Split, str] = {}
        self._chains = chains

    def shares(self, draws: Draws, splits: Collection[Split]) -> Work[Shares]:
        return (yield from self._chains.shares(draws, splits))

    def keep_only(self, splits: Iterable[Split]) -> None:
        pass


class WorldSampler(Sampler):
    def __init__(self, space: Space, prior: Prior, evidence: Evidence, seed: int, schedule: Schedule) -> None:
        super().__init__(evidence, schedule)
        splits = dict.fromkeys(split for term in evidence for split in term.splits)
        chains = WorldChains(space, prior, splits, random_stream(seed, "worlds"))
        self.prior, self.readout = prior.name, _Readout(chains)
        self.parts = [Part("worlds", chains, evidence, seed, schedule)]
        self._space, self._settings = space, prior

    def resume(self, earlier: Sampler) -> Work[bool]:
        if not (isinstance(earlier, WorldSampler) and earlier._settings == self._settings):
            return False
        if not earlier._space.same_as(self._space):
            return False
        (part,) = self.parts
        part.chains.adopt(earlier.parts[0].chains, np.arange(CHAINS))
        yield from part.meet_limits()
        yield from part.chains.calm(1.0, _RESUMING)
        return True

    def _joined(self, draws: Sequence[Draws], count: int, beta: float) -> Work[Draws]:
        yield
        return draws[0]

    def _joined_fit(self, fits: Sequence[tuple[Draws, int]]) -> tuple[Draws, int]:
        return fits[0]
