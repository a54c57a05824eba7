"""What a statement is about, as the builder's menus hold it. It goes along from one form to the next."""

from typing import NamedTuple

from elicit.study.links import all_links
from elicit.study.model import Study

from ..document import Selection
from .clauses import Clause, Term


class Subject(NamedTuple):
    target: Clause = Clause()
    given: Clause = Clause()

    @property
    def first(self) -> Term:
        return next(iter(self.target.terms), Term())


def about(variable: str, given: Clause | None = None) -> Subject:
    return Subject(Clause((Term(variable),)), given or Clause())


def suggested_subject(selection: Selection, study: Study) -> Subject:
    """The selected variable that most of the others point to, given those others."""
    names = list(dict.fromkeys([*(end for link in selection.links for end in link.reversed()), *selection.variables]))
    if not names:
        return Subject()
    links = selection.links or all_links(study)
    target = max(names, key=lambda name: sum(child == name and parent in names for parent, child in links))
    return about(target, Clause(tuple(Term(name) for name in names if name != target)))
