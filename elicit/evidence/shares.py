"""Numbers that add up to 1, as in a row or a mass function."""

from collections.abc import Sequence

SLACK = 0.02


def adds_up(shares: Sequence[float]) -> bool:
    """Near enough to be rescaled."""
    return abs(sum(shares) - 1) <= SLACK + 1e-9


def with_share(shares: Sequence[float], index: int, value: float) -> tuple[float, ...]:
    """Set one of several. The others share the rest in their present proportions."""
    others = [0.0 if i == index else share for i, share in enumerate(shares)]
    if not any(others):
        others = [float(i != index) for i in range(len(others))]
    entries = [float(f"{other / sum(others) * (1 - value):.3g}") for other in others]
    largest = others.index(max(others))
    entries[index] = value
    entries[largest] = max(0.0, round(entries[largest] + 1 - sum(entries), 12))
    return tuple(entries)
