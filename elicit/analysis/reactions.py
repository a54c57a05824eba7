"""A proposal's ratio, statement by statement. The kernel has only the sum, so this works from the likelihoods."""

import math

import numpy as np

from elicit.analysis.proposals import Reaction
from elicit.samplers.part import is_hard
from elicit.study.likelihood import NEVER, Counts, Doubted, Likelihood
from elicit.study.model import Statement
from elicit.study.values import Shares, values_of


def reaction(statement: Statement, term: Likelihood, shares: Shares, beta: float) -> Reaction:
    """`shares` are of two samples: the present one, and the proposed one."""
    values = np.array([values_of(quantity, shares, (2,)) for quantity in statement.claim.quantities])
    entry = int(np.nan_to_num(np.abs(values[:, 1] - values[:, 0])).argmax())
    old, new = _logs(term, shares)
    tempered = not is_hard(term) and (beta > 1 or not statement.assumed)
    softened = tempered and isinstance(term, Doubted) and 0 < beta < 1
    return Reaction(statement, entry, float(values[entry, 0]), float(values[entry, 1]), new - old, tempered, softened)


def _logs(term: Likelihood, shares: Shares) -> list[float]:
    logs = term.log(shares)
    ruled_out = logs <= NEVER * min(term.power if isinstance(term, Doubted) else 1, 1) / 2
    if isinstance(term, Counts):
        ruled_out |= (shares[term.split][np.array(term.counts) > 0] == 0).any(axis=0)
    return [-math.inf if out else float(log) for log, out in zip(logs, ruled_out, strict=True)]
