"""What an interview works out in the background: telling questions, and where an expert's own answers clash."""

from dataclasses import replace
from typing import NamedTuple

from elicit.interview.replies import figure, question_of
from elicit.investigation.answers import Answerer
from elicit.investigation.clashes import logical_clashes
from elicit.investigation.familiar import Case
from elicit.investigation.jobs import Job
from elicit.investigation.next_questions import Question, rank_questions
from elicit.study.expressions import Mean, Measure, variables_in
from elicit.study.model import Statement, Study
from elicit.study.panel import Panel

_DRAWS = 1000
_ANY_CASE = "Each of these could be right, but no set of numbers fits them all at once."
_LAWS = {
    Case.TWO_VALUES: "These ask for the same thing, so they should get the same answer.",
    Case.CONJUNCTION: "Two things cannot happen together more often than one of them happens at all.",
    Case.DISJUNCTION: "“At least one of these” cannot be rarer than one of them alone.",
    Case.SUBSET: "One of these is a special case of the other, so it cannot be the more common.",
    Case.SUM: "These answers share out the same whole, but they do not add up to it.",
    Case.PARTS: "One of these is the total of the others, but they do not add up to it.",
    Case.BASE_RATE: (
        "Two of these ask about the same two things, but the other way round. "
        "They have to fit how common each thing is overall, and here they do not."
    ),
    Case.TOTAL: "One of these is an overall figure. It has to be the average of those for the separate situations.",
}


class Mismatch(NamedTuple):
    """Statements whose ranges cannot all hold, and why, in words that need no knowledge of probability."""

    statements: tuple[Statement, ...]
    explanation: str


def mismatches(study: Study, expert: str) -> Job[tuple[Mismatch, ...]]:
    """Nobody else's statements take part, and it does not matter whether the expert is muted."""
    alone = replace(study, statements=study.statements_by(expert), queries=(), panel=Panel())
    clashes = yield from logical_clashes(alone)
    return tuple(_mismatch(tuple(map(alone.statement, clash.ids)), clash.case) for clash in clashes)


def _mismatch(statements: tuple[Statement, ...], case: Case | None) -> Mismatch:
    if case == Case.SUM and all(question_of(statement.claim) for statement in statements):
        total = sum(statement.claim.stated[0].value for statement in statements)
        law = "no two of them can happen together" if total > 1 else "one of them always happens"
        return Mismatch(statements, f"These add up to {figure(round(100 * total, 2))} of 100, although {law}.")
    means = [quantity for s in statements for quantity in s.claim.quantities if isinstance(quantity, Mean)]
    if len(means) > 2 and len({mean.event for mean in means}) == 1 and any(mean.given is None for mean in means):
        case = Case.TOTAL
    return Mismatch(statements, _LAWS.get(case, _ANY_CASE) if case else _ANY_CASE)


def telling_questions(study: Study) -> Job[tuple[Measure, ...]]:
    """Those that would narrow the pinned queries, the best first. None would change the links."""
    targets = [query.quantity for query in study.queries]
    ranking = yield from rank_questions(study, targets, Answerer(), ess=_DRAWS, reruns=0)
    helpful = (question for question in ranking.questions if question.helps)
    return tuple(question.quantity for question in sorted(helpful, key=_worth, reverse=True))


def _worth(question: Question) -> float:
    """Each variable beyond two makes a question harder to take in, so it has to tell twice as much."""
    return question.narrowing * 0.5 ** max(len(variables_in(question.quantity)) - 2, 0)
