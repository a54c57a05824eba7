"""What a step can ask a learner to do, and how to tell that they have."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass, replace

from elicit import editing
from elicit.lessons.likeness import firmness_gap, gist, same_subject, values_near
from elicit.study.claim import Claim
from elicit.study.expressions import Quantity
from elicit.study.model import Link, Prior, Query, Statement, Study


@dataclass(frozen=True)
class Scene:
    """What the learner has before them: quantities `asked` without a pin, and the `selected` statement's id."""

    study: Study
    asked: Collection[Quantity] = ()
    selected: int | None = None


class Task(ABC):
    @abstractmethod
    def do(self, study: Study) -> Study:
        """`study` is the one that the step begins with."""

    @abstractmethod
    def is_done(self, scene: Scene) -> bool: ...

    def undo(self, study: Study, before: Study) -> Study:
        """Take back any attempt at this task. What then differs from `before` was not asked for."""
        return study

    def nudge(self, scene: Scene) -> str:
        """What is still amiss with an attempt, if there is one."""
        return ""


@dataclass(frozen=True)
class Ask(Task):
    query: Query

    def do(self, study: Study) -> Study:
        """It goes first, where it is seen without scrolling."""
        return replace(study, queries=(self.query, *study.queries))

    def is_done(self, scene: Scene) -> bool:
        shown = (*scene.asked, *(query.quantity for query in scene.study.queries))
        return gist(self.query.quantity) in map(gist, shown)


@dataclass(frozen=True)
class ChoosePrior(Task):
    prior: Prior

    def do(self, study: Study) -> Study:
        return editing.set_prior(study, self.prior)

    def is_done(self, scene: Scene) -> bool:
        return scene.study.prior == self.prior

    def undo(self, study: Study, before: Study) -> Study:
        return replace(study, prior=before.prior)


@dataclass(frozen=True)
class Draw(Task):
    link: Link

    def do(self, study: Study) -> Study:
        return editing.add_links(study, [self.link])

    def is_done(self, scene: Scene) -> bool:
        return self.link in scene.study.links

    def undo(self, study: Study, before: Study) -> Study:
        return replace(study, links=tuple(link for link in study.links if link != self.link))


@dataclass(frozen=True)
class Add(Task):
    """Any source will do. The statement has the id that the study gives its next one."""

    statement: Statement

    def do(self, study: Study) -> Study:
        return editing.put_statement(study, self.statement)

    def is_done(self, scene: Scene) -> bool:
        return self._made(scene.study) is not None and not self.nudge(scene)

    def undo(self, study: Study, before: Study) -> Study:
        return editing.remove_statement(study, self.statement.id) if self._made(study) else study

    def nudge(self, scene: Scene) -> str:
        if not (made := self._made(scene.study)):
            return ""
        if not made.included:
            return "The new statement is switched off."
        return _amiss(made.claim, self.statement.claim)

    def _made(self, study: Study) -> Statement | None:
        wanted = self.statement
        made = _like(wanted, study)
        return made if made and (made.assumed, made.doubt) == (wanted.assumed, wanted.doubt) else None


@dataclass(frozen=True)
class Change(Task):
    statement: Statement
    claim: Claim

    def do(self, study: Study) -> Study:
        return editing.put_statement(study, editing.with_claim(self.statement, self.claim))

    def is_done(self, scene: Scene) -> bool:
        made = _like(self.statement, scene.study)
        return made is not None and not _amiss(made.claim, self.claim, self.statement.claim)

    def undo(self, study: Study, before: Study) -> Study:
        made = _like(self.statement, study)
        return editing.put_statement(study, replace(made, claim=self.statement.claim)) if made else study

    def nudge(self, scene: Scene) -> str:
        made, old = _like(self.statement, scene.study), self.statement.claim
        return _amiss(made.claim, self.claim, old) if made and made.claim != old else ""


@dataclass(frozen=True)
class Switch(Task):
    """To the other position. To delete a statement is as good as to switch it off."""

    statement: Statement

    def do(self, study: Study) -> Study:
        return editing.put_statement(study, replace(self.statement, included=not self.statement.included))

    def is_done(self, scene: Scene) -> bool:
        return any(s.id == self.statement.id for s in scene.study.included) != self.statement.included

    def undo(self, study: Study, before: Study) -> Study:
        id, included = self.statement.id, self.statement.included
        if study.has_statement(id):
            return editing.put_statement(study, replace(study.statement(id), included=included))
        return replace(study, statements=(*study.statements, self.statement)) if included else study


@dataclass(frozen=True)
class Select(Task):
    statement: Statement

    def do(self, study: Study) -> Study:
        return study

    def is_done(self, scene: Scene) -> bool:
        return scene.selected == self.statement.id

    def nudge(self, scene: Scene) -> str:
        return "" if scene.selected in (None, self.statement.id) else "Not that one. Try another."


def _like(statement: Statement, study: Study) -> Statement | None:
    """The study's statement of the same id, if it is still about the same."""
    found = study.statement(statement.id) if study.has_statement(statement.id) else None
    return found if found and same_subject(found.claim, statement.claim) else None


def _amiss(made: Claim, wanted: Claim, old: Claim | None = None) -> str:
    if not values_near(made, wanted, old):
        return f"Not yet. It should read: {wanted.sentence()}"
    if gap := firmness_gap(made, wanted):
        return f"Move “How sure” further {'right' if gap > 0 else 'left'}, to about {wanted.reliability_label()}."
    return ""
