"""What is kept of an interview. The answers themselves are statements, which may change; this record does not."""

from dataclasses import dataclass
from typing import NamedTuple

from elicit.study.expressions import Measure


class Estimate(NamedTuple):
    """A value, and its 90% range."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Turn:
    """A question, with the first answer and the reason given for it. A skipped question has no answer."""

    question: Measure
    first: Estimate | None = None
    reason: str = ""
