"""How one quantity differs between two posteriors, and whether that is more than Monte Carlo noise."""

import math
from dataclasses import dataclass

import numpy as np

from elicit.analysis.summary import Summary
from elicit.evidence.reliability import Z
from elicit.language.words import amount_words
from elicit.study.expressions import Quantity, is_comparison

CLEAR = 3.0
"""A difference counts if it is over this many Monte Carlo errors."""
_ROUNDING = 1e-12
_SLIGHT = 0.25
"""In standard deviations of the posterior."""
_LEAST_WIDENING = 0.05


def centre(quantity: Quantity, summary: Summary) -> float:
    """The median; or for a comparison, the chance that it holds."""
    return summary.mean if is_comparison(quantity) else summary.percentiles[50]


def centre_text(quantity: Quantity, summary: Summary) -> str:
    return summary.text(summary.mean) if is_comparison(quantity) else summary.percentile_text(50)


def loose_text(change: float, error: float) -> str:
    """Such as “−0.2 ± 0.3”, for a move that may be large or nothing."""
    size, margin = (amount_words(float(f"{each:.1g}")) for each in (abs(change), CLEAR * error))
    return f"{'+' if change >= 0 else '−'}{size} ± {margin}"


def width(summary: Summary) -> float:
    return summary.percentiles[95] - summary.percentiles[5]


def _spread(summary: Summary) -> float:
    """The standard deviation of a normal distribution with as wide a 90% range."""
    return width(summary) / (2 * Z)


def percentile_error(summary: Summary, level: int) -> float:
    """From the percentiles two errors to either side, so that it is large in a gap between two modes."""
    share = level / 100
    step = 2 * math.sqrt(share * (1 - share) / max(summary.ess, 1))
    return float(np.diff(np.quantile(summary.sample, np.clip([share - step, share, share + step], 0, 1))).max() / 2)


@dataclass(frozen=True)
class Move:
    """The figures need both summaries to be `defined`."""

    quantity: Quantity
    before: Summary
    after: Summary

    @property
    def defined(self) -> bool:
        return self.before.defined and self.after.defined

    @property
    def change(self) -> float:
        return centre(self.quantity, self.after) - centre(self.quantity, self.before)

    @property
    def error(self) -> float:
        both = self.before, self.after
        if is_comparison(self.quantity):
            return math.hypot(*(each.sd / math.sqrt(max(each.ess, 1)) for each in both))
        return math.hypot(*(percentile_error(each, 50) for each in both))

    @property
    def moved(self) -> bool:
        return abs(self.change) > CLEAR * self.error + _ROUNDING * abs(self.before.mean)

    @property
    def unsteady(self) -> bool:
        """Whether noise could hide a move of a standard deviation, as where the median falls between two modes."""
        return not is_comparison(self.quantity) and CLEAR * self.error > _spread(self.before) > 0

    @property
    def widening(self) -> float:
        """By what share the 90% range grows, or 0 if that is little or may be noise."""
        old, new = width(self.before), width(self.after)
        error = math.hypot(*(percentile_error(each, n) for each in (self.before, self.after) for n in (5, 95)))
        if is_comparison(self.quantity) or abs(new - old) <= max(CLEAR * error, _LEAST_WIDENING * old):
            return 0.0
        return new / old - 1 if old else math.inf

    @property
    def size(self) -> float:
        """For ordering: 0 if nothing clearly differs, and about 1 for a change as large as the uncertainty."""
        if not self.defined:
            return math.inf if self.before.defined != self.after.defined else 0.0
        spread = max(self.before.sd, _ROUNDING) if is_comparison(self.quantity) else _spread(self.before)
        return self.moved * abs(self.change) / max(spread, _ROUNDING) + abs(self.widening)

    def sentence(self) -> str:
        if not self.defined:
            when = "after" if self.before.defined else "before" if self.after.defined else "before and after"
            return f"It is undefined {when} the change: its condition cannot happen, or its arithmetic has no value."
        if np.array_equal(self.before.sample, self.after.sample):
            return "No change."
        if not self.size:
            return f"No change beyond sampling noise, which could hide a move of about {CLEAR * self.error:.1g}."
        return f"{self._centre_words()}{self._range_words()}."

    def _centre_words(self) -> str:
        subject = "The chance that it holds" if is_comparison(self.quantity) else "The median"
        old, new = (centre_text(self.quantity, each) for each in (self.before, self.after))
        if not self.moved and self.unsteady:
            return f"{subject} is hard to pin down: it moves from {old} by {loose_text(self.change, self.error)}"
        if not self.moved:
            return f"{subject} stays at about {old}"
        verb = "rises" if self.change > 0 else "falls"
        slight = not is_comparison(self.quantity) and abs(self.change) < _SLIGHT * _spread(self.before)
        way = f"by about {abs(self.change):.1g}" if old == new else f"from {old} to {new}"
        return f"{subject} {verb}{' slightly,' * slight} {way}"

    def _range_words(self) -> str:
        if not (widening := self.widening):
            return ""
        start = f", {'and' if self.moved or self.unsteady else 'but'} the 90% range"
        if math.isinf(widening):
            return f"{start} is no longer a single value"
        if widening >= 1:
            return f"{start} gets {float(f'{1 + widening:.2g}'):,g} times as wide"
        return f"{start} gets {abs(widening):.0%} {'wider' if widening > 0 else 'narrower'}"
