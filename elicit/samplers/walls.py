"""Lead chains to where a margin holds. A step gives them no hint of that, so a slope stands in for it."""

from collections.abc import Collection, Sequence
from itertools import islice

import numpy as np

from elicit.samplers.chains import Chains, Draws
from elicit.samplers.schedule import GROWTH, Schedule
from elicit.samplers.work import CHAINS, Work
from elicit.study.expressions import Quantity, splits_of
from elicit.study.likelihood import Likelihood, Step, evaluate, slope_to
from elicit.study.values import Floats

_STEEPEST = 1e-6
"""At this power a slope holds chains to within a billionth of its margin. A region that is thinner counts as none."""
_HOPELESS = 1e5
"""Where there is room, a slope never costs the best chain this much log-likelihood."""
_DEEP = 6.0
_MOST_SOUGHT = 6


def steepen(
    chains: Chains, fixed: Collection[Likelihood], margins: Sequence[Quantity], enough: float
) -> Work[tuple[float, Floats]]:
    """Raise the power of slopes to the margins until that share of the chains is inside all, or there is no hope.

    Gives the power, and the margins' last values shaped (margins, CHAINS). The chains stay aimed at the slopes.
    """
    slopes = [slope_to(margin) for margin in margins]
    chains.aim(fixed, slopes)
    draws = yield from chains.run(np.zeros(1), np.ones(1))
    values, losses = yield from _standing(chains, draws, margins)
    power = min(1 / max(float(np.quantile(losses, 0.75)), 1.0), _STEEPEST / GROWTH**10)
    while (values >= 0).all(axis=0).mean() < enough and power < _STEEPEST and power * losses.min() < _HOPELESS:
        draws = yield from chains.ramp(power, power := power * GROWTH, Schedule().steps)
        values, losses = yield from _standing(chains, draws, margins)
    return power, values


def enter(chains: Chains, fixed: Collection[Likelihood], margins: Sequence[Quantity]) -> Work[list[int]]:
    """Bring every chain inside all the margins. If that fails, gives those that the nearest chain breaks."""
    _, values = yield from steepen(chains, fixed, margins, 0.75)
    holding = values >= 0
    inside = np.flatnonzero(holding.all(axis=0))
    if len(inside) < 2:
        nearest = np.nan_to_num(np.square(np.minimum(values, 0)), nan=np.inf).sum(axis=0).argmin()
        return np.flatnonzero(~holding[:, nearest]).tolist() or list(range(len(margins)))
    chains.adopt(chains, np.where(holding.all(axis=0), -1, np.resize(inside, CHAINS)))
    return []


def seek(chains: Chains, terms: Sequence[Likelihood], rng: np.random.Generator) -> Work[None]:
    """Put some chains into each narrow interval that none has found, unless the other evidence outweighs it.

    Such an interval can hold most of the posterior. With chains on both sides, they either mix or R-hat tells.
    """
    deep = (term for term in dict.fromkeys(terms) if isinstance(term, Step) and not term.hard and term.depth > _DEEP)
    for step in islice(sorted(deep, key=lambda term: -term.depth), _MOST_SOUGHT):
        draws = yield from chains.draw(1)
        values, _ = yield from _standing(chains, draws, [step.wall])
        if (values >= 0).sum() >= 2:
            continue
        scouts = chains.branch(rng)
        if not (yield from enter(scouts, [term for term in terms if term != step], [step.wall])):
            scouts.aim(terms, ())
            found = yield from scouts.fit((yield from scouts.draw(1)), terms)
            if np.median(found) > np.median((yield from chains.fit(draws, terms))):
                chains.adopt(scouts, np.where(rng.permutation(CHAINS) % 2, np.arange(CHAINS), -1))


def _standing(chains: Chains, draws: Draws, margins: Sequence[Quantity]) -> Work[tuple[Floats, Floats]]:
    """In the last iteration: the margins' values, and what slopes at full power would cost each chain."""
    shares = yield from chains.shares(draws[-1:], splits_of(margins))
    losses = -sum(slope_to(margin).log(shares)[0] for margin in margins)
    return np.array([evaluate(margin, shares)[0] for margin in margins]), np.asarray(losses)
