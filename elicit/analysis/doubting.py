"""From statements to the likelihoods that are sampled: with their doubts, and raised to their powers."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import cast

from elicit.analysis import plausibility, standing
from elicit.evidence.binomial import Binomial
from elicit.samplers.part import Part
from elicit.samplers.work import CHAINS, Work
from elicit.study.likelihood import Counts, Curve, Doubted, Step
from elicit.study.model import Statement
from elicit.study.voices import Voice

Sound = Counts | Curve | Step
_ERROR_GOAL = 0.02
"""Of the logarithm of a likelihood's mean. It acts like so large a share of error in the doubt."""
_ALLOWANCE = 300_000_000
_MOST_NUMBERS = 4_000_000
_LARGEST_SCALE = 200.0


def voiced(statement: Statement, term: Sound, voice: Voice) -> Sound | Doubted:
    """A binomial is scaled to a Beta density. Any other doubted term has yet to be `scaled`."""
    if not voice.doubt:
        return term if voice.power == 1 else term.raised(voice.power)
    scale = 0.0 if lacks_scale(statement) else -plausibility.under_flat(cast(Counts, term))
    return Doubted(term, math.log1p(-voice.doubt) - math.log(voice.doubt), scale, voice.power)


def lacks_scale(statement: Statement) -> bool:
    return not isinstance(statement.claim, Binomial)


def scaled(term: Doubted, log_mean: float) -> Doubted:
    return replace(term, scale=min(max(-log_mean, 0.0), _LARGEST_SCALE))


def prior_means(part: Part, terms: Collection[Sound]) -> Work[dict[Sound, float]]:
    """The logarithm of each likelihood's mean, under the part's prior with its assumptions."""
    found: dict[Sound, plausibility.Estimate] = {}
    waiting = list(terms)
    for count in (256, 4096) if waiting else ():
        splits = list(dict.fromkeys(split for term in waiting for split in term.splits))
        count = max(64, min(count, _ALLOWANCE // part.chains.cost, _MOST_NUMBERS // (CHAINS * len(splits) + 1)))
        prior = yield from part.prior_shares(count, splits)
        for term in waiting:
            found[term] = standing.from_prior_draws(part, term, prior).plausibility
            yield
        if not (waiting := [term for term in waiting if found[term].error > _ERROR_GOAL]):
            break
    spent = 0
    for term in sorted(waiting, key=lambda term: -found[term].error):
        if math.isinf(found[term].error) or (found[term].error > 2 * _ERROR_GOAL and spent < _ALLOWANCE):
            count = 24 if spent > _ALLOWANCE or standing.is_costly(part.chains) else 400
            rerun, work = yield from standing.alone(part, term, count, part.stream("scale", term))
            found[term], spent = min(rerun.plausibility, found[term], key=lambda each: each.error), spent + work
    return {term: estimate.value for term, estimate in found.items()}
