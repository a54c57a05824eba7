"""What the three dialogs share: an analysis that follows the study, and never shows a result of an earlier one."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from elicit.investigation.jobs import Job
from elicit.study.expressions import Quantity

from ..dialogs import Companion
from ..document import Document
from ..priors.choice import QuantityChoice
from ..sampling.live import Live
from ..sampling.messages import each_in_window_words
from ..sampling.relevance import essence
from ..sampling.tasks import Task
from ..widgets.labels import Paragraph
from ..widgets.progress import TaskLine
from ..widgets.wrapped_text import WrappedText

T = TypeVar("T")
SEED = 1
NOTHING_TO_ASK = "Add a variable, and its results can be looked into here."
_CALM_MS = 200


class Analysis(Companion, Generic[T]):
    def __init__(self, title: str, doing: str, size: QSize, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__(title, size, document, live, parent)
        self.task: Task[T] = Task(live)
        self.line, self.notes = TaskLine(self.task, doing), WrappedText("Remarks", most_lines=4)
        self._asked: object = None
        self._starting = QTimer(self, singleShot=True, interval=_CALM_MS)  # a drag asks anew at every step
        self._starting.timeout.connect(self._start)
        self.line.again.connect(self._start)
        self.task.finished.connect(self._show)
        document.names_changed.connect(self._follow_if_shown)

    @property
    def working(self) -> bool:
        return self._starting.isActive() or self.task.working

    def _question(self) -> object:
        """All that the result depends on, apart from the study's essence. None if there is nothing to work out."""
        raise NotImplementedError

    def _job(self) -> Job[T]:
        raise NotImplementedError

    def _show(self) -> None:
        """The task's result, which may be None."""
        raise NotImplementedError

    def _follow(self) -> None:
        question = self._question()
        if (asked := (question, essence(self._document.study))) != self._asked:
            self._rest()
            self._asked = asked
            if question is not None:
                self._starting.start()
        self._show()

    def _rest(self) -> None:
        self._asked = None
        self._starting.stop()
        self.task.cancel()

    def _start(self) -> None:
        self.task.start(self._job(), self._document.study.prior.name)

    def _remark(self, remarks: Iterable[str], warnings: Iterable[str]) -> None:
        warned = (f"⚠ {warning}" for warning in each_in_window_words(list(warnings), self._document.shown))
        self.notes.say("\n".join([*remarks, *warned]))

    def _footer(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.addWidget(self.line, 100)
        row.addWidget(self.buttons, 1)
        return row


class QueryAnalysis(Analysis[T]):
    """Of one quantity, which the user chooses at the top."""

    def __init__(self, title: str, doing: str, size: QSize, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__(title, doing, size, document, live, parent)
        self.query, self.now = QuantityChoice(document, "Result to look into"), Paragraph("faint")
        self.query.picked.connect(self._follow)
        document.leaving.connect(self._forget_quantity)

    def look_at(self, quantity: Quantity | None) -> None:
        if quantity is not None:
            self.query.quantity = quantity
            self._follow_if_shown()
        self.open_beside()

    def _follow(self) -> None:
        self.query.follow()
        super()._follow()

    def _forget_quantity(self) -> None:
        self.query.quantity = None

    def _lay_out(self, asking: str, *body: QWidget) -> None:
        """The last but one of `body` takes the spare room."""
        label, row, column = QLabel(asking), QHBoxLayout(), QVBoxLayout(self)
        label.setBuddy(self.query)
        row.addWidget(label)
        row.addWidget(self.query, 1)
        column.addLayout(row)
        for widget in (self.now, *body, self.notes):
            column.addWidget(widget, widget is body[-2])
        column.addLayout(self._footer())
