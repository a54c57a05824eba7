"""One row on which some counts are doubted. Its posterior is close to a mixture of Dirichlet distributions, with a mode
for each choice of statements to believe. Proposals from such a mixture reach every mode in one step.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import cast

import numpy as np
from scipy.special import expit, gammaln

from elicit.samplers.part import Evidence
from elicit.samplers.tables.blocks import Block
from elicit.samplers.work import CHAINS, Work
from elicit.study.likelihood import Counts, Doubted, softplus
from elicit.study.values import Floats

_ROUNDS = 10
_MOST_KEPT = 24
_MOST_NUMBERS = 400_000


@dataclass(frozen=True)
class Proposal:
    """Dirichlet distributions with these `weights`, shaped (components, entries), mixed in these `shares`."""

    weights: Floats
    shares: Floats

    def draw(self, rng: np.random.Generator, count: int) -> Floats:
        """Shaped (count, entries, CHAINS)."""
        chosen = self.weights[rng.choice(len(self.shares), (count, CHAINS), p=self.shares)].transpose(0, 2, 1)
        masses = np.maximum(rng.standard_gamma(chosen), 1e-300)
        draws: Floats = np.ascontiguousarray(masses / masses.sum(axis=1, keepdims=True))
        return draws

    def parts(self, draws: Floats) -> tuple[Floats, Floats]:
        """The log of the density in logit coordinates, and each component's part in it: (components, count, CHAINS)."""
        scales = np.log(self.shares) + gammaln(self.weights.sum(axis=1)) - gammaln(self.weights).sum(axis=1)
        logs = np.einsum("ke,nec->knc", self.weights, np.log(draws)) + scales[:, None, None]
        parts = np.exp(logs - (top := logs.max(axis=0)))
        return top + np.log(total := parts.sum(axis=0)), parts / total

    def batches(self, rng: np.random.Generator, count: int) -> list[Floats]:
        """So many draws, in batches that `parts` takes a few milliseconds over."""
        return np.array_split(self.draw(rng, count), min(count, 1 + count * CHAINS * len(self.shares) // _MOST_NUMBERS))


class DoubtedRow:
    """`wide` also covers the posterior with any one statement left out, or taken as sound."""

    def __init__(self, block: Block, evidence: Evidence) -> None:
        self.prior = block.prior.weights
        self._base = self.prior + block.weights([term for term in evidence if isinstance(term, Counts)])
        doubted = Counter(term for term in evidence if isinstance(term, Doubted))
        self._counts = np.array([block.weights([cast(Counts, term.sound)]) for term in doubted])
        self._leads = np.array([term.odds + term.scale - cast(Counts, term.sound).peak for term in doubted])
        self._powers = np.array([term.power * times for term, times in doubted.items()])
        sure = [block.weights([term]) for term in dict.fromkeys(evidence.terms.values()) if isinstance(term, Counts)]
        bases = np.array([self._base, *(self._base - own for own in sure)])
        own = self._counts * np.array([term.power for term in doubted])[:, None]
        singles = self._base + own
        modes = self._modes(np.vstack([singles, bases]), np.vstack([np.tile(self._base, (len(own), 1)), bases]))
        leading = modes[self.log_density(_means(modes)[..., None])[:, 0].argmax()]
        forced = self._modes(np.vstack([singles, leading + own]), np.vstack([singles, singles]))
        found = np.vstack([self.prior, bases, singles, modes, forced, self.prior + (modes - self.prior) / 4])
        weights = found[np.sort(np.unique(np.log(found).round(2), axis=0, return_index=True)[1])]
        self.wide = self._proposal = Proposal(weights, np.full(len(weights), 1 / len(weights)))

    def log_density(self, draws: Floats) -> Floats:
        """Of the posterior, in logit coordinates and but for a constant."""
        logs = np.log(draws)
        sound = np.einsum("te,nec->tnc", self._counts, logs) + self._leads[:, None, None]
        density: Floats = np.einsum("e,nec->nc", self._base, logs) + np.einsum(
            "t,tnc->nc", self._powers, softplus(sound)
        )
        return density

    def tune(self, rng: np.random.Generator) -> Work[None]:
        """Keep the components that matter, in about the shares that they have of the posterior."""
        wide, tops, masses = self.wide, [], []
        for draws in wide.batches(rng, max(128, len(wide.shares))):
            density, parts = wide.parts(draws)
            logs = self.log_density(draws) - density
            tops.append(logs.max())
            masses.append(np.einsum("knc,nc->k", parts, np.exp(logs - tops[-1])))
            yield
        mass = np.einsum("b,bk->k", np.exp(np.array(tops) - max(tops)), np.array(masses))
        kept = np.argsort(-mass)[:_MOST_KEPT]
        shares = np.append(mass[kept] / mass[kept].sum() + 0.1 / len(kept), 0.05)
        self._proposal = Proposal(np.vstack([wide.weights[kept], self._base]), shares / shares.sum())

    def draw(self, start: Floats, rng: np.random.Generator, count: int) -> Floats:
        """The next iterations of chains that stand at `start`, by the Metropolis rule for independent proposals."""
        draws = np.concatenate([start[None], self._proposal.draw(rng, count)])
        logs = self.log_density(draws) - self._proposal.parts(draws)[0]
        limits = logs[1:] + rng.standard_exponential((count, CHAINS))
        held, taken = logs[0], np.zeros((count + 1, CHAINS), np.intp)
        for index in range(1, count + 1):
            moved = limits[index - 1] > held
            held, taken[index] = np.where(moved, logs[index], held), np.where(moved, index, taken[index - 1])
        return np.take_along_axis(draws, taken[1:, None], axis=0)

    def _modes(self, starts: Floats, bases: Floats) -> Floats:
        """Expectation-maximisation: count each statement by the chance that it is sound where the row now lies."""
        for _ in range(_ROUNDS):
            sound = expit(np.einsum("ke,te->kt", np.log(_means(starts)), self._counts) + self._leads)
            starts = bases + np.einsum("kt,te->ke", sound * self._powers, self._counts)
        return starts


def _means(weights: Floats) -> Floats:
    means: Floats = weights / weights.sum(axis=1, keepdims=True)
    return means
