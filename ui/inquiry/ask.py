"""What to ask next: the questions that would narrow one result most, each a click away from being a statement."""

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSpinBox, QWidget

from elicit.evidence.reliability import margin_for_cases
from elicit.investigation import findings
from elicit.investigation.answers import MOST_CASES, USUAL_CASES, Answerer
from elicit.investigation.jobs import Job
from elicit.investigation.next_questions import Ranking, rank_questions
from elicit.language.words import number_words

from ..document import Document
from ..sampling.live import Live
from ..widgets.labels import Line, wrapped_label
from .frame import NOTHING_TO_ASK, SEED, QueryAnalysis
from .question_row import QuestionRow
from .stack import Stack

_READING = (
    "The figure is how much narrower the result is expected to get, on average over the answers that may come. "
    "Once one answer is in, the list is made anew."
)


class AskDialog(QueryAnalysis[Ranking]):
    answer_wanted = Signal(object)
    """The quantity of a question that the user wants to fill in."""

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("What to ask next", "Trying out answers…", QSize(760, 640), document, live, parent)
        self.cases, self._meaning = QSpinBox(), Line(tone="faint")
        self.cases.setRange(1, MOST_CASES)
        self.cases.setValue(USUAL_CASES)
        self.cases.setKeyboardTracking(False)
        self.cases.setStepType(QSpinBox.StepType.AdaptiveDecimalStepType)
        self.cases.valueChanged.connect(self._follow)
        self.rows = Stack("Questions", self._new_row)
        self._lay_out("To &narrow", self._worth(), self.rows, wrapped_label(_READING, faint=True))

    def _worth(self) -> QWidget:
        worth, label = QWidget(), QLabel("An answer is &worth")
        label.setBuddy(self.cases)
        row = QHBoxLayout(worth)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (label, self.cases, self._meaning):
            row.addWidget(widget, widget is self._meaning)
        return worth

    def _new_row(self) -> QuestionRow:
        row = QuestionRow()
        row.chosen.connect(self.answer_wanted)
        return row

    def _question(self) -> object:
        return self.query.quantity and (self.query.quantity, self.cases.value(), self._document.study.panel.doubt)

    def _job(self) -> Job[Ranking]:
        assert self.query.quantity
        study = self._document.study
        return rank_questions(study, [self.query.quantity], Answerer(self.cases.value(), study.panel.doubt), SEED)

    def _show(self) -> None:
        ranking, quantity = self.task.result, self.query.quantity
        margin = float(f"{100 * margin_for_cases(0.5, self.cases.value()):.2g}")
        self._meaning.say(f"observed cases, like “50 of 100, give or take {number_words(margin)}”")
        if ranking is None or quantity is None:
            self.now.say(NOTHING_TO_ASK if quantity is None else " ")
            self.rows.of(0)
            self._remark((), ())
            return
        self.now.say(findings.now_sentence(quantity, ranking.now[quantity]))
        shown = findings.worth_showing(ranking, findings.QUESTIONS)
        for row, question in zip(self.rows.of(len(shown)), shown, strict=True):
            row.ask(question, ranking, self._document.study)
        self._remark(findings.ranking_remarks(ranking), ranking.warnings)
