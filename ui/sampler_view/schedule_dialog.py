"""See and set the annealing schedule."""

from contextlib import suppress

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.language.notation import number_text
from elicit.samplers.schedule import Schedule
from elicit.study.likelihood import Rule, cases_of

from ..dialogs import Companion, label_for
from ..document import Document
from ..sampling.live import Live
from ..widgets.feedback import Feedback
from ..widgets.indicators import outline
from ..widgets.labels import wrapped_label
from ..widgets.typed_numbers import typed_number, typed_whole_number
from .schedule_plot import SchedulePlot

_WHAT = (
    "The sampler does not take the statements at their full weight at once. β is the share of it that they have: it "
    "rises in stages to 1, where the results are read. Raising it further squeezes them into the best fit. "
    "The schedule changes how the answer is reached, not what it is, and is not saved with the study."
)
_START = "Automatic: where all the statements together weigh about one case."
_END = "Higher pins the best fit down more finely."
_STEPS = "More is slower, but less likely to stick when statements clash."
_USUAL_START = 0.001


class ScheduleDialog(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Annealing schedule", QSize(700, 500), document, live, parent)
        self._typed: Schedule | None = None
        self.plot, self.feedback = SchedulePlot(), Feedback(self)
        self.automatic = QCheckBox("Start a&utomatically")
        outline(self.automatic)
        self.start, self.end, self.steps = QLineEdit(), QLineEdit(), QLineEdit()
        self.usual, self.apply = self._add_button("&Defaults"), self._add_button("&Apply and restart")
        self.apply.setDefault(True)
        layout = QVBoxLayout(self)
        layout.addWidget(wrapped_label(_WHAT))
        layout.addWidget(self.plot, 1)
        layout.addLayout(self._form())
        layout.addWidget(self.feedback)
        layout.addWidget(self.buttons)
        self._fill(live.schedule)
        self.automatic.toggled.connect(self._preview)
        self.usual.clicked.connect(self._fill_defaults)
        self.apply.clicked.connect(self._apply)
        live.updated.connect(self._follow_if_shown)

    def _form(self) -> QGridLayout:
        grid = QGridLayout()
        grid.addWidget(self.automatic, 0, 0, 1, 2)
        grid.addWidget(wrapped_label(_START, faint=True), 0, 2)
        rows = (
            ("&Start at β", self.start, "Lower is safer with very reliable statements."),
            ("&End at β", self.end, _END),
            ("S&teps a stage", self.steps, _STEPS),
        )
        for row, (text, field, meaning) in enumerate(rows, 1):
            field.setAccessibleName(text.replace("&", ""))
            field.setAccessibleDescription(meaning)
            field.setFixedWidth(100)
            field.textEdited.connect(self._preview)
            for column, widget in enumerate((label_for(field, text), field, wrapped_label(meaning, faint=True))):
                grid.addWidget(widget, row, column)
        grid.setColumnStretch(2, 1)
        return grid

    def _fill(self, schedule: Schedule) -> None:
        self.start.setText(number_text(schedule.start or _USUAL_START))
        self.end.setText(number_text(schedule.end))
        self.steps.setText(str(schedule.steps))
        self.automatic.setChecked(schedule.start is None)
        self._preview()

    def _fill_defaults(self) -> None:
        self._fill(Schedule())

    def _read(self) -> Schedule:
        start = None if self.automatic.isChecked() else typed_number(self.start)
        return Schedule(start, typed_number(self.end), typed_whole_number(self.steps))

    def _preview(self) -> None:
        """Half-typed numbers are no fault yet: the plot keeps the last schedule that made sense."""
        self.start.setEnabled(not self.automatic.isChecked())
        self.feedback.clear()
        with suppress(InputError):
            self._typed = self._read()
        self._follow()

    def _apply(self) -> None:
        try:
            self._live.restart(self._read())
        except InputError as error:
            self.feedback.show_error(error)

    def _rest(self) -> None:
        self._fill(self._live.schedule)

    def _follow(self) -> None:
        live = self._live
        schedule, snapshot = self._typed or live.schedule, live.snapshot if live.current else None
        if snapshot and snapshot.stages and schedule.start == live.schedule.start:
            stages = [beta for beta in snapshot.stages if beta > 0]
        else:
            likelihoods = (s.claim.likelihood for s in self._document.study.included if not s.in_prior)
            stages = schedule.stages(cases_of(each for each in likelihoods if not isinstance(each, Rule)))
        if self.automatic.isChecked() and stages:
            self.start.setText(number_text(float(f"{stages[0]:.2g}")))
        now = snapshot.beta if snapshot and schedule == live.schedule else None
        self.plot.draw([*stages, *schedule.stages_beyond()], schedule.steps, now)
