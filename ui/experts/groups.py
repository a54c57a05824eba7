"""The groups that share information, each with a slider for its correlation."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from elicit.editing import experts
from elicit.language.words import number_words
from elicit.study.names import name_order
from elicit.study.panel import Group

from ..document import Document
from ..statements.slider import Slider
from ..widgets.labels import Paragraph, PlainLabel, panel_heading
from ..widgets.text import plain_tooltip
from .group_form import CORRELATIONS, GroupForm
from .prompts import open_over
from .rows import button, row_of
from .words import CORRELATION, group_words, members_words

_NONE = "Experts who rely on the same data should not count as independent witnesses. Put them in a group."
_MOST_ROWS = 3


class Groups(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[Group, ...] = ()
        self.list, self.meaning = QListWidget(), Paragraph("faint")
        self.label, self.correlation = PlainLabel("Correlation"), Slider("Correlation", CORRELATIONS)
        self.new = button("New &group…", "Say which experts share information", self._add)
        self.change = button("Chang&e…", "Change the group’s name, members or correlation", self._change)
        self.remove = button("Ungro&up", "Remove the group. Its members stay.", self._remove)
        self.list.setAccessibleName("Groups")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.correlation.setToolTip(CORRELATION)
        self.meaning.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)  # or the slider would move in a drag
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 8, 0, 0)
        layout.addLayout(row_of(panel_heading("Groups"), None, self.new, self.change, self.remove))
        layout.addWidget(self.list)
        layout.addLayout(row_of(self.label, self.correlation))
        layout.addWidget(self.meaning)
        self.list.currentRowChanged.connect(self._show_current)
        self.list.itemActivated.connect(self._change)
        self.correlation.chosen.connect(self._correlate)
        self.correlation.finished.connect(document.end_gesture)

    def follow(self) -> None:
        groups = self._document.shown.panel.groups
        if groups != self._shown:
            place = len(groups) - 1 if len(groups) > len(self._shown) > 0 else max(self.list.currentRow(), 0)
            self._shown = groups
            self._fill(min(place, len(groups) - 1))
        self.new.setEnabled(bool(self._document.study.experts))
        self._show_current()

    def _fill(self, place: int) -> None:
        with QSignalBlocker(self.list):
            self.list.clear()
            for group in self._shown:
                text = f"{group.name}, correlation {number_words(group.correlation)}: {members_words(group)}"
                QListWidgetItem(text, self.list).setToolTip(
                    plain_tooltip(", ".join(sorted(group.members, key=name_order)))
                )
            self.list.setCurrentRow(place)
        self.list.setFixedHeight(min(len(self._shown), _MOST_ROWS) * max(self.list.sizeHintForRow(0), 0) + 6)

    def _show_current(self) -> None:
        group = self._shown[self.list.currentRow()] if self._shown else None
        for widget in (self.list, self.label, self.correlation, self.change, self.remove):
            widget.setVisible(group is not None)
        self.meaning.say(group_words(group) if group else _NONE)
        if group:
            self.correlation.follow(group.correlation)

    @property
    def _current(self) -> Group:
        return self._document.study.panel.groups[self.list.currentRow()]

    def _add(self) -> None:
        open_over(GroupForm(self._document, None, self), self._document)

    def _change(self) -> None:
        open_over(GroupForm(self._document, self.list.currentRow(), self), self._document)

    def _remove(self) -> None:
        self._document.edit("Remove a group", experts.remove_group(self._document.study, self._current.name))

    def _correlate(self, correlation: float) -> None:
        group = self._current
        study = experts.put_group(self._document.study, replace(group, correlation=correlation), group.name)
        self._document.edit("Change a correlation", study, gesture=("correlation", group.name))
