"""Setting the entries of a row, or the masses, one after another, without each undoing the last."""

from collections.abc import Sequence
from dataclasses import replace

from elicit.evidence.masses import Masses
from elicit.evidence.row import Row
from elicit.evidence.shares import with_share
from elicit.study.claim import Claim


def with_value_keeping(claim: Claim, index: int, value: float, earlier: Sequence[int]) -> Claim:
    """The entries that were set `earlier`, oldest first, give way only when the others have nothing left."""
    if not isinstance(claim, Row | Masses):
        return claim.with_value(index, value)
    given = [knob.value for knob in claim.knobs]
    shares = _shares_keeping([share / sum(given) for share in given], index, value, earlier)
    if isinstance(claim, Row):
        return replace(claim, entries=shares, reliability=claim.reliability.moved(claim.values, shares))
    return replace(claim, focal=tuple(zip((states for states, _ in claim.focal), shares, strict=True)))


def _shares_keeping(shares: Sequence[float], index: int, value: float, earlier: Sequence[int]) -> tuple[float, ...]:
    others = [i for i in range(len(shares)) if i != index]
    kept = [i for i in earlier if i in others]
    kept = kept[1:] if len(kept) == len(others) else kept
    taken = round(value + sum(shares[i] for i in kept), 12)
    if taken > 1:
        return with_share(_among(shares, kept), index, value)
    rest = with_share(_among(shares, [i for i in others if i not in kept]), index, taken)
    fixed = {i: round(shares[i], 12) for i in kept} | {index: value}
    return tuple(fixed.get(i, share) for i, share in enumerate(rest))


def _among(shares: Sequence[float], indices: Sequence[int]) -> list[float]:
    """These entries have everything, in their present proportions."""
    total = sum(shares[i] for i in indices)
    found = {i: shares[i] / total if total else 1 / len(indices) for i in indices}
    return [found.get(i, 0.0) for i in range(len(shares))]
