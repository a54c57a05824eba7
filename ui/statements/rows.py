"""Setting the entries of a row one after another, without each undoing the last."""

from collections.abc import Sequence
from dataclasses import replace

from elicit.evidence.row import Row
from elicit.study.claim import Claim


def with_value_keeping(claim: Claim, index: int, value: float, earlier: Sequence[int]) -> Claim:
    """The entries that were set `earlier`, oldest first, give way only when the others have nothing left."""
    if not isinstance(claim, Row):
        return claim.with_value(index, value)
    others = [i for i in range(len(claim.values)) if i != index]
    kept = [i for i in earlier if i in others]
    kept = kept[1:] if len(kept) == len(others) else kept
    taken = round(value + sum(claim.values[i] for i in kept), 12)
    if taken > 1:
        return _shared_among(claim, kept).with_value(index, value)
    rest = _shared_among(claim, [i for i in others if i not in kept]).with_value(index, taken)
    fixed = {i: round(claim.values[i], 12) for i in kept} | {index: value}
    return replace(rest, entries=tuple(fixed.get(i, entry) for i, entry in enumerate(rest.entries)))


def _shared_among(row: Row, indices: Sequence[int]) -> Row:
    """The row in which these entries have everything, in their present proportions."""
    total = sum(row.values[i] for i in indices)
    shares = {i: row.values[i] / total if total else 1 / len(indices) for i in indices}
    return replace(row, entries=tuple(shares.get(i, 0.0) for i in range(len(row.values))))
