"""The three priors, each with its explanation and its settings."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox, QHBoxLayout, QRadioButton, QVBoxLayout, QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.language.notation import number_text
from elicit.study.model import Prior

from ..dialogs import label_for
from ..document import Document
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.fonts import styled
from ..widgets.indicators import outline
from ..widgets.labels import wrapped_label
from ..widgets.text import plain_tooltip
from ..widgets.typed_numbers import typed_number, typed_whole_number
from .controls import choose
from .words import CHOICES, PRIORS, WHAT, YOUR_OWN

_STRENGTH = "The prior weighs as much as this many cases, spread evenly over all combinations of states."
_WORLDS = "More worlds can hold smaller chances, but pull harder towards independence."
_RARE = "Gives a rare true/false variable its own share of the worlds, so that chances given it can be told."
_INDENT = 22


class Chooser(QWidget):
    """`priors` has the settings of all three. Only those of the chosen one are a part of the study."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.priors: dict[str, Prior] = {name: Prior(name) for name in CHOICES}
        self.choices: dict[str, QRadioButton] = {name: QRadioButton(PRIORS[name].name) for name in CHOICES}
        self.strength, self.worlds, self.rare = Field("Strength"), Field("Worlds"), QComboBox()
        self.rare.setAccessibleName("Rare variable")
        self.rare.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.rare.setMinimumContentsLength(6)
        self.feedback = Feedback(self)
        self._group = QButtonGroup(self)
        for index, button in enumerate(self.choices.values()):
            button.setFont(styled(self.font(), bold=True))
            button.setAccessibleDescription(PRIORS[CHOICES[index]].explanation)
            self._group.addButton(button, index)
        outline(*self.choices.values())
        self._lay_out()
        self._group.idClicked.connect(self._choose)
        for signal in (self.strength.submitted, self.worlds.submitted, self.rare.activated):
            signal.connect(self._take_settings)
        document.opened.connect(self._forget)

    def follow(self) -> None:
        study = self._document.study
        self.priors[study.prior.name] = study.prior
        booleans = [variable.name for variable in study.variables if variable.is_boolean]
        if self.priors["paass"].weighted not in booleans:
            self.priors["paass"] = Prior("paass", worlds=self.priors["paass"].worlds)
        self.choices[study.prior.name].setChecked(True)
        self.strength.follow(number_text(self.priors["open"].strength))
        self.worlds.follow(str(self.priors["paass"].worlds))
        self.rare.clear()
        for name in (None, *booleans):
            self.rare.addItem(name or "(none)", name)
        self.rare.setCurrentIndex(max(self.rare.findData(self.priors["paass"].weighted), 0))

    def _lay_out(self) -> None:
        settings: dict[str, list[tuple[str, QWidget, str]]] = {
            "graph": [],
            "open": [("&Strength, in cases", self.strength, _STRENGTH)],
            "paass": [("&Worlds", self.worlds, _WORLDS), ("&Rare variable", self.rare, _RARE)],
        }
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(wrapped_label(WHAT))
        for name in CHOICES:
            explanation = wrapped_label(PRIORS[name].explanation, faint=True)
            explanation.setContentsMargins(_INDENT, 0, 0, 0)
            column.addSpacing(6)
            column.addWidget(self.choices[name])
            column.addWidget(explanation)
            column.addLayout(_settings_row(settings[name]))
        column.addWidget(self.feedback)
        column.addSpacing(6)
        column.addWidget(wrapped_label(YOUR_OWN))
        column.addStretch(1)

    def _choose(self, index: int) -> None:
        self._apply(self.priors[CHOICES[index]])

    def _take_settings(self) -> None:
        try:
            wanted = (
                Prior("open", strength=typed_number(self.strength)),
                Prior("paass", worlds=typed_whole_number(self.worlds), weighted=self.rare.currentData()),
            )
            self.priors |= {prior.name: editing.set_prior(self._document.study, prior).prior for prior in wanted}
        except InputError as error:
            self.feedback.show_error(error)
        else:
            self._apply(self.priors[self._document.study.prior.name])
            self.changed.emit()

    def _apply(self, prior: Prior) -> None:
        self.feedback.clear()
        try:
            choose(self._document, prior)
        except InputError as error:
            self.feedback.show_error(error)
        self.follow()

    def _forget(self) -> None:
        self.priors = {name: Prior(name) for name in CHOICES}
        self.feedback.clear()
        self.follow()
        self.changed.emit()


def _settings_row(settings: list[tuple[str, QWidget, str]]) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setContentsMargins(_INDENT, 0, 0, 0)
    row.setSpacing(6)
    for text, control, meaning in settings:
        control.setAccessibleDescription(meaning)
        control.setMaximumWidth(70 if isinstance(control, Field) else 160)
        for widget in (label_for(control, text), control):
            widget.setToolTip(plain_tooltip(meaning))
            row.addWidget(widget, widget is control)
    row.addStretch()
    return row
