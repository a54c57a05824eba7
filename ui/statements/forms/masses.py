"""A Dempster-Shafer mass function."""

from collections.abc import Collection
from contextlib import suppress

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.masses import Masses
from elicit.evidence.shares import SLACK
from elicit.language.numbers import read_count
from elicit.language.scope import Scope
from elicit.language.words import number_words
from elicit.study.claim import Claim
from elicit.study.model import Study

from ...widgets.buttons import add_button
from ...widgets.labels import TonedLabel
from ..focal import FocalRow
from ..lines import discard
from ..menus import StatesMenu
from ..number import NumberField, Unfinished
from ..subject import Subject, about
from .base import Form


class MassForm(Form):
    title = "masses on sets of states (Dempster-Shafer)"
    plural = "Mass functions"
    kind = Masses

    def __init__(self, study: Study, subject: Subject) -> None:
        super().__init__(study, subject)
        self.rows: list[FocalRow] = []
        self.variable = StatesMenu(study, subject.first.variable)
        self.more = add_button("Add a mass")
        self.remaining = TonedLabel()
        self.undecided = QPushButton("Leave it undecided")
        self.cases = NumberField("the number of cases", read_count)
        self._list = QVBoxLayout()
        self._lay_out()
        self.variable.currentIndexChanged.connect(self._start_afresh)
        self.more.clicked.connect(self._add_blank)
        self.undecided.clicked.connect(self._leave_undecided)
        self.changed.connect(self._show_remaining)
        self._start_afresh()

    @property
    def subject(self) -> Subject:
        return about(self.variable.currentText())

    def load(self, claim: Claim) -> None:
        assert isinstance(claim, Masses)
        self.variable.setCurrentText(claim.variable)
        self._clear()
        for states, mass in claim.focal:
            self._add_row(states).mass.show_number(mass)
        if claim.cases is not None:
            self.cases.show_number(claim.cases)

    def read(self, scope: Scope) -> Claim:
        variable = self.variable.read(scope)
        focal = tuple(row.read(scope) for row in self.rows if not row.blank)
        if not focal:
            raise Unfinished("Share a mass of 1 among sets of states: type each mass, and tick what it points to.")
        if self._rest > SLACK + 1e-9:
            raise Unfinished(f"A mass of {number_words(self._rest)} remains. Add a mass, or leave it undecided.")
        return Masses(variable.name, variable.states, focal, None if self.cases.blank else self.cases.value(scope))

    @property
    def _states(self) -> tuple[str, ...]:
        return self.variable.states

    @property
    def _rest(self) -> float:
        return round(1 - sum(map(_mass_in, self.rows)), 12)

    def _lay_out(self) -> None:
        rows = QWidget()
        rows.setLayout(self._list)
        self._list.setContentsMargins(0, 0, 0, 0)
        self._list.addWidget(self.more)
        self.undecided.setAutoDefault(False)
        self.undecided.setToolTip("Give the remaining mass to all the states together, so that it favours none.")
        self.undecided.setAccessibleName("Leave the remaining mass undecided")
        self.remaining.setMinimumWidth(self.cases.width())
        self.cases.setPlaceholderText("exact")
        self.add("The states of", self.variable)
        self.add("Masses", rows)
        self.add("Remaining mass", self.remaining, self.undecided)
        self.add("It rests on", self.cases, "cases. Leave this empty if the masses are exact.")

    def _start_afresh(self) -> None:
        self._clear()
        for _ in self._states[:2]:
            self._add_row()
        self.more.setEnabled(bool(self._states))
        self.changed.emit()

    def _add_row(self, ticked: Collection[str] = ()) -> FocalRow:
        row = FocalRow(self._states, ticked)
        self._list.insertWidget(len(self.rows), self.watch(row))
        self.rows.append(row)
        row.remove.clicked.connect(self._remove_row)
        return row

    def _add_blank(self) -> None:
        self._add_row().mass.setFocus()

    def _remove_row(self) -> None:
        self.more.setFocus()
        self._drop(next(row for row in self.rows if row.remove is self.sender()))
        self.changed.emit()

    def _clear(self) -> None:
        while self.rows:
            self._drop(self.rows[0])

    def _drop(self, row: FocalRow) -> None:
        self.rows.remove(row)
        discard(row)

    def _leave_undecided(self) -> None:
        rest = self._rest
        self.cases.setFocus()
        for blank in [row for row in self.rows if row.blank]:
            self._drop(blank)
        row = next((row for row in self.rows if row.ticked == self._states), None) or self._add_row(self._states)
        row.mass.show_number(round(_mass_in(row) + rest, 12))

    def _show_remaining(self) -> None:
        rest = self._rest
        self.remaining.setText(number_words(abs(rest)) + " too much" * (rest < 0))
        self.remaining.set_tone("flag" if rest < 0 else "text" if rest else "good")
        self.undecided.setEnabled(rest > 0 and bool(self._states))


def _mass_in(row: FocalRow) -> float:
    with suppress(InputError, Unfinished):
        return row.mass.value(Scope())
    return 0.0
