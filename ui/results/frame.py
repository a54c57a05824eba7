"""The stretch of the axis that a histogram shows. It moves seldom, so that the eye can follow the bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from elicit.analysis.summary import Summary

ZOOM_BELOW = 0.05
"""A 90% range that fills less of the frame than this is only two or three bars wide."""
REFIT_BELOW = 0.18
"""The same for a frame that was fitted to the draws, and so is less worth keeping than 0 to 1."""
UNZOOM_ABOVE = 0.12


@dataclass(frozen=True)
class Frame:
    """From `first * step` to `last * step`, with a tick at every step."""

    first: int
    last: int
    step: float

    @property
    def low(self) -> float:
        return self.first * self.step

    @property
    def high(self) -> float:
        return self.last * self.step

    def place(self, value: float) -> float:
        """0 at the left end, and 1 at the right."""
        return (value - self.low) / (self.high - self.low)

    def clamped_place(self, value: float) -> float:
        return min(max(self.place(value), 0.0), 1.0)

    def ticks(self) -> list[tuple[float, str]]:
        """Each tick's place and label."""
        digits = len(str(max(abs(self.first), abs(self.last)))) + 3
        values = [index * self.step for index in range(self.first, self.last + 1)]
        plain = 1e-6 <= self.step <= 1e6
        labels = [
            np.format_float_positional(value, digits, fractional=False, trim="-") if plain else f"{value:.{digits}g}"
            for value in values
        ]
        stride = 1 if max(map(len, labels)) <= 7 else 2
        return list(zip(map(self.place, values), labels, strict=True))[::stride]

    def share_outside(self, summary: Summary) -> float:
        inside = summary.sample.searchsorted(self.high, "right") - summary.sample.searchsorted(self.low)
        return 1 - int(inside) / len(summary.sample)


UNIT = Frame(0, 4, 0.25)


def next_frame(frame: Frame | None, summary: Summary, bounded: bool, editing: bool = False) -> Frame:
    """`frame` for as long as it serves. `bounded` is for a probability; the summary must not be constant.

    While the user is `editing`, the frame gives way only if it would lose most of the picture.
    """
    width = summary.percentiles[95] - summary.percentiles[5]
    if frame is None:
        return UNIT if bounded and width >= ZOOM_BELOW else _around([summary], bounded)
    outside = frame.share_outside(summary)
    if editing and outside < 0.5:
        return frame
    if bounded and width > UNZOOM_ABOVE:
        return UNIT
    least = ZOOM_BELOW if bounded and frame == UNIT else REFIT_BELOW
    if outside > 0.1 or width < least * (frame.high - frame.low):
        return _around([summary], bounded)
    return frame


def shared_frame(summaries: Sequence[Summary], bounded: bool) -> Frame:
    """For several distributions on one axis."""
    low, high = _joint_range(summaries)
    return UNIT if bounded and high - low > 0.4 else _around(summaries, bounded)


def frame_over(low: float, high: float, bounded: bool) -> Frame:
    """For a stretch, with some room on both sides."""
    if bounded and high - low > 0.25:
        return UNIT
    margin = 0.2 * (high - low) or abs(low) / 10 or 1
    return _covering(
        max(low - margin, 0) if low >= 0 else low - margin, min(high + margin, 1) if bounded else high + margin
    )


def ticks_within(low: float, high: float) -> list[tuple[float, str]]:
    """Round values for an axis whose ends are given."""
    frame = _covering(low, high)
    places = ((frame.low + place * (frame.high - frame.low) - low, label) for place, label in frame.ticks())
    return [(offset / (high - low), label) for offset, label in places if -1e-9 <= offset / (high - low) <= 1 + 1e-9]


def _joint_range(summaries: Sequence[Summary]) -> tuple[float, float]:
    return min(each.percentiles[5] for each in summaries), max(each.percentiles[95] for each in summaries)


def _around(summaries: Sequence[Summary], bounded: bool) -> Frame:
    """The 90% ranges with room on both sides."""
    low, high = _joint_range(summaries)
    margin = 0.5 * (high - low) or max(each.sd for each in summaries) or abs(low) / 10 or 1
    low, high = low - margin, high + margin
    if all(each.sample[0] >= 0 for each in summaries) and low < (high - low) / 3:
        low = 0.0
    return _covering(low, min(high, 1.0) if bounded else high)


def _covering(low: float, high: float) -> Frame:
    """In at most five round steps."""
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    frames = (Frame(math.floor(low / (k * power)), math.ceil(high / (k * power)), k * power) for k in (1, 2, 5, 10, 20))
    return next(frame for frame in frames if frame.last - frame.first <= 5)
