"""Before the window is handed over: who is asked, how many questions, and in which words."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QGridLayout, QSpinBox, QWidget

from elicit.errors import InputError
from elicit.interview.plan import USUAL_LENGTH, plan
from elicit.language.questions import question
from elicit.language.words import listing, plural
from elicit.study import names
from elicit.study.model import Study

from ..dialogs import Companion
from ..document import Document
from ..experts.names import shown_names
from ..sampling.live import Live
from ..typing_focus import commit_typing
from ..widgets.focus_ring import reading_box
from ..widgets.labels import TonedLabel, panel_heading, wrapped_label
from .wording_form import WordingForm

_MOST_QUESTIONS, _MOST_NAMED = 200, 3
_HANDING_OVER = "The interview takes over the window, and hides everyone else’s answers."
_AIMED = "As the answers come in, some of these give way to questions that would narrow the pinned queries more."
_NOT_AIMED = "Pin a query, and some of these give way to questions that would narrow it more."


class Preparation(Companion):
    started = Signal(str, int)
    """With the expert's real name, and the number of questions."""

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Interview an expert", QSize(1040, 600), document, live, parent)
        self.expert = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert, minimumContentsLength=20)
        self.expert.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.expert.setCompleter(None)  # type: ignore[arg-type]  # it would turn a new “Lab” into “Lab east”
        self._listed: tuple[Study, str, int] | None = None
        self.length = QSpinBox(minimum=1, maximum=_MOST_QUESTIONS, value=USUAL_LENGTH)
        self.status, self.aim = TonedLabel(), wrapped_label(faint=True)
        self.wording = WordingForm(document)
        self.questions = reading_box("Questions")
        self.start = self._add_button("&Start the interview")
        self._lay_out()
        if field := self.expert.lineEdit():
            field.setPlaceholderText("Choose one, or type a new name")
            field.returnPressed.connect(self.start.click)
        self.expert.editTextChanged.connect(self._take_expert)
        self.length.valueChanged.connect(self._preview)
        self.start.clicked.connect(self._start)
        document.names_changed.connect(self._forget_name)
        document.opened.connect(self._forget_name)

    def prepare(self, expert: str) -> None:
        self.open_beside()
        self.expert.setEditText(shown_names(self._document).get(names.fold(expert), expert))
        self._take_expert()
        self.expert.setFocus()

    @property
    def _name(self) -> str:
        """The real one. Empty if none is typed."""
        typed = names.tidy(self.expert.currentText())
        pairs = zip(self._document.study.experts, self._document.shown.experts, strict=True)
        return next((real.name for real, shown in pairs if names.fold(shown.name) == names.fold(typed)), typed)

    def _lay_out(self) -> None:
        form = QFormLayout(horizontalSpacing=8)
        form.addRow("&Expert:", self.expert)
        form.addRow("&Questions:", self.length)
        self.status.setWordWrap(True)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(18)
        grid.addLayout(form, 0, 0)
        grid.addWidget(self.status, 0, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(panel_heading("Wording"), 1, 0)
        grid.addWidget(self.wording, 2, 0, 2, 1)
        grid.addWidget(panel_heading("What the expert will read"), 1, 1)
        grid.addWidget(self.questions, 2, 1)
        grid.addWidget(self.aim, 3, 1)
        grid.addWidget(wrapped_label(_HANDING_OVER), 4, 0)
        grid.addWidget(self.buttons, 4, 1)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(2, 1)

    def _follow(self) -> None:
        typed = self.expert.currentText()
        self.expert.blockSignals(True)
        self.expert.clear()
        self.expert.addItems(list(shown_names(self._document).values()))
        self.expert.setCurrentIndex(-1)
        self.expert.setEditText(typed)
        self.expert.blockSignals(False)
        self.wording.follow()
        self._preview()

    def _forget_name(self) -> None:
        self.expert.clearEditText()
        self._follow_if_shown()

    def _take_expert(self) -> None:
        done = len(self._document.study.panel.expert(self._name).interview)
        self.length.setValue(USUAL_LENGTH - done % USUAL_LENGTH)
        self._preview()

    def _preview(self) -> None:
        study, name = self._document.study, self._name
        known = study.panel.lists(name) or bool(study.statements_by(name))
        wanted = study, name if known else "", self.length.value()
        if wanted != self._listed:  # a new name is typed letter by letter, and changes no question
            self._listed = wanted
            lines = (f"{place}. {question(asked, study)}" for place, asked in enumerate(plan(*wanted), 1))
            self.questions.setPlainText("\n\n".join(lines))
        self.aim.setText(_AIMED if study.queries else _NOT_AIMED)
        try:
            self._say(self._standing(name, not self.questions.document().isEmpty()), "text", bool(name))
        except InputError as error:
            self._say(f"{error.cause} {error.fix}", "flag", False)

    def _standing(self, name: str, planned: bool) -> str:
        study = self._document.study
        if not study.variables:
            raise InputError("The study has no variables to ask about.", "Draw the graph first.")
        if not name:
            return f"Whom do you want to ask? {self._resumable() or 'Their answers become statements under this name.'}"
        expert, own = study.panel.expert(names.checked(name)), study.statements_by(name)
        if expert.interview:
            standing = f"The interview resumes after {plural(len(expert.interview), 'question')}."
        else:
            standing = "What they have already stated is not asked again." if own else "A new expert."
        standing += "" if planned else " No questions are left, but they can review their answers."
        return standing + ("" if expert.power else " They are muted, so their answers will not count yet.")

    def _resumable(self) -> str:
        begun = [expert.name for expert in self._document.shown.experts if expert.interview]
        if len(begun) > _MOST_NAMED:
            return f"{len(begun)} experts have been interviewed: choose one to resume."
        return f"To resume an interview, choose {listing(sorted(begun, key=names.name_order), 'or')}." if begun else ""

    def _say(self, text: str, tone: str, ready: bool) -> None:
        self.status.setText(text)
        self.status.set_tone(tone)
        self.start.setEnabled(ready)

    def _start(self) -> None:
        commit_typing(self)
        self.started.emit(self._name, self.length.value())
