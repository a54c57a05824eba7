"""The keys that give a step its question."""

from elicit.errors import InputError
from elicit.lessons.figures import Estimate, read_figure
from elicit.lessons.predictions import Chance, Choice, Contest, Prediction, Quiz
from elicit.lessons.table import Table, within
from elicit.study import names
from elicit.study.expressions import Probability, is_comparison
from elicit.study.model import Study

_MOST_CHOICES = 6


def read_prediction(table: Table, study: Study) -> Prediction | None:
    """`study` is the one that the step ends with."""
    if "predict" in table and "choices" in table:
        raise InputError("“predict” and “choices” are two predictions.", "Keep one of them.")
    if "choices" in table:
        right = table.words("right", optional=True)
        with within("in “choices”"):
            return _choice(table.entries["choices"], right, study)
    if "right" in table:
        raise InputError("“right” needs answers to choose from.", 'Add: choices = ["Yes", "No"]')
    if "predict" not in table:
        return None
    line = table.words("predict")
    with within("in “predict”"):
        return _chance(line, study)


def _chance(line: str, study: Study) -> Chance:
    match figure := read_figure(line, study):
        case Estimate(quantity, "") if isinstance(quantity, Probability) or is_comparison(quantity):
            return Chance(figure)
    raise InputError(f"“{line}” is not a probability or a comparison.", "For anything else, use “choices”.")


def _choice(entries: object, right: str, study: Study) -> Choice:
    if isinstance(entries, list) and 2 <= len(entries) <= _MOST_CHOICES:
        if all(map(_is_text, entries)):
            return _quiz(_answers(entries), right)
        if all(map(_is_pair, entries)):
            if right:
                raise InputError("Both the figures and “right” would decide the answer.", "Keep one of them.")
            return _contest(_answers([answer for answer, _ in entries]), [line for _, line in entries], study)
    fix = 'Write: choices = ["Rain", "Dew"], or choices = [["Rain", "P(Rain)"], ["Dew", "P(not Rain)"]]'
    raise InputError(f"There have to be 2 to {_MOST_CHOICES} answers, all with a figure or all without.", fix)


def _answers(entries: list[str]) -> tuple[str, ...]:
    answers = tuple(" ".join(entry.split()) for entry in entries)
    if len(set(answers)) < len(answers):
        raise InputError("Two answers are the same.", "Give each its own words.")
    return answers


def _quiz(answers: tuple[str, ...], right: str) -> Quiz:
    if not right:
        raise InputError("Nothing says which answer is right.", f'Add a line such as: right = "{answers[0]}"')
    if right not in answers:
        near = names.closest(right, answers)
        fix = f"Did you mean “{near}”?" if near else "Repeat one of the answers in “right”, word for word."
        raise InputError(f"“{right}” is not among the answers.", fix)
    return Quiz(answers, right)


def _contest(answers: tuple[str, ...], lines: list[str], study: Study) -> Contest:
    figures = tuple(read_figure(line, study) for line in lines)
    if any(isinstance(figure, Estimate) and figure.aspect == "range" for figure in figures):
        raise InputError("A range is two numbers, so it cannot be the largest.", "Use “width”.")
    if len(set(figures)) < len(figures):
        raise InputError("Two answers have the same figure.", "Give each its own: the largest marks the right answer.")
    return Contest(answers, figures)


def _is_text(entry: object) -> bool:
    return isinstance(entry, str) and bool(entry.strip())


def _is_pair(entry: object) -> bool:
    return isinstance(entry, list) and len(entry) == 2 and all(map(_is_text, entry))
