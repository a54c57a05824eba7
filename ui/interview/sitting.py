"""One expert's way through the questions. Each answer goes into the study at once, as one step to undo."""

from PySide6.QtCore import QObject

from elicit.interview import record
from elicit.interview.plan import USUAL_LENGTH, plan
from elicit.interview.record import Entry
from elicit.interview.review import telling_questions
from elicit.study.claim import Claim
from elicit.study.expressions import Measure
from elicit.study.interview import Turn
from elicit.study.model import Study

from ..document import Document
from ..sampling.live import Live
from ..sampling.tasks import Task

MORE = USUAL_LENGTH // 2


class Sitting(QObject):
    """`steps` are the questions of the record, and then those that are planned. The first planned one never changes."""

    def __init__(self, document: Document, live: Live, expert: str, questions: int) -> None:
        super().__init__()
        self.expert, self._document = expert, document
        self.steps: list[Entry] = []
        self.ranked: tuple[Measure, ...] = ()
        self.ranking: Task[tuple[Measure, ...]] = Task(live)
        self.ranking.finished.connect(self._take_ranking)
        self._goal = self.done + questions
        self._length = max(questions, min(USUAL_LENGTH, self._goal))  # a resumed sitting still ends in cross-checks
        self._plan()
        self._rank()

    @property
    def study(self) -> Study:
        return self._document.study

    @property
    def done(self) -> int:
        return len(self.study.panel.expert(self.expert).interview)

    def further(self) -> int:
        """How many questions `go_on` would add."""
        return len(plan(self.study, self.expert, MORE, 0, self.ranked))

    def go_on(self) -> None:
        self._goal, self._length = self.done + MORE, MORE
        self._plan()

    def answer(self, step: Entry, claim: Claim, reason: str) -> None:
        if step.statement:
            self._edit("Revise an answer", record.revise(self.study, step.statement, claim, reason))
        else:
            self._edit("Answer a question", record.answer(self.study, self.expert, claim, reason))

    def skip(self, step: Entry, reason: str) -> None:
        if step.statement:
            self._edit("Withdraw an answer", record.withdraw(self.study, step.statement))
        else:
            self._edit("Skip a question", record.skip(self.study, self.expert, step.turn.question, reason))

    def _edit(self, label: str, study: Study) -> None:
        done, planned = self.done, self.steps[self.done :]
        self._document.edit(label, study)
        self._plan(planned if self.done == done else None)
        if not self.ranking.working:
            self._rank()

    def _plan(self, kept: list[Entry] | None = None) -> None:
        if kept is None:
            done = self._length - (self._goal - self.done)
            kept = [
                Entry(Turn(asked), None) for asked in plan(self.study, self.expert, self._length, done, self.ranked)
            ]
        self.steps = [*record.entries(self.study, self.expert), *kept]

    def _rank(self) -> None:
        """Nobody waits for it. Until it is done, the ranking from a few answers ago serves."""
        if self.study.queries:
            self.ranking.start(telling_questions(self.study), self.study.prior.name)

    def _take_ranking(self) -> None:
        self.ranked = self.ranking.result or ()
