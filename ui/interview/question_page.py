"""The form with its buttons. It says what the expert wants, and leaves the study alone."""

from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from ..widgets.labels import TonedLabel
from .answer_form import AnswerForm
from .parts import button, column, row


class QuestionPage(QWidget):
    went_back = Signal()
    skipped = Signal()
    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.form = form = AnswerForm()
        self.back, self.skip = button("Back", self.went_back.emit), button("Skip", self.skipped.emit)
        self.next, self.missing = button("Next", self._go_on, main=True), TonedLabel(tone="faint")
        layout = column(self, 16)
        layout.addWidget(form, 1)
        layout.addLayout(row(self.back, None, self.missing, self.skip, self.next))
        order = form.array, form.ruler, form.number, *form.crowds.buttons(), form.slider, form.reason
        for before, after in pairwise((*order, self.next, self.skip, self.back)):
            self.setTabOrder(before, after)
        form.changed.connect(self.missing.clear)

    def offer(self, back: bool, answered: bool, revising: bool) -> None:
        self.back.setEnabled(back)
        self.back.setText("Cancel" if revising else "Back")
        self.skip.setText("Withdraw my answer" if answered else "Skip")
        self.next.setText("Done" if revising else "Next")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._go_on()
        else:
            super().keyPressEvent(event)

    def _go_on(self) -> None:
        """Or to what is still missing."""
        form = self.form
        if form.claim:
            self.answered.emit()
        elif form.value is None:
            form.focus_number()
            self.missing.setText("Give a number first, or skip this question.")
        else:
            form.slider.setFocus()
            self.missing.setText("Now choose how sure you are: click, or press 1 to 5.")
