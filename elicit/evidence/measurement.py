"""What the normal and the log-normal kind share: one value for any quantity, with a bell curve around it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Self

from elicit.evidence.spans import check_varies, is_constant
from elicit.language.amounts import read_amount
from elicit.language.cursor import Cursor
from elicit.language.quantities import STARTERS, read_quantity
from elicit.language.thresholds import note_percentage
from elicit.language.words import amount_words, capitalised, quantity_words, said_of
from elicit.study.claim import Claim
from elicit.study.expressions import Mean, Operation, Probability, Quantity, Rewrite, operation, rewrite
from elicit.study.likelihood import Curve


@dataclass(frozen=True)
class Measurement(Claim):
    quantity: Quantity
    value: float

    def sentence(self) -> str:
        subject, amount = self.quantity, amount_words(self.value)
        match self.quantity:
            case Operation("/", (Probability() | Mean() as subject, Probability() | Mean() as other)):
                amount += f" times {quantity_words(other)}"
            case Operation("-", (Probability() | Mean() as subject, Probability() | Mean() as other)):
                side = "below" if self.value < 0 else "above"
                amount = f"{amount_words(abs(self.value))} {side} {quantity_words(other)}"
        return capitalised(said_of(subject, f"is about {amount}."))

    def with_value(self, index: int, value: float) -> Self:
        return replace(self, value=value)

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, quantity=rewrite(self.quantity, change))


def bell(quantity: Quantity, middle: float, sd: float, reach: float) -> Curve:
    """`reach` is how far from the middle the quantity may lie before anything is known."""
    distance = operation("/", operation("-", quantity, middle), sd)
    return Curve(operation("*", operation("*", distance, distance), -0.5), (reach / sd) ** 2)


def read_measured(cursor: Cursor) -> Quantity | None:
    """A quantity and the `=` after it."""
    first = cursor.index
    quantity = read_quantity(cursor)
    if not cursor.at("=", "≈"):
        return None
    if is_constant(quantity) and cursor.holds(*STARTERS):
        raise cursor.error("The value comes before what it is the value of.", "Swap the two sides.", first)
    with cursor.blaming(first):
        check_varies(quantity)
    cursor.take()
    if cursor.at(*STARTERS) and cursor.at("(", ahead=1):
        fix = "State their difference, as in P(A) - P(B) = 0 ± 0.05, or their ratio."
        raise cursor.error("Two quantities cannot be set exactly equal.", fix)
    return quantity


def read_value(cursor: Cursor, quantity: Quantity) -> float:
    first = cursor.index
    if cursor.at("["):
        raise cursor.error("An interval follows “in”, not “=”.", "Write “in” in place of “=”.")
    value = read_amount(cursor)
    if isinstance(quantity, Mean):
        note_percentage(cursor, quantity.event.variable, (quantity.event.low, quantity.event.high), first)
    return value
