"""The experts' table with its buttons and groups. It stays open beside the histograms, which follow every change."""

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.editing import experts
from elicit.errors import InputError
from elicit.language.words import plural

from ..dialogs import Companion
from ..document import Document
from ..sampling.live import Live
from ..statements.slider import Slider
from ..widgets.buttons import Tick
from ..widgets.feedback import Feedback
from ..widgets.labels import Line, PlainLabel, wrapped_label
from .blunders import BlunderSwitch
from .groups import Groups
from .model import Row
from .names import for_display
from .prompts import NewExpert, ask_to_merge, open_over
from .rows import button, row_of
from .table import ExpertsTable
from .words import WEIGHT, expert_words

_WHAT = (
    "Weight is how much an expert’s statements count: 1 is in full. Doubt is the chance that one of them is a "
    "blunder, to be set aside if it clashes with the rest. Double-click a name, a weight or a doubt to change it."
)
_NOBODY = "There are no experts yet. The source of a statement is one, as in “Clinic: P(Rain) = 0.3”."
_ALL_MUTED = "Every expert is muted, so the results are the prior: what is assumed before anyone speaks."
_WEIGHTS = (
    *(step / 20 for step in range(20)),
    *(step / 10 for step in range(10, 20)),
    *(n / 4 for n in range(8, 17)),
    5,
)


class ExpertsDialog(Companion):
    statements_wanted = Signal(str)
    """Asks the list to show only the statements of an expert, by their real name."""

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Experts: weights and groups", QSize(640, 600), document, live, parent)
        self._weighed: object = None
        self.table, self.groups, self.feedback = ExpertsTable(document, live), Groups(document), Feedback(self)
        self.weight, self.meaning = Slider("Weight", _WEIGHTS), Line(tone="faint")
        self.add = button("&Add…", "List an expert who has yet to make a statement", self._add)
        self.rename = button("Re&name", "Their statements and groups follow", self.table.rename)
        self.remove = button("&Remove", "Remove the expert and their statements", self._remove)
        self.statements = button("&Statements", "Show only their statements in the list", self._ask_for_statements)
        self.without = button("&What if left out?", "Compare the results with and without them", self._ask_what_if)
        self.interview = button("&Interview…", "Ask them plain questions, one at a time", self._ask_to_interview)
        self.blunders, self.hide_names = BlunderSwitch(document, self.feedback), Tick("&Hide names")
        self.weight.setToolTip(WEIGHT)
        self.hide_names.setToolTip("Show aliases throughout the window, for a group discussion")
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        layout = QVBoxLayout(self)
        layout.addWidget(wrapped_label(_WHAT))
        layout.addWidget(self.table, stretch=1)
        layout.addWidget(self.feedback)
        layout.addLayout(row_of(PlainLabel("Weight"), self.weight))
        layout.addWidget(self.meaning)
        layout.addLayout(
            row_of(self.statements, self.without, self.interview, None, self.add, self.rename, self.remove)
        )
        layout.addWidget(self.groups)
        footer = row_of(self.blunders, None, self.hide_names, self.buttons)
        footer.setStretch(1, 1)
        layout.addLayout(footer)
        self.table.setFocus()

    def _connect(self) -> None:
        self.table.chosen.connect(self._show_current)
        self.table.chosen.connect(self.feedback.clear)
        self.table.refused.connect(self._refuse)
        self.table.merge_wanted.connect(self._ask_to_merge)
        self.weight.chosen.connect(self._weigh)
        self.weight.finished.connect(self._document.end_gesture)
        self.hide_names.clicked.connect(self._document.hide_names)
        self._document.names_changed.connect(self._follow_names)
        self._live.updated.connect(self._follow_results)

    def _follow(self) -> None:
        study = self._document.study
        self.feedback.clear()
        self.table.content.refresh()
        self.groups.follow()
        self.hide_names.setChecked(self._document.names_hidden)
        self.add.setEnabled(not self._document.names_hidden)
        self._show_current()
        if study.included and not study.heard:
            self.feedback.show_meaning("", "", [_ALL_MUTED])

    def _follow_names(self) -> None:
        """A selection that stayed with an expert would tell whose alias it is."""
        self._follow()
        self.table.go_to("")

    def _follow_results(self) -> None:
        if self.isVisible() and (weighed := (self._live.verdicts, self._live.verdicts_current)) != self._weighed:
            self._weighed = weighed
            self.table.content.refresh()

    def _show_current(self) -> None:
        row = self.table.current
        for widget in (self.remove, self.interview):
            widget.setEnabled(row is not None)
        for control in (self.weight, self.statements, self.without):
            control.setEnabled(bool(row and row.statements))
        self.rename.setEnabled(row is not None and not self._document.names_hidden)
        self.weight.follow(row.shown.weight if row else 1)
        silent = f"{row.shown.name} has made no statement yet." if row else _NOBODY
        self.meaning.say(expert_words(row.shown) if row and row.statements else silent)

    @property
    def _row(self) -> Row:
        assert self.table.current
        return self.table.current

    def _refuse(self, error: InputError) -> None:
        self.feedback.show_error(InputError(*(for_display(self._document, part) for part in (error.cause, error.fix))))

    def _weigh(self, weight: float) -> None:
        study = experts.set_weight(self._document.study, self._row.name, weight)
        self._document.edit("Change a weight", study, gesture=("weight", self._row.name))

    def _add(self) -> None:
        form = NewExpert(self._document, self)
        form.accepted.connect(self._show_newest)
        open_over(form, self._document)

    def _show_newest(self) -> None:
        self.table.go_to(self._document.study.experts[-1].name)

    def _remove(self) -> None:
        row = self._row
        self._document.edit("Remove an expert", experts.remove(self._document.study, row.name))
        self.feedback.show_hint(
            f"Removed {row.shown.name}, with {plural(row.statements, 'statement')}. Ctrl+Z undoes it."
        )

    def _ask_to_merge(self, name: str, into: str) -> None:
        ask_to_merge(self._document, self, name, into)

    def _ask_for_statements(self) -> None:
        self.statements_wanted.emit(self._row.name)

    def _ask_what_if(self) -> None:
        self._document.without_expert_wanted.emit(self._row.name)

    def _ask_to_interview(self) -> None:
        self._document.interview_wanted.emit(self._row.name)
