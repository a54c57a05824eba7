"""A lesson and its steps."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from elicit.lessons.figures import Estimate, Template
from elicit.lessons.likeness import substance
from elicit.lessons.predictions import Prediction
from elicit.lessons.tasks import Scene, Task
from elicit.study.expressions import Number, Quantity
from elicit.study.model import Study

PANELS = ("statements", "graph", "conflicts", "results")


@dataclass(frozen=True)
class Step:
    """It begins with the study `before`, and the next begins with `after`, however the learner got there.

    `do` words the task. A prediction is judged once the task is done, or at once if there is none.
    `show` is one of `PANELS`, or empty: the one that its words speak of.
    """

    before: Study
    say: str
    explain: Template
    do: str = ""
    task: Task | None = None
    prediction: Prediction | None = None
    show: str = ""

    @cached_property
    def after(self) -> Study:
        return self.task.do(self.before) if self.task else self.before

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        """Those whose results the step needs."""
        parts = (*self.explain, *(self.prediction.figures if self.prediction else ()))
        estimated = (part.quantity for part in parts if isinstance(part, Estimate))
        return tuple(dict.fromkeys(quantity for quantity in estimated if not isinstance(quantity, Number)))

    def has_strayed(self, study: Study) -> bool:
        """Whether it differs by more than the task, so that the step's words may not be true of it."""
        return substance(self.task.undo(study, self.before) if self.task else study) != substance(self.before)

    def is_met(self, scene: Scene) -> bool:
        return not self.has_strayed(scene.study) and (self.task is None or self.task.is_done(scene))


@dataclass(frozen=True)
class Lesson:
    title: str
    summary: str
    path: Path
    steps: tuple[Step, ...]

    def covers(self, study: Study) -> bool:
        """Whether it holds no work of the learner's own: nothing added or written, though numbers may have moved."""
        last = self.steps[-1].after
        notes = {statement.note for statement in last.statements}
        return (
            study.states.items() <= last.states.items()
            and set(study.links) <= set(last.links)
            and all(_is_among(s.id, s.variables, last) and s.note in {"", *notes} for s in study.statements)
            and (study.description, study.wording) == (last.description, last.wording)
        )


def _is_among(id: int, variables: frozenset[str], study: Study) -> bool:
    return study.has_statement(id) and study.statement(id).variables == variables
