"""Warnings for where a sample of worlds, rather than the other statements, keeps a result from what was stated."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from elicit.analysis.preparation import Prepared
from elicit.language.words import number_words
from elicit.samplers.part import NoRoomError
from elicit.samplers.sampler import Sampler
from elicit.samplers.schedule import Schedule
from elicit.samplers.work import Work
from elicit.study.claim import Stated
from elicit.study.expressions import Probability, Quantity, splits_of
from elicit.study.likelihood import evaluate
from elicit.study.model import Prior, Statement, Study
from elicit.study.values import Floats

_DRAWS = 64
_FAR = 1.5
"""In the statement's own standard deviations."""
_RARE = 0.01
_MOST_NAMED = 5

_Said = list[tuple[Statement, Stated]]
_Values = Mapping[Quantity, Floats]


def prior_warnings(study: Study, prepared: Prepared, sampler: Sampler, seed: int) -> Work[list[str]]:
    """It starts from where the settled sampler's chains stand when it is called, and does not disturb them."""
    return _warnings(study, prepared, sampler.branch("checks") if sampler.prior in ("paass", "worlds") else None, seed)


def _warnings(study: Study, prepared: Prepared, sampler: Sampler | None, seed: int) -> Work[list[str]]:
    if sampler is None:
        return []
    said = [(s, stated) for s in study.heard if s.id not in prepared.unused for stated in s.claim.stated]
    said = [(statement, stated) for statement, stated in said if stated.sd is not None]
    said = [pair for pair in said if sampler.prior == "paass" or 0 < min(pair[1].value, 1 - pair[1].value) < _RARE]
    conditions = [
        Probability(q.given) for _, stated in said if isinstance(q := stated.quantity, Probability) and q.given
    ]
    values = yield from _draw(sampler, [*(stated.quantity for _, stated in said), *conditions])
    rare = [
        pair for pair in said if _too_rare(pair[1], values, study.prior.worlds if sampler.prior == "paass" else None)
    ]
    if sampler.prior == "worlds":
        cause = "The sample of worlds may not hold so extreme a value."
        return _named(rare, values, cause, "Draw the links and use only those, for exact tables.")
    cause = f"The prior “paass” cannot hold so extreme a value with {study.prior.worlds:,} worlds."
    warnings = _named(rare, values, cause, "Use more worlds, weight the sample, or use the prior “graph”.")
    far = [pair for pair in said if pair not in rare and abs(_shift(pair[1], values)) > _FAR]
    cause = "The prior “paass” pulls it there by presuming independence: no other statement does."
    pulled = yield from _unopposed(study, prepared, far, values, seed)
    return warnings + _named(pulled, values, cause, "Use fewer worlds, or the prior “graph”.")


def _draw(sampler: Sampler, quantities: list[Quantity]) -> Work[dict[Quantity, Floats]]:
    """Only the draws in which each has a value."""
    if not quantities:
        return {}
    shares = yield from sampler.readout.shares((yield from sampler.draw(_DRAWS)), splits_of(quantities))
    values = {quantity: evaluate(quantity, shares) for quantity in quantities}
    return {quantity: own[~np.isnan(own)] for quantity, own in values.items()}


def _shift(stated: Stated, values: _Values) -> float:
    own = values[stated.quantity]
    return (stated.shift(float(own.mean())) or 0.0) if own.size else 0.0


def _too_rare(stated: Stated, values: _Values, worlds: int | None) -> bool:
    """Whether it is less than one of the worlds in its condition, or its opposite is, and no draw gets down to it."""
    quantity, own = stated.quantity, values[stated.quantity]
    if not (isinstance(quantity, Probability) and own.size and 0 < stated.value < 1):
        return False
    share = float(values[Probability(quantity.given)].mean()) if quantity.given else 1.0
    rarity, drawn = (stated.value, own) if stated.value < 0.5 else (1 - stated.value, 1 - own)
    return bool(rarity < (1 / (worlds * share) if worlds else _RARE) and drawn.min() > rarity)


def _unopposed(study: Study, prepared: Prepared, far: _Said, values: _Values, seed: int) -> Work[_Said]:
    """Those that give way much less under the graph prior, with all the links that they need."""
    if not far:
        return []
    sampler = yield from prepared.sampler(replace(study, prior=Prior(), drawn_links_only=False), seed, Schedule())
    try:
        for part in sampler.parts:
            yield from part.warm_up()
    except NoRoomError:
        return []
    free = yield from _draw(sampler, [stated.quantity for _, stated in far])
    shifts = [(pair, abs(_shift(pair[1], values)), abs(_shift(pair[1], free))) for pair in far]
    return [pair for pair, here, there in shifts if there < min(_FAR, here / 2, here - 1)]


def _named(said: _Said, values: _Values, cause: str, fix: str) -> list[str]:
    first = list({statement.id: (statement, stated) for statement, stated in reversed(said)}.values())[::-1]
    lines = []
    for statement, stated in first[:_MOST_NAMED]:
        found, entry = float(values[stated.quantity].mean()), f" for {stated.label}" if stated.label else ""
        figure = found if 0.9 < found < 1 else float(f"{found:.2g}")
        lines.append(f"{statement.reference} comes out at about {number_words(figure)}{entry}. {cause} {fix}")
    if len(first) > _MOST_NAMED:
        lines[-1] += f" The same goes for {len(first) - _MOST_NAMED} more."
    return lines
