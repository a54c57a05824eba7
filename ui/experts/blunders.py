"""The one switch that sets blunders aside for the whole study."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QWidget

from elicit.editing import experts
from elicit.errors import InputError
from elicit.language.notation import percent_text
from elicit.study.panel import USUAL_DOUBT

from ..document import Document
from ..widgets.buttons import Switch
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.labels import PlainLabel
from ..widgets.text import plain_tooltip
from .numbers import typed_doubt
from .words import DOUBT


class BlunderSwitch(QWidget):
    """While it is off, it keeps the chance that it last had. Its owner gives `feedback` a place."""

    def __init__(self, document: Document, feedback: Feedback) -> None:
        super().__init__()
        self._document, self.feedback, self._doubt = document, feedback, USUAL_DOUBT
        self.switch = Switch("Set blunders aside")
        self.chance = Field("Chance that a statement is a blunder")
        self.chance.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.chance.setFixedSize(self.fontMetrics().horizontalAdvance("12.5%") + 12, self.fontMetrics().height() + 4)
        self.setToolTip(plain_tooltip(f"Doubt every statement. {DOUBT}"))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for widget in (self.switch, PlainLabel("Set blunders aside"), self.chance):
            row.addWidget(widget)
        self.switch.clicked.connect(self.toggle)
        self.chance.submitted.connect(self._read)
        self.chance.reverted.connect(feedback.clear)
        document.changed.connect(self._follow)
        document.leaving.connect(self._forget)
        self._follow()

    def toggle(self) -> None:
        self._set(0.0 if self._document.study.panel.doubt else self._doubt)

    def _set(self, doubt: float) -> None:
        study = self._document.study
        label = "Stop setting blunders aside" if not doubt else "Change the doubt" if study.panel.doubt else ""
        self.chance.revert()
        self._document.edit(label or "Set blunders aside", experts.doubt_all(study, doubt))

    def _read(self) -> None:
        try:
            self._set(typed_doubt(self.chance.text()) or 0.0)
        except InputError as error:
            self.chance.mark(error.span)
            self.feedback.show_error(error)

    def _forget(self) -> None:
        self._doubt = USUAL_DOUBT
        self.chance.revert()

    def _follow(self) -> None:
        doubt = self._document.study.panel.doubt
        self._doubt = doubt or self._doubt
        self.switch.setChecked(bool(doubt))
        self.chance.follow(percent_text(self._doubt))
