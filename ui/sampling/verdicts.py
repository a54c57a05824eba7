"""The verdicts that the window shows where a run has none."""

from collections.abc import Sequence

from elicit.analysis.snapshot import Verdict
from elicit.study.model import Statement


def of_clash(limits: Sequence[Statement]) -> dict[int, Verdict]:
    """Hard limits that cannot all hold are flagged, so that they are found as any other conflict is."""
    fault = "cannot hold along with the other flagged ones" if limits[1:] else "cannot hold"
    return {
        limit.id: Verdict(None, True, rank, remark=f"{_owner(limit)} {fault}.") for rank, limit in enumerate(limits, 1)
    }


def _owner(limit: Statement) -> str:
    return f"This hard limit from {limit.source}" if limit.source else "This hard limit"
