"""The dialog that makes or changes a group."""

from collections.abc import Hashable
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QVBoxLayout, QWidget

from elicit.editing import experts
from elicit.errors import InputError
from elicit.language.numbers import read_number
from elicit.language.scope import Scope
from elicit.study.model import Study
from elicit.study.names import fold, name_order, tidy
from elicit.study.panel import Group

from ..dialogs import answers
from ..document import Document
from ..statements.number import NumberField, Unfinished, blaming
from ..statements.slider import Slider
from ..tables.checklist import Checklist
from ..widgets.feedback import Feedback
from ..widgets.focus_ring import FocusRing
from ..widgets.labels import PlainLabel, wrapped_label
from .names import shown_names
from .rows import row_of
from .words import CORRELATION, group_words

CORRELATIONS = tuple(step / 20 for step in range(21))


class GroupForm(QDialog):
    """Changes the study's group at `place`, or with None adds one. While names are hidden, the name cannot change."""

    def __init__(self, document: Document, place: int | None, parent: QWidget) -> None:
        super().__init__(parent)
        study = document.study
        self._document, self._names = document, shown_names(document)
        self._old = None if place is None else study.panel.groups[place].name
        self._group = Group(experts.unused_group_name(study), (), 0.5) if place is None else study.panel.groups[place]
        self.name = QLineEdit("The group" if document.names_hidden else self._group.name)
        self.members = Checklist("&Who shares information")
        self.slider = Slider("Correlation", CORRELATIONS)
        self.correlation = NumberField("the correlation", read_number)
        self.feedback, self.buttons = Feedback(self), answers(self)
        self.setWindowTitle("New group" if place is None else "Change the group")
        self._fill()
        self._lay_out()
        for signal in (self.name.textEdited, self.members.changed, self.correlation.changed):
            signal.connect(self._refresh)
        self.slider.chosen.connect(self._slide)
        self._refresh()

    def accept(self) -> None:
        self.slider.setFocus()  # which submits a number that is still being typed
        if study := self._refresh():
            self._document.edit("Add a group" if self._old is None else "Change a group", study)
            super().accept()

    def _fill(self) -> None:
        by_name = sorted(self._names.items(), key=lambda pair: name_order(pair[1]))
        self.members.offer(dict[Hashable, str](by_name), set(map(fold, self._group.members)))
        self.correlation.show_number(self._group.correlation)
        self.name.setAccessibleName("Name of the group")
        self.name.setEnabled(not self._document.names_hidden)
        self.name.selectAll()

    def _lay_out(self) -> None:
        self.resize(460, 440)
        FocusRing(self.members.list)
        self.feedback.setMinimumHeight(3 * self.fontMetrics().height())
        layout = QVBoxLayout(self)
        layout.addLayout(row_of(PlainLabel("Name"), self.name))
        layout.addWidget(self.members, stretch=1)
        layout.addLayout(row_of(PlainLabel("Correlation"), self.slider, self.correlation))
        for widget in (wrapped_label(CORRELATION, faint=True), self.feedback, self.buttons):
            layout.addWidget(widget)

    def _slide(self, correlation: float) -> None:
        self.correlation.show_number(correlation)

    def _refresh(self) -> Study | None:
        study = None
        try:
            study = self._read()
        except Unfinished as hint:
            self.feedback.show_hint(str(hint))
        except InputError as error:
            self.feedback.show_error(error)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(study is not None)
        return study

    def _read(self) -> Study:
        name, members = tidy(self.name.text()), tuple(map(str, self.members.ticked))
        correlation = self.correlation.value(Scope())
        with blaming(self.correlation):
            group = Group(self._group.name if self._document.names_hidden else name, members, correlation)
        self.slider.follow(correlation)
        if not members:
            raise Unfinished("Tick the experts who rely on the same data, or on each other.")
        study = experts.put_group(self._document.study, group, self._old)
        shown = replace(group, name=name, members=tuple(self._names[member] for member in members))
        self.feedback.show_meaning(group_words(shown), "", ())
        return study
