"""The changes being tried: statements and experts to tick, a reliability for the current one, and a list of all."""

from collections.abc import Hashable

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QDoubleSpinBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.investigation.changes import Change, LeaveOut, Mute, Restate, Weigh
from elicit.language.words import number_words, plural
from elicit.study.model import Statement, Study
from elicit.study.names import name_order
from elicit.study.panel import MOST_WEIGHT

from ..document import Document
from ..statements.slider import FIRMNESS, Slider
from ..tables.checklist import Checklist
from ..widgets.labels import Line
from ..widgets.tabs import Tabs
from ..widgets.wrapped_text import WrappedText
from .titles import statement_title

_MOST_WRAPPED = 200
"""A longer list would be slow to lay out, so it has one line for each statement."""


class Trials(QWidget):
    """A statement goes by its id, and an expert by their real name."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._left_out: dict[Hashable, LeaveOut | Mute] = {}
        self._altered: dict[Hashable, Restate | Weigh] = {}
        self._positions: dict[int, float] = {}
        self._listed: Study | None = None
        self._labels: tuple[dict[Hashable, str], dict[Hashable, str]] = {}, {}
        self._ids: list[int] = []
        self._names: dict[str, str] = {}
        """What is shown for each real name."""
        self.tabs = Tabs()
        self.statements, self.experts = Checklist("Tick to &leave out"), Checklist("Tick to &leave out")
        self.statements.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # the value stands at the end
        self.statements.list.setAlternatingRowColors(True)
        self.firmness, self.reliability = Slider("Reliability of the chosen statement", FIRMNESS), Line(tone="faint")
        self.weight, self._weighed = QDoubleSpinBox(), Line(tone="faint")
        self.weight.setKeyboardTracking(False)
        self.weight.setRange(0, MOST_WEIGHT)
        self.weight.setSingleStep(0.25)
        self.summary = WrappedText("The changes being tried", most_lines=6, tone="accent")
        self._lay_out()
        for checklist in (self.statements, self.experts):
            checklist.changed.connect(self._tick, Qt.ConnectionType.QueuedConnection)  # the list may be made anew
            checklist.list.currentRowChanged.connect(self._show_current)
        self.firmness.chosen.connect(self._restate)
        self.weight.valueChanged.connect(self._weigh)

    @property
    def changes(self) -> list[Change]:
        return [*self._left_out.values(), *(each for key, each in self._altered.items() if key not in self._left_out)]

    def forget(self) -> None:
        self._left_out, self._altered, self._positions = {}, {}, {}

    def reset(self) -> None:
        self.forget()
        self.changed.emit()

    def leave_out(self, what: int | str) -> None:
        self.forget()
        if isinstance(what, int):
            self._left_out[what] = LeaveOut(what)
        elif own := self._document.study.statements_by(what):
            name = self._document.study.panel.expert(own[0].source).name
            self._left_out[name] = Mute(name)
        self.tabs.setCurrentIndex(isinstance(what, str))
        for checklist in (self.statements, self.experts):
            checklist.search.clear()
        self.changed.emit()

    def follow(self) -> None:
        """Changes that the study has overtaken are dropped."""
        study = self._document.study
        self._left_out = {key: change for key, change in self._left_out.items() if change.fits(study)}
        self._altered = {key: change for key, change in self._altered.items() if change.fits(study)}
        if self._listed is not self._document.shown:
            self._list()
        for checklist, labels in zip((self.statements, self.experts), self._labels, strict=True):
            checklist.offer(labels, self._left_out.keys() & labels.keys())
            checklist.list.setCurrentRow(max(checklist.list.currentRow(), 0))
        self.summary.say("\n".join(f"• {self._words(change)}" for change in self.changes))
        self._show_current()

    def _list(self) -> None:
        study = self._document.study
        shown = self._listed = self._document.shown
        said = {each.name: own for each in study.experts if not each.muted and (own := study.statements_by(each.name))}
        names = [(name, shown.statement(own[0].id).source) for name, own in said.items()]
        if self._document.names_hidden:  # their order would give them away
            names.sort(key=lambda pair: name_order(pair[1]))
        self._positions = {id: place for id, place in self._positions.items() if id in self._altered}
        self._ids, self._names = [statement.id for statement in study.heard], dict(names)
        self.statements.list.setWordWrap(few := len(self._ids) <= _MOST_WRAPPED)
        self.statements.list.setUniformItemSizes(not few)
        self._labels = (
            {statement.id: statement_title(statement) for statement in shown.heard},
            {name: f"{alias} ({plural(len(said[name]), 'statement')})" for name, alias in names},
        )

    def _lay_out(self) -> None:
        self.tabs.addTab(_page(self.statements, "Its relia&bility", self.firmness, self.reliability), "&Statements")
        self.tabs.addTab(_page(self.experts, "Their &weight", self.weight, self._weighed), "&Experts")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.summary)

    def _statement(self) -> Statement | None:
        row, study = self.statements.list.currentRow(), self._document.study
        return study.statement(self._ids[row]) if 0 <= row < len(self._ids) else None

    def _expert(self) -> str | None:
        return dict(enumerate(self._names)).get(self.experts.list.currentRow())

    def _tick(self) -> None:
        ticked = [*self.statements.ticked, *self.experts.ticked]
        self._left_out = {key: LeaveOut(key) if isinstance(key, int) else Mute(str(key)) for key in ticked}
        self.changed.emit()

    def _restate(self, firmness: float) -> None:
        if (statement := self._statement()) is None:
            return
        old, step = statement.claim, FIRMNESS[1]
        try:
            new = old if abs(firmness - (old.firmness or 0)) <= step / 2 else old.with_firmness(firmness)
        except InputError as error:
            self.reliability.say(error.cause)
            return
        self._altered[statement.id], self._positions[statement.id] = Restate(statement.id, old, new), firmness
        self.changed.emit()

    def _weigh(self, weight: float) -> None:
        if (name := self._expert()) is not None:
            self._altered[name] = Weigh(name, weight)
            self.changed.emit()

    def _show_current(self) -> None:
        self._show_reliability(self._statement())
        self._show_weight(self._expert())

    def _show_reliability(self, statement: Statement | None) -> None:
        """The slider stays where it was put: the claim's round figures would pull it back."""
        if statement is None or statement.claim.firmness is None:
            self.firmness.setEnabled(False)
            self.reliability.say("")
            return
        change = self._altered.get(statement.id)
        self.firmness.setEnabled(statement.id not in self._left_out)
        self.firmness.follow(self._positions.get(statement.id, statement.claim.firmness))
        self.reliability.say((change.new if isinstance(change, Restate) else statement.claim).reliability_label())

    def _show_weight(self, name: str | None) -> None:
        change, expert = self._altered.get(name), self._document.study.panel.expert(name or "")
        with QSignalBlocker(self.weight):
            self.weight.setValue(change.weight if isinstance(change, Weigh) else expert.weight)
        self.weight.setEnabled(name is not None and name not in self._left_out)
        self._weighed.say("1 counts in full" if name else "No statement names its source.")

    def _words(self, change: Change) -> str:
        shown = self._document.shown
        match change:
            case LeaveOut(id):
                return f"Leave out {statement_title(shown.statement(id), quoted=True)}"
            case Restate(id, old, new):
                title = statement_title(shown.statement(id), quoted=True)
                return f"Take {title} as {new.reliability_label()} (now {old.reliability_label()})"
            case Mute(name):
                return f"Leave out {self._names[name]}"
            case Weigh(name, weight):
                return f"Give {self._names[name]} the weight {number_words(weight)}"


def _page(checklist: Checklist, title: str, control: QWidget, aside: QWidget) -> QWidget:
    page, label, row = QWidget(), QLabel(title), QHBoxLayout()
    label.setBuddy(control)
    for widget in (label, control, aside):
        row.addWidget(widget, widget is aside or isinstance(widget, Slider))
    column = QVBoxLayout(page)
    column.setContentsMargins(0, 6, 0, 0)
    column.addWidget(checklist, 1)
    column.addLayout(row)
    return page
