"""One learner's way through one step."""

from dataclasses import dataclass
from enum import Enum, auto

from elicit.lessons.figures import Results, filled
from elicit.lessons.likeness import substance
from elicit.lessons.model import Step
from elicit.lessons.predictions import Judgment
from elicit.lessons.tasks import Scene


class Stage(Enum):
    PREDICT = auto()
    DO = auto()
    WAIT = auto()
    DONE = auto()


_UNPREDICTED = Judgment("You went ahead without a prediction.")


@dataclass
class Attempt:
    """Once done it stays so, and keeps its words while the learner plays on. `astray` says that they may not hold."""

    step: Step
    guess: float | None = None
    met: bool = False
    astray: bool = False
    nudge: str = ""
    explanation: str | None = None
    judgment: Judgment | None = None

    @property
    def stage(self) -> Stage:
        if self.explanation is not None:
            return Stage.DONE
        if self.met:
            return Stage.WAIT
        return Stage.PREDICT if self.step.prediction and self.guess is None else Stage.DO

    def commit(self, guess: float) -> None:
        """Only once, and only while the answer is not out."""
        if self.stage is Stage.PREDICT:
            self.guess = guess

    def look(self, scene: Scene, settled: Results | None) -> None:
        """`settled` are the results of the scene's study, once they are final."""
        step = self.step
        self.met = step.is_met(scene) and not self._awaits_guess
        self.nudge = step.task.nudge(scene) if step.task else ""
        if self.met and settled:
            self.explanation = filled(step.explain, settled)
            if step.prediction:
                self.judgment = _UNPREDICTED if self.guess is None else step.prediction.judge(self.guess, settled)
        self.astray = step.has_strayed(scene.study) or (self.stage is Stage.DONE and self._is_undone)

    @property
    def _awaits_guess(self) -> bool:
        """With a task, a learner can go ahead without one."""
        return self.step.prediction is not None and self.step.task is None and self.guess is None

    @property
    def _is_undone(self) -> bool:
        """To look elsewhere undoes nothing."""
        step = self.step
        return not self.met and substance(step.after) != substance(step.before)
