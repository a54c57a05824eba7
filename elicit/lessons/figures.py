"""The numbers that a lesson takes from the results, and the texts that hold them."""

import math
import re
from dataclasses import dataclass
from typing import Protocol

from elicit import editing
from elicit.analysis.snapshot import Verdict
from elicit.analysis.summary import Summary
from elicit.analysis.wording import surprise_text
from elicit.errors import InputError
from elicit.lessons import mentions
from elicit.study.expressions import Number, Quantity, is_comparison
from elicit.study.model import Study
from elicit.study.space import thresholds

_BRACES = re.compile(r"(\{\{|\}\}|\{(?:[^{}]|\{[^{}]*\})*\}|[{}])")
UNDEFINED = "undefined"


class Results(Protocol):
    def summary(self, quantity: Quantity) -> Summary | None: ...

    def verdict(self, id: int) -> Verdict | None: ...


@dataclass(frozen=True)
class Estimate:
    """With no `aspect`, a quantity's median, or the chance that a comparison holds. Else "range" or "width"."""

    quantity: Quantity
    aspect: str = ""

    def value(self, results: Results) -> float:
        """NaN if there is none."""
        if isinstance(self.quantity, Number):
            return self.quantity.value
        if not ((summary := results.summary(self.quantity)) and summary.defined):
            return math.nan
        if self.aspect:
            return summary.percentiles[95] - summary.percentiles[5]
        return summary.mean if is_comparison(self.quantity) else summary.percentiles[50]

    def text(self, results: Results) -> str:
        if isinstance(self.quantity, Number):
            return f"{self.quantity.value:g}"
        if not (summary := results.summary(self.quantity)):
            return UNDEFINED
        return summary.range_text(2) if self.aspect == "range" else summary.text(self.value(results), 2)


@dataclass(frozen=True)
class Surprise:
    id: int

    def value(self, results: Results) -> float:
        verdict = results.verdict(self.id)
        return math.nan if verdict is None or verdict.surprise is None else verdict.surprise

    def text(self, results: Results) -> str:
        verdict = results.verdict(self.id)
        return surprise_text(verdict) if verdict else UNDEFINED


Figure = Estimate | Surprise
Template = tuple[str | Figure, ...]


def read_figure(line: str, study: Study) -> Figure:
    word, _, rest = line.strip().partition(" ")
    word = word.lower()
    if word == "median":
        line = rest
    if word == "surprise":
        statement = mentions.named_statement(rest.strip(), study)
        if statement not in study.heard or statement.in_prior:
            raise InputError(f"“{rest}” is not weighed in this step, so it has no surprise.", "Name another statement.")
        return Surprise(statement.id)
    aspect = word if word in ("range", "width") else ""
    query = mentions.query_in(rest if aspect else line, study)
    if aspect and (is_comparison(query.quantity) or isinstance(query.quantity, Number)):
        raise InputError(f"“{query.text}” is a single number, and has no {aspect}.", f"Leave out “{aspect}”.")
    if thresholds(editing.pin(study, query)) != thresholds(study):
        raise InputError(f"“{query.text}” has a threshold that the study lacks.", f"Add to the study: ? {query.text}")
    return Estimate(query.quantity, aspect)


def read_template(text: str, study: Study) -> Template:
    """Figures stand in braces. A doubled brace is a brace."""
    return tuple(_part(piece, study) for piece in _BRACES.split(text) if piece)


def refuse_figures(text: str, study: Study) -> None:
    """In a text that is shown as it stands. Braces around anything else, such as a set of states, are only words."""
    for piece in _BRACES.findall(text):
        try:
            part = _part(piece, study)
        except InputError:
            continue
        if not (isinstance(part, str) or (isinstance(part, Estimate) and isinstance(part.quantity, Number))):
            raise InputError(f"The figure {piece} would not be filled in.", "Figures go into “explain”.")


def filled(template: Template, results: Results) -> str:
    return "".join(part if isinstance(part, str) else part.text(results) for part in template)


def _part(piece: str, study: Study) -> str | Figure:
    if piece in ("{{", "}}"):
        return piece[0]
    if piece in ("{", "}"):
        raise InputError(f"A “{piece}” has no partner.", "Write a figure as {P(A)}, and a brace itself twice.")
    if not piece.startswith("{"):
        return piece
    try:
        return read_figure(piece[1:-1], study)
    except InputError as error:
        raise InputError(error.cause, error.fix).at(None, piece) from None
