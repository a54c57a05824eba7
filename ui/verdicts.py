"""The verdicts that the window shows where a run has none, or none that is fit to be read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from elicit.analysis.snapshot import Verdict
from elicit.study.model import Statement, Study


def of_clash(limits: Sequence[Statement]) -> dict[int, Verdict]:
    """Hard limits that cannot all hold are flagged, so that they are found as any other conflict is."""
    fault = "cannot hold along with the other flagged ones" if limits[1:] else "cannot hold"
    return {
        limit.id: Verdict(None, True, rank, remark=f"{_owner(limit)} {fault}.") for rank, limit in enumerate(limits, 1)
    }


def readable(verdicts: Mapping[int, Verdict], study: Study) -> dict[int, Verdict]:
    """A first estimate of what the others imply comes from draws that obey a hard limit, and so seems to agree."""
    shown = dict(verdicts)
    for id, verdict in verdicts.items():
        if verdict.others and _seems_to_agree(statement := study.statement(id), verdict):
            remark = f"{statement.source or 'This statement'} clashes with the others."
            shown[id] = replace(verdict, others=(), remark=remark)
    return shown


def _owner(limit: Statement) -> str:
    return f"This hard limit from {limit.source}" if limit.source else "This hard limit"


def _seems_to_agree(statement: Statement, verdict: Verdict) -> bool:
    pairs = zip(statement.claim.stated, verdict.others, strict=True)
    return all(stated.sd is None and stated.low <= others.mean <= stated.high for stated, others in pairs)
