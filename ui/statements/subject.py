"""What a statement is about, as the builder's menus hold it."""

from dataclasses import replace
from typing import NamedTuple

from elicit.evidence.binomial import Binomial
from elicit.evidence.reliability import Reliability
from elicit.evidence.row import Row
from elicit.language.scope import Scope
from elicit.study.claim import Claim
from elicit.study.expressions import Probability
from elicit.study.links import all_links
from elicit.study.model import Study

from ..document import Selection
from .clauses import Clause, Term, clause_of


class Subject(NamedTuple):
    """If `row` names a variable, the statement is about all its states, and `target` does not count."""

    target: Clause
    given: Clause
    row: str = ""

    @property
    def complete(self) -> bool:
        return all(term.variable.strip() for term in (*(() if self.row else self.target.terms), *self.given.terms))

    def claim(self, scope: Scope, numbers: Claim) -> Claim:
        """A claim about this subject that keeps as much as it can of the values and reliability of `numbers`."""
        reliability = numbers.reliability if isinstance(numbers, Binomial | Row) else Reliability()
        if self.row:
            variable, given = scope.resolve(self.row), self.given.event(scope)
            if isinstance(numbers, Row) and numbers.variable == variable.name:
                return replace(numbers, given=given)
            even = (1 / len(variable.states),) * len(variable.states)
            return Row(variable.name, variable.states, given, even, reliability)
        event = self.target.event(scope)
        assert event
        value = numbers.value if isinstance(numbers, Binomial) else 0.5
        return Binomial(Probability(event, self.given.event(scope)), value, reliability)


def subject_of(claim: Claim, study: Study) -> Subject | None:
    """None if menus cannot say it."""
    first = claim.quantities[0]
    target, given = clause_of(first.event, study), clause_of(first.given, study)
    if target is None or given is None or not isinstance(claim, Binomial | Row):
        return None
    return Subject(target, given, claim.variable if isinstance(claim, Row) else "")


def suggested_subject(selection: Selection, study: Study) -> Subject:
    """The selected variable that most of the others point to, given those others."""
    names = list(dict.fromkeys([*(end for link in selection.links for end in link.reversed()), *selection.variables]))
    if not names:
        return Subject(Clause((Term("", ""),)), Clause())
    links = selection.links or all_links(study)
    target = max(names, key=lambda name: sum(child == name and parent in names for parent, child in links))
    terms = {name: Term(name, study.states[name][0]) for name in names}
    return Subject(Clause((terms.pop(target),)), Clause(tuple(terms.values())))
