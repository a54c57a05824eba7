"""One question, and every way to answer it."""

from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QLineEdit, QPlainTextEdit, QSizePolicy, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.interview import replies
from elicit.interview.replies import CROWDS, Reply, Sureness
from elicit.interview.typed import typed_value
from elicit.language import questions
from elicit.language.notation import number_text
from elicit.study.claim import Claim
from elicit.study.expressions import Mean, Measure, Probability
from elicit.study.model import Statement, Study

from ..widgets.fonts import styled
from ..widgets.labels import Line, Paragraph, PlainLabel, wrapped_label
from ..widgets.text import breakable
from .icon_array import IconArray
from .parts import choice, column, heading, row
from .picker import Picker
from .ruler import Ruler
from .sureness import SurenessSlider

_ARRAY_HINT = "Click or drag to fill in the dots."
_RULER_HINT = "Click or drag along the line."
_REACH_HINT = " The shaded part could go either way."


class Draft(NamedTuple):
    """What the form holds."""

    text: str = ""
    of: int = CROWDS[0]
    sureness: Sureness | None = None
    reason: str = ""


def draft_of(question: Measure, statement: Statement) -> Draft:
    reply = replies.reply_of(question, statement.claim)
    shown = reply.value if isinstance(question, Mean) else replies.count_of(reply.value, reply.of)
    return Draft(f"{shown:.10g}", reply.of, reply.sureness, statement.note)


class AnswerForm(QWidget):
    """`claim` is None until there is both a number and a sureness."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.value: float | None = None
        self.claim: Claim | None = None
        self._study = Study()
        self._question: Measure | None = None
        self._earlier: Statement | None = None
        self.question, self.hint = heading(), Line(tone="faint")
        self.context = Paragraph("faint")
        self.array, self.ruler, self.slider = IconArray(), Ruler(), SurenessSlider()
        self.number = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, maxLength=30)
        self.unit, self.rare = PlainLabel(), wrapped_label("Very rare, or almost always? Count among:", faint=True)
        self.problem, self.meaning = Paragraph("flag"), Paragraph()
        self.crowds = QButtonGroup(self)
        for of in CROWDS:
            self.crowds.addButton(choice(f"{of:,}"), of)
        self.reason = QPlainTextEdit(tabChangesFocus=True)
        self.reason.setPlaceholderText("What is this based on?")
        self.reason.setAccessibleName("Your reason")
        self.number.setAccessibleName("Your best estimate")
        self._lay_out()
        for picker in (self.array, self.ruler):
            picker.picked.connect(self._pick)
            picker.typed.connect(self._start_typing)
        self.number.textChanged.connect(self._refresh)
        self.slider.valueChanged.connect(self._refresh)
        self.crowds.idClicked.connect(self._recount)

    @property
    def draft(self) -> Draft:
        return Draft(
            self.number.text(), self.crowds.checkedId(), self.slider.sureness, self.reason.toPlainText().strip()
        )

    @property
    def picker(self) -> Picker:
        return self.ruler if isinstance(self._question, Mean) else self.array

    def ask(self, study: Study, question: Measure, earlier: Statement | None, draft: Draft) -> None:
        """An `earlier` answer stays exactly as it is until its number or its sureness is changed."""
        self._study, self._question, self._earlier = study, None, earlier
        self.crowds.button(draft.of).setChecked(True)
        self.number.setText(draft.text)
        self.slider.set_sureness(draft.sureness)
        self.reason.setPlainText(draft.reason)
        self._question = question
        for widget in (self.array, self.rare, *self.crowds.buttons()):
            widget.setVisible(isinstance(question, Probability))
        self.ruler.setVisible(isinstance(question, Mean))
        if isinstance(question, Mean):
            self.ruler.set_ends(question.event.low, question.event.high)
        self._refresh()
        self.focus_number()

    def focus_number(self) -> None:
        self.number.setFocus()
        self.number.selectAll()

    def _lay_out(self) -> None:
        self.number.setFixedWidth(150)
        for widget in (self.number, self.unit):
            widget.setFont(styled(widget.font(), 1.8))
        remarks = self._remarks()
        self.reason.setMinimumHeight(50)
        self.reason.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        picture, fields = QVBoxLayout(), QVBoxLayout()
        for part in (self.array, self.ruler, self.hint):
            picture.addWidget(part)
        fields.addWidget(heading("Your best estimate", 1))
        fields.addLayout(row(self.number, self.unit, None))
        fields.addWidget(self.rare)
        fields.addLayout(row(*self.crowds.buttons(), None))
        fields.addSpacing(14)
        for field in (heading("How sure are you?", 1), self.slider, remarks, heading("Why? (optional)", 1)):
            fields.addWidget(field)
        fields.addWidget(self.reason, 1)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(28)
        grid.setVerticalSpacing(12)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.question, 0, 0, 1, 2)
        grid.addWidget(self.context, 1, 0, 1, 2)
        for place, (layout, stretch) in enumerate(((picture, 3), (fields, 2))):
            layout.setSpacing(6)
            grid.addLayout(layout, 2, place)
            grid.setColumnStretch(place, stretch)
        grid.setRowStretch(2, 1)

    def _remarks(self) -> QWidget:
        """Only one of the two speaks at a time. They share a place below the slider, which must not move."""
        layout = column(remarks := QWidget(), 0)
        layout.addWidget(self.problem)
        layout.addWidget(self.meaning)
        layout.addStretch()
        remarks.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        return remarks

    def _pick(self, value: float) -> None:
        self.number.setText(number_text(value))

    def _start_typing(self, text: str) -> None:
        self.number.setFocus()
        self.number.setText(text)

    def _recount(self, of: int) -> None:
        """The share stays the same."""
        if self.value is not None:
            self.number.setText(f"{replies.count_of(self.value, of):.10g}")
        self._refresh()

    def _refresh(self) -> None:
        if (question := self._question) is None:
            return
        self._read(question, draft := self.draft)
        of = draft.of if isinstance(question, Probability) else 1
        estimate = replies.estimate_of(self.claim) if self.claim else None
        count = self.value if self.value is None or of == 1 else replies.count_of(self.value, of)
        self.array.set_crowd(draft.of)
        self.picker.show_value(count, (estimate.low * of, estimate.high * of) if estimate else None)
        self.question.setText(breakable(questions.question(question, self._study, draft.of)))
        self.number.setAccessibleDescription(self.question.text())
        as_share = of > 1 and count is not None and not draft.text.strip().replace(",", "").replace(".", "").isdigit()
        self.unit.setText("on average" if of == 1 else f"= {count:,.4g} of {of:,}" if as_share else f"of {of:,}")
        self.hint.setText((_RULER_HINT if of == 1 else _ARRAY_HINT) + _REACH_HINT * bool(estimate))
        reach = replies.range_in_words(question, estimate, draft.of) if estimate else ""
        self.meaning.say(reach and f"That is, you would bet 9 to 1 that the true figure lies between {reach}.")
        self.changed.emit()

    def _read(self, question: Measure, draft: Draft) -> None:
        self.value = self.claim = None
        try:
            self.value = typed_value(draft.text, question, draft.of) if draft.text.strip() else None
            if self._earlier and draft[:3] == draft_of(question, self._earlier)[:3]:
                self.claim = self._earlier.claim
            elif self.value is not None and draft.sureness:
                self.claim = replies.claim_of(question, Reply(self.value, draft.sureness, draft.of))
        except InputError as error:
            self.problem.say(f"Check your estimate. {error.cause} {error.fix}")
        else:
            self.problem.say("")
