"""A logical rule: `always Rain implies Wet`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from elicit.language.cursor import Cursor
from elicit.language.events import read_event
from elicit.language.notation import event_text
from elicit.language.quantities import STARTERS
from elicit.language.words import event_words, is_named
from elicit.study.claim import Claim, Knob, Stated
from elicit.study.expressions import Event, Implies, Not, Probability, Rewrite, rewrite_event, variables_of
from elicit.study.likelihood import Rule
from elicit.study.logic import check_size
from elicit.study.model import Statement, Study
from elicit.study.satisfiability import satisfiable
from elicit.study.space import Space


@dataclass(frozen=True)
class Always(Claim):
    event: Event

    @cached_property
    def stated(self) -> tuple[Stated, ...]:
        return (Stated(Probability(self.event), 1.0, 1.0, 1.0, None),)

    @cached_property
    def likelihood(self) -> Rule:
        return Rule(self.event)

    @property
    def knobs(self) -> tuple[Knob, ...]:
        return ()

    @property
    def firmness(self) -> None:
        return None

    def notation(self) -> str:
        return f"always {event_text(self.event)}"

    def sentence(self) -> str:
        match self.event:
            case Implies(premise, conclusion) if is_named(self.event):
                return f"Every case {_of(premise)} is also a case {_of(conclusion)}."
            case Implies(premise, conclusion):
                return f"Whenever {event_words(premise)}, {event_words(conclusion)}."
            case Not(inner):
                return f"{'There is no case of' if is_named(inner) else 'It never happens that'} {event_words(inner)}."
        return f"It is always {'a case of' if is_named(self.event) else 'so that'} {event_words(self.event)}."

    def reliability_label(self) -> str:
        return "a rule without exceptions"

    def with_value(self, index: int, value: float) -> Self:
        return self

    def with_firmness(self, firmness: float) -> Self:
        return self

    def rewritten(self, change: Rewrite) -> Self:
        return replace(self, event=rewrite_event(self.event, change))


def _of(event: Event) -> str:
    return f"{'of' if is_named(event) else 'in which'} {event_words(event)}"


def read(cursor: Cursor) -> Always | None:
    if not cursor.accept("always"):
        return None
    first = cursor.index
    if cursor.at(*STARTERS) and cursor.at("(", ahead=1):
        fix = "Write “always A implies B”. For a hard limit on a quantity, end it with “sure 100%” instead."
        raise cursor.error("“always” is followed by an event, not by a quantity.", fix)
    rule = Always(read_event(cursor))
    if cursor.at("doubt"):
        raise cursor.error("A rule cannot be doubted.", "Remove “doubt”, or state a chance near 1 instead.")
    cursor.finish("A rule is one event, such as “always A implies B”, and has no reliability.")
    with cursor.blaming(first):
        check_size(Probability(rule.event).split, cursor.scope.states_of)
        space = Space(Study(tuple(map(cursor.scope.resolve, variables_of(rule.event))), (), (Statement(rule, ""),)))
        possible = satisfiable(space.rules, space.states)
    if not possible:
        raise cursor.error("This rule can never hold.", "Check its “and”, “or” and “not”.", first)
    return rule
