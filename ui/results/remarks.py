"""What a result says in words when a histogram cannot say it."""

import math
from collections.abc import Iterator

from elicit.analysis.summary import Summary
from elicit.evidence.sources import with_source
from elicit.language.words import event_words, number_words
from elicit.study.expressions import Odds, Operation, Quantity, measures
from elicit.study.model import Study

from ..outcomes import space_of
from ..sampling.live import Live
from .frame import UNIT, Frame
from .marks import Mark, can_happen

MOST_LISTED = 12


def waiting(live: Live) -> str:
    """Why there is no picture yet."""
    if live.problem:
        return "No result: the study cannot be sampled."
    if live.paused:
        return "Paused."
    return "Getting ready…" if live.preparing else "Sampling…"


def unsettled(live: Live) -> str:
    """For a picture that is not final."""
    return "not settled" if live.paused or live.gave_up else "settling…"


def why_constant(live: Live, status: str) -> str:
    """A sample of worlds can miss a rare event in every draw, so there a constant proves nothing."""
    remark = "It has this value " + ("whatever the statements say" if live.prior == "graph" else "in every draw")
    return f"{remark} ({status})." if status else f"{remark}."


def why_undefined(quantity: Quantity, study: Study) -> str:
    for probability in measures(quantity):
        if probability.given and not can_happen(probability.given, space_of(study)):
            return f"Its condition can never hold: {event_words(probability.given)}."
    return f"It probably {next(_hazards(quantity), 'has a condition that never holds')}."


def plot_notes(summary: Summary, frame: Frame, bounded: bool) -> Iterator[str]:
    """What the bars leave out."""
    if bounded and frame != UNIT:
        yield "zoomed in"
    if (outside := frame.share_outside(summary)) >= 0.005:
        yield f"{outside:.0%} off the plot"
    if summary.skipped >= 0.005:
        yield f"{summary.skipped:.0%} undefined"


def diagnostics(summary: Summary) -> list[str]:
    if not summary.defined or summary.constant:
        return []
    lines = [f"Mean {summary.text(summary.mean)}, from {summary.draws:,} draws."]
    if summary.skipped:
        lines.append(f"It is undefined in {100 * summary.skipped:.2g}% of the draws, which are left out.")
    if not summary.ess or not math.isfinite(summary.rhat):
        return [*lines, "ESS and R-hat are not yet diagnosed."]
    return [
        *lines,
        f"ESS {number_words(float(f'{summary.ess:.2g}'))}: the draws are worth that many independent ones.",
        f"R-hat {summary.rhat:.3f}: up to 1.01, the sampler's separate runs agree.",
    ]


def stated_lines(marks: list[Mark], flagged: set[int]) -> list[str]:
    lines = [
        with_source(mark.statement)
        + (f", which makes this {mark.words}" if mark.derived else "")
        + (" (flagged)" if mark.statement.id in flagged else "")
        for mark in marks[:MOST_LISTED]
    ]
    return lines + [f"and {len(marks) - MOST_LISTED} more"] * (len(marks) > MOST_LISTED)


def _hazards(quantity: Quantity) -> Iterator[str]:
    match quantity:
        case Odds():
            yield "asks for the odds of something certain"
        case Operation(name, operands):
            if name == "log":
                yield "takes the logarithm of zero or of a negative number"
            if name == "/":
                yield "divides by zero"
            for operand in operands:
                yield from _hazards(operand)
