"""The lines of menus that make up an event."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from elicit.language.scope import Scope
from elicit.language.words import event_words
from elicit.study.expressions import And, Event, Or
from elicit.study.model import Study, Variable

from ..widgets.buttons import add_button
from ..widgets.labels import Paragraph
from .clauses import Clause, Term, clause_of
from .lines import discard
from .menus import TermRow


class EventMenus(QWidget):
    """A `required` event keeps at least one line. All lines share one "and" or "or", so none needs brackets.

    Menus may spell an event differently, so one that was loaded stays as it was written until they are touched. One
    that they cannot say at all is shown in words.
    """

    changed = Signal()

    def __init__(self, study: Study, clause: Clause, required: bool = True) -> None:
        super().__init__()
        self.rows: list[TermRow] = []
        self.words = Paragraph()
        self.add = add_button()
        self._study, self._required, self._either = study, required, False
        self._loaded: tuple[Clause, Event] | None = None
        self.add.clicked.connect(self._add_blank)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(3)
        self._layout.addWidget(self.words)
        self._layout.addWidget(self.add)
        self.show_clause(clause)

    @property
    def clause(self) -> Clause:
        return Clause(tuple(row.term for row in self.rows), self._either)

    def show_clause(self, clause: Clause) -> None:
        self._fill(clause if clause.terms or not self._required else Clause((Term(),)))

    def offer(self, study: Study, new: Variable) -> None:
        self._study = study
        for row in self.rows:
            row.offer(study, new)

    def load(self, event: Event | None) -> None:
        clause = clause_of(event, self._study)
        with QSignalBlocker(self):
            self._fill(clause or Clause(), event_words(event) if event and not clause else "")
        self._loaded = (self.clause, event) if event else None
        self.changed.emit()

    def read(self, scope: Scope) -> Event | None:
        if self._loaded and self._loaded[0] == self.clause:
            return self._loaded[1]
        events = tuple(row.read(scope) for row in self.rows)
        return (Or if self._either else And)(events) if len(events) > 1 else next(iter(events), None)

    def read_required(self, scope: Scope) -> Event:
        event = self.read(scope)
        assert event
        return event

    def _fill(self, clause: Clause, words: str = "") -> None:
        while self.rows:
            self._drop(self.rows[0])
        self._either, self._loaded = clause.either, None
        self.words.say(words)
        for term in clause.terms:
            self._add_row(term)
        self._tidy()

    def _add_row(self, term: Term) -> None:
        row = TermRow(self._study, term)
        self._layout.insertWidget(len(self.rows), row)
        self.rows.append(row)
        row.changed.connect(self.changed)
        row.joint.activated.connect(self._join)
        row.remove.clicked.connect(self._remove_row)

    def _add_blank(self) -> None:
        if self.words.text():
            self.words.say("")
            self._loaded = None
        self._add_row(Term())
        self._tidy()
        self.rows[-1].variable.setFocus()

    def _remove_row(self) -> None:
        self.add.setFocus()
        self._drop(next(row for row in self.rows if row.remove is self.sender()))
        self._tidy()

    def _drop(self, row: TermRow) -> None:
        self.rows.remove(row)
        discard(row)

    def _join(self, choice: int) -> None:
        self._either = choice == 1
        self._tidy()

    def _tidy(self) -> None:
        for index, row in enumerate(self.rows):
            row.joint.setCurrentIndex(self._either)
            row.joint.setVisible(index > 0)
            row.remove.setVisible(len(self.rows) > self._required)
        self.add.setText("Replace this" if self.words.text() else "and / or…" if self.rows else "Add a condition")
        self.add.setAccessibleName(self.add.text())
        self.changed.emit()
