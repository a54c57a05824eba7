"""One question, with how much its answer is expected to narrow the result."""

from PySide6.QtCore import QRectF, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from elicit.investigation import findings
from elicit.investigation.next_questions import Question, Ranking
from elicit.language import questions
from elicit.language.notation import quantity_text
from elicit.study.model import Study

from .. import theme
from ..widgets.fonts import small, styled
from ..widgets.labels import Paragraph
from ..widgets.painting import draw_box, draw_line
from ..widgets.text import plain_tooltip

_GAUGE = 96


class QuestionRow(QWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.question: Question | None = None
        self.figure, self._length = "", 0.0
        self.words, self.remarks = Paragraph(), Paragraph("faint")
        self.remarks.setFont(small(self.font()))
        self.button = QPushButton("Fill in…", autoDefault=True)
        self.button.setToolTip("Make it a statement. Nothing is added until you confirm an answer.")
        self.button.clicked.connect(self._choose)
        self.setFocusProxy(self.button)
        grid = QGridLayout(self)
        grid.setContentsMargins(_GAUGE + 24, 9, 10, 9)
        grid.setVerticalSpacing(0)
        grid.addWidget(self.words, 0, 0)
        grid.addWidget(self.remarks, 1, 0)
        grid.addWidget(self.button, 0, 1, 2, 1)
        grid.setColumnStretch(0, 1)

    def ask(self, question: Question, ranking: Ranking, study: Study) -> None:
        self.question, self.figure = question, findings.narrowing_text(question)
        self._length = question.narrowing / ranking.questions[0].narrowing if question.helps else 0.0
        self.words.say(words := questions.question(question.quantity, study))
        self.words.setToolTip(plain_tooltip(quantity_text(question.quantity)))
        self.remarks.say(" ".join(findings.question_remarks(question, ranking.answerer)))
        self.button.setAccessibleName(f"Fill in: {words} Expected narrowing: {self.figure}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line = theme.colours(), self.fontMetrics().height()
        figure = QRectF(12, (self.height() - line - 8) / 2, _GAUGE, line)
        bar = QRectF(12, figure.bottom() + 2, _GAUGE, 6)
        with QPainter(self) as painter:
            draw_box(painter, QRectF(self.rect()), colours.card, colours.border)
            draw_line(painter, figure, self.figure, styled(self.font(), bold=True), colours.text)
            if self._length and self.figure[0].isdigit():
                after = figure.adjusted(painter.fontMetrics().horizontalAdvance(self.figure) + 4, 0, 12, 0)
                draw_line(painter, after, "narrower", small(self.font()), colours.faint)
            draw_box(painter, bar, colours.accent_wash, radius=3)
            draw_box(painter, bar.adjusted(0, 0, (self._length - 1) * _GAUGE, 0), colours.accent, radius=3)

    def _choose(self) -> None:
        assert self.question
        self.chosen.emit(self.question.quantity)
