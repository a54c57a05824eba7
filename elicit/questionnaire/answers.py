"""From a filled-in row to a claim, as in an interview."""

import re
from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.evidence.normal import Normal
from elicit.evidence.reliability import Reliability
from elicit.formats.sheets import contents
from elicit.formats.sheets.judgments import Remarks
from elicit.interview.replies import SURENESS, Reply, Sureness, claim_of
from elicit.interview.typed import typed_value
from elicit.language.cursor import Cursor
from elicit.language.quantities import read_query
from elicit.language.scope import Scope
from elicit.language.words import listing
from elicit.questionnaire import form
from elicit.questionnaire.copies import Copy, Filled
from elicit.study.expressions import Mean, Measure, Probability
from elicit.study.model import Study
from elicit.study.names import fold

_UNSAID = SURENESS[1]
_RANGE = re.compile(r"([\d.,]+)%? ?(?:-|–|to) ?([\d.,]+) ?%?")


class Answer(NamedTuple):
    """It has no claim where no number was given."""

    line: int
    question: Measure
    claim: Binomial | Normal | None
    reason: str


def answers(copy: Copy, study: Study, cases: float | None, remarks: Remarks) -> Iterator[Answer]:
    """`cases` is for probabilities without a sureness."""
    if copy.doubt:
        cause = f"The questions ask for numbers out of {form.CROWD}, and no answer is above 1: 0.5 may be meant as 50."
        raise InputError(cause, "Ask the expert. Then give --scale 1 if 0.5 means a half, and otherwise --scale 100.")
    for row in copy.rows:
        if not (row.answer or row.reason):
            continue
        if (question := _question(row.code, study)) is None:
            cause = "the question does not fit the study’s present variables" if row.code else "the row has no question"
            remarks.add(f"left out, since {cause}", row.line)
            continue
        has_number = any(map(str.isnumeric, row.answer))
        if row.answer and not has_number:
            remarks.add(f"left out, since “{row.answer[:40]}” is not a number", row.line)
        try:
            claim = _claim(row, question, copy.scale or form.CROWD, cases, remarks) if has_number else None
        except InputError as error:
            error.span = None
            raise error.at(row.line, " · ".join(filter(None, (row.answer, row.sureness)))) from None
        yield Answer(row.line, question, claim, row.reason)


def _question(code: str, study: Study) -> Measure | None:
    scope = Scope(study.variables)
    try:
        quantity = read_query(Cursor(code, scope)).quantity
    except InputError:
        return None
    return quantity if isinstance(quantity, Probability | Mean) and not scope.fresh else None


def _claim(row: Filled, question: Measure, scale: int, cases: float | None, remarks: Remarks) -> Binomial | Normal:
    if contents.is_date(row.answer):
        raise InputError("The spreadsheet has turned this answer into a date.", "Type such as “1 in 3” for 1/3.")
    ends = found.groups() if (found := _RANGE.fullmatch(row.answer)) else (row.answer,)
    percent = "%" * bool(found and row.answer.endswith("%"))
    value = fmean(typed_value(end + percent, question, scale) for end in ends)
    if found:
        value = float(f"{value:.12g}")
        remarks.add("of a range, the middle was taken", row.line)
    if contents.is_missing(row.sureness):
        if cases is not None and isinstance(question, Probability):
            return Binomial(question, value, Reliability(cases=cases))
        remarks.add(f"no sureness was chosen, so the answer counts as “{_UNSAID.words}”", row.line)
    return claim_of(question, Reply(value, _sureness(row.sureness)))


def _sureness(words: str) -> Sureness:
    found = [step for step in SURENESS if fold(step.words) == fold(words).rstrip(".!")]
    if not (found or contents.is_missing(words)):
        steps = listing([f"“{step.words}”" for step in SURENESS], "or")
        raise InputError(f"“{words[:40]}” does not say how sure.", f"Choose {steps}.")
    return found[0] if found else _UNSAID
