"""How far one expert's numbers lie from what everyone else implies."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np
from scipy.special import chdtri

from elicit.analysis.summary import Summary
from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import MOST_CASES, Reliability, Z
from elicit.investigation.gaps import Gap, Ruler, Said, gap
from elicit.investigation.jobs import Job, sampled
from elicit.study.expressions import Probability, Quantity
from elicit.study.model import Statement, Study
from elicit.study.names import fold
from elicit.study.panel import Expert
from elicit.study.voices import doubt_of

_ESS = 1000
_SILENT, _POOLED = "\0silent", "\0pooled"
"""Sources that no user can name."""
_NARROWER = 0.7


class Others:
    """What a study implies without some expert. Their links and thresholds stay, as they do for a surprise."""

    def __init__(self, study: Study, seed: int) -> None:
        self._study, self._seed = study, seed
        self._panel = study.panel.with_expert(Expert(_SILENT, 0.0))
        judgments = [statement for statement in study.included if not statement.in_prior]
        forms = {statement.claim.quantities: statement for statement in judgments}
        self._frame = [s for s in study.included if s.in_prior] + [replace(s, source=_SILENT) for s in forms.values()]
        grouped = {fold(name) for group in study.panel.groups for name in group.members}
        self._apart: list[tuple[str, Statement]] = []
        self._counted: dict[Probability, list[tuple[str, float, float]]] = {}
        for statement in judgments:
            claim, name = statement.claim, fold(statement.source)
            if isinstance(claim, Binomial) and name not in grouped and not doubt_of(study, statement):
                cases = claim.cases * study.panel.expert(name).power
                self._counted.setdefault(claim.quantity, []).append((name, cases, cases * claim.value))
            else:
                self._apart.append((name, statement))

    def prior(self, quantities: Collection[Quantity]) -> Job[Mapping[Quantity, Summary]]:
        return self._implied([], quantities)

    def without(self, expert: str, quantities: Collection[Quantity]) -> Job[Mapping[Quantity, Summary]]:
        """Counts of one quantity are added up first, so that a large panel takes no longer than a small one."""
        name = fold(expert)
        statements = [statement for source, statement in self._apart if source != name]
        for quantity, counts in self._counted.items():
            if cases := sum(cases for source, cases, _ in counts if source != name):
                hits = sum(hits for source, _, hits in counts if source != name)
                claim = Binomial(quantity, min(hits / cases, 1.0), Reliability(cases=min(cases, MOST_CASES)))
                statements.append(Statement(claim, "", _POOLED, doubt=0.0))
        return self._implied(statements, quantities)

    def _implied(self, heard: list[Statement], quantities: Collection[Quantity]) -> Job[Mapping[Quantity, Summary]]:
        statements = tuple(replace(s, id=id) for id, s in enumerate((*self._frame, *heard), 1))
        study = replace(self._study, statements=statements, panel=self._panel)
        run = yield from sampled(study, quantities, self._seed, _ESS)
        return run.snapshot().summaries


def dissent(numbers: list[Said], others: Mapping[Quantity, Summary], prior: Mapping[Quantity, Summary]) -> Gap | None:
    """Over the numbers on which the others have something to say. Standard deviations count both sides' spreads."""
    numbers = [n for n in numbers if _informed(others[n.stated.quantity], prior[n.stated.quantity])]
    if not numbers:
        return None
    ruler = Ruler(numbers)
    low, middle, high = (np.array([others[n.stated.quantity].percentiles[p] for n in numbers]) for p in (5, 50, 95))
    apart = middle - ruler.nearest(middle)
    spread = np.where(apart > 0, middle - low, high - middle) / Z
    own, theirs = np.abs(ruler.sds(middle)), np.abs(apart) / np.maximum(spread, 1e-100)
    sds = own * theirs / np.maximum(np.hypot(own, theirs), 1e-100)
    return gap(numbers, middle, sds, bool(sds @ sds > chdtri(len(numbers), 0.01)))


def _informed(others: Summary, prior: Summary) -> bool:
    """Whether the others have clearly narrowed or moved the middle half of the prior."""
    if not (others.defined and prior.defined):
        return False
    now, before = (summary.percentiles[75] - summary.percentiles[25] for summary in (others, prior))
    return now < _NARROWER * before or abs(others.percentiles[50] - prior.percentiles[50]) > before / 2
