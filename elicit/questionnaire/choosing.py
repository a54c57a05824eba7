"""Which questions go into a questionnaire."""

from itertools import islice

from elicit.errors import InputError
from elicit.interview.plan import open_questions
from elicit.questionnaire.form import MOST_QUESTIONS
from elicit.study.expressions import Measure
from elicit.study.model import Study
from elicit.study.subjects import subject_of

USUAL_LENGTH = 40


def chosen(study: Study, expert: str = "", most: int = USUAL_LENGTH) -> list[Measure]:
    """Causes come before their effects. If not all fit, those that nobody has answered are kept."""
    if not 1 <= most <= MOST_QUESTIONS:
        raise InputError(f"A questionnaire has from 1 to {MOST_QUESTIONS:,} questions.", "Ask for such as 20.")
    questions = list(islice(open_questions(study, expert), MOST_QUESTIONS))
    if not questions:
        cause = f"{expert} has answered every question." if study.variables else "The study has no variables yet."
        raise InputError(cause, "Add variables and links: the questions come from the graph.")
    answered = {subject_of(quantity, study).key for quantity in set(study.stated_quantities)}
    kept = set(sorted(questions, key=lambda question: subject_of(question, study).key in answered)[:most])
    return [question for question in questions if question in kept]
