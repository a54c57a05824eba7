"""The controls with which a learner commits to a prediction."""

from contextlib import suppress
from textwrap import fill

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QPushButton, QRadioButton, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.language.numbers import read_probability
from elicit.language.scope import Scope
from elicit.lessons.predictions import Choice, Prediction

from ..statements.number import read_alone
from ..statements.slider import CHANCES, Slider
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.indicators import outline
from ..widgets.labels import PlainLabel, panel_heading
from ..widgets.text import without_mnemonics

_LETTERS = 40
"""In a line of an answer: a radio button does not wrap by itself."""
_ARROWS = Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Left, Qt.Key.Key_Right


class Guess(QWidget):
    """It begins with no answer, so that it suggests none."""

    committed = Signal(float)
    refused = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.button = QPushButton("That is my prediction", autoDefault=True)
        self.button.setEnabled(False)


class ChanceGuess(Guess):
    def __init__(self) -> None:
        super().__init__()
        self.slider, self.field = Slider("Your prediction", CHANCES), Field("Your prediction, as a number")
        self.feedback = Feedback(self)
        self.field.setPlaceholderText("?")
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (PlainLabel("0, never"), self.slider, PlainLabel("1, always"), self.field, self.button):
            row.addWidget(widget, 6 if widget is self.slider else widget is self.field)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(panel_heading("Predict first: drag the slider, or type a chance."))
        column.addLayout(row)
        column.addWidget(self.feedback)
        self.setFocusProxy(self.field)
        self.slider.chosen.connect(self._show_number)
        self.field.textChanged.connect(self._follow_text)
        self.field.returnPressed.connect(self.button.click)
        self.button.clicked.connect(self._commit)

    def _read(self) -> float:
        return read_alone(self.field.text(), read_probability, Scope())

    def _show_number(self, chance: float) -> None:
        self.field.setText(f"{chance:g}")

    def _follow_text(self) -> None:
        self.feedback.clear()
        self.button.setEnabled(bool(self.field.text().strip()))
        with suppress(InputError):
            self.slider.follow(self._read())

    def _commit(self) -> None:
        try:
            self.committed.emit(self._read())
        except InputError as error:
            self.feedback.show_error(error)
            self.refused.emit()


class _Answer(QRadioButton):
    """Qt's arrows choose only once something is chosen, and its Enter does nothing."""

    entered = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
            return
        if event.key() in _ARROWS:
            self.setChecked(True)
        super().keyPressEvent(event)


class ChoiceGuess(Guess):
    def __init__(self, choice: Choice) -> None:
        super().__init__()
        self.answers = QButtonGroup(self)
        row, column = QHBoxLayout(self), QVBoxLayout()
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(16)
        row.addWidget(panel_heading("Predict first:"), 0, Qt.AlignmentFlag.AlignTop)
        row.addLayout(column)
        column.setSpacing(0)
        for index, answer in enumerate(choice.answers):
            self.answers.addButton(button := _Answer(without_mnemonics(fill(answer, _LETTERS))), index)
            button.entered.connect(self.button.click)
            outline(button)
            column.addWidget(button)
        row.addWidget(self.button, 1, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignLeft)
        self.setFocusProxy(self.answers.button(0))
        self.answers.idToggled.connect(self._enable)
        self.button.clicked.connect(self._commit)

    def _enable(self) -> None:
        self.button.setEnabled(True)

    def _commit(self) -> None:
        self.committed.emit(self.answers.checkedId())


def guess_for(prediction: Prediction) -> Guess:
    return ChoiceGuess(prediction) if isinstance(prediction, Choice) else ChanceGuess()
