"""A root finder. Importing `scipy.optimize` for its own would delay every start by some tenths of a second."""

import math
from collections.abc import Callable


def root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that is negative at `low` and positive at `high` crosses zero, by Ridders' method."""
    below, above = rising(low), rising(high)
    while high - low > 1e-11:
        middle = (low + high) / 2
        at_middle = rising(middle)
        guess = middle - (middle - low) * at_middle / math.sqrt(at_middle**2 - below * above)
        at_guess = rising(guess)
        if abs(at_guess) < 1e-12:
            return guess
        for point, value in ((middle, at_middle), (guess, at_guess)):
            if value < 0 and point > low:
                low, below = point, value
            elif value >= 0 and point < high:
                high, above = point, value
    return (low + high) / 2
