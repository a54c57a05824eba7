"""One statement, with all that can be read from it and done to it."""

from dataclasses import replace

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit import editing
from elicit.editing.experts import doubted
from elicit.language.words import number_words
from elicit.study.claim import Claim
from elicit.study.expressions import Quantity
from elicit.study.model import Statement
from elicit.study.panel import USUAL_DOUBT
from elicit.study.voices import doubt_of

from .. import theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.buttons import Tick, icon_button
from ..widgets.feedback import Feedback
from ..widgets.fonts import small, styled
from ..widgets.labels import Line, Paragraph, TonedLabel
from ..widgets.text import plain_tooltip, shortened
from .bars import drawn_quantities
from .comparison import line_up
from .controls import ClaimControls
from .footer import Footer
from .hints import ASSUMING, ASSUMPTION
from .notation import NotationField
from .tile import ENTER, Tile
from .voice import Voices

_LONGEST_NOTE = 160
_LONGEST_SENTENCE = 500
_QUIET_FIELD = """
QLineEdit { border: 1px solid transparent; border-radius: 3px; background: transparent; color: %(faint)s; }
QLineEdit:hover { border-color: %(border)s; }
QLineEdit:focus { border-color: %(accent)s; background: %(card)s; color: %(text)s; }
"""


class Card(Tile):
    """Enter opens its form, and in a compact list Left folds it."""

    def __init__(self, document: Document, live: Live, voices: Voices, id: int, parent: QWidget) -> None:
        super().__init__(document, live, voices, id, parent)
        self._origin: Statement | None = None
        self._stood: object = None
        self._behind = False
        self.source = Line()
        self.status = TonedLabel()
        self.assumed = Tick("Assumption")
        self.edit_button = icon_button("pencil-outline", "Change the statement, its source or its note")
        self.delete_button = icon_button("trash-can-outline", "Delete the statement")
        self.fold_button = icon_button("chevron-up", "Fold the card")
        self.sentence = Paragraph()
        self.notation = NotationField("Notation", document, Feedback(self), id)
        self.note = Paragraph("faint")
        self.controls = ClaimControls(self.statement.claim, compared=True)
        self.counts, self.blunder, self.footer = Paragraph("faint"), Paragraph(), Footer()
        self.reliability = self.controls.reliability
        self._actions |= dict.fromkeys(ENTER, self._ask_for_form) | {Qt.Key.Key_Left: self._ask_to_fold}
        self._dress()
        self._lay_out()
        self._tint_notation()  # once it is in its place, since each move would apply the sheet again
        self._connect()
        self._show_statement()

    @property
    def tab_stops(self) -> list[QWidget]:
        header = (self.switch, self.assumed, *self._buttons)
        return [self, *header, self.notation, *self.controls.tab_stops, *self.footer.tab_stops]

    @property
    def unfinished(self) -> bool:
        return self.notation.unfinished or self.controls.unfinished

    @property
    def sliding(self) -> bool:
        return self._origin is not None

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return drawn_quantities(self.statement.claim)[: len(self.controls.comparisons)]

    def take_over(self, id: int) -> None:
        self.notation.id = id
        self.controls.forget()
        super().take_over(id)

    def follow(self) -> None:
        """In a drag the controls follow at once. The words wait for their turn, and leave the time to the plots."""
        if self.sliding and self._live.awaiting_picture and any(s.isSliderDown() for s in self.controls.sliders):
            self._behind |= self._fetch(self.statement.id)
            self.controls.follow(self.shown.claim)
        else:
            super().follow()

    def show_results(self) -> None:
        if self._behind:
            self._show_statement()
            return
        super().show_results()
        comparisons = self.controls.comparisons
        for comparison, quantity in zip(comparisons, self.quantities, strict=False):
            comparison.compare(self.statement, quantity, self._live)
        line_up(comparisons)

    def retire(self) -> None:
        """Losing the focus submits a field, which must not bring back a statement that is gone."""
        self.notation.blockSignals(True)
        self.controls.blockSignals(True)
        super().retire()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._tint_notation()
        super().changeEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.fold_button.isHidden():  # or else this is the second half of the click that unfolded it
            self._ask_for_form()

    @property
    def _buttons(self) -> tuple[QWidget, ...]:
        return self.edit_button, self.delete_button, self.fold_button

    def _dress(self) -> None:
        self.status.setFont(small(self.font(), bold=True))
        self.assumed.setFont(small(self.font()))
        self.assumed.setAccessibleName(ASSUMPTION)
        self.assumed.setToolTip(ASSUMING)
        self.note.setFont(small(self.font(), italic=True))
        self.notation.setFont(small(self.font()))
        self.notation.setFixedHeight(self.notation.fontMetrics().height() + 3)
        self.notation.setToolTip("The same in notation. You can type here.")

    def _tint_notation(self) -> None:
        sheet = _QUIET_FIELD % {name: c.name() for name, c in vars(theme.colours()).items()}
        if sheet != self.notation.styleSheet():
            self.notation.setStyleSheet(sheet)

    def _lay_out(self) -> None:
        header = QHBoxLayout()
        header.setSpacing(3)
        for widget in (self.switch, self.source, self.status, self.assumed, *self._buttons):
            header.addWidget(widget, stretch=widget is self.source)
        header.insertSpacing(3, 3)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(9, 5, 8, 4)
        layout.setSpacing(1)
        layout.addLayout(header)
        for part in (self.sentence, self.notation, self.notation.feedback, self.note, self.controls):
            layout.addWidget(part)
        for remark in (self.counts, self.blunder):
            remark.setFont(small(self.font()))
            layout.addWidget(remark)
        layout.addWidget(self.footer)

    def _connect(self) -> None:
        self.assumed.clicked.connect(self._assume)
        self.edit_button.clicked.connect(self._ask_for_form)
        self.delete_button.clicked.connect(self._delete)
        self.fold_button.clicked.connect(self._ask_to_fold)
        self.notation.submitted.connect(self.notation.apply)
        self.footer.why.clicked.connect(self._ask_why)
        self.footer.without.clicked.connect(self._ask_what_if)
        self.footer.doubt_chosen.connect(self._doubt)
        self.footer.other_doubt_wanted.connect(self._type_doubt)
        self.controls.proposed.connect(self._change_claim)
        self.controls.finished.connect(self._end_gesture)
        self.controls.rebuilt.connect(self.show_results)
        self._live.updated.connect(self._go_on_sliding)

    def _show_statement(self) -> None:
        statement, self._behind = self.shown, False
        self.source.say(statement.source or "No source")
        self.source.setFont(styled(self.font(), bold=bool(statement.source)))
        self.assumed.setChecked(statement.assumed)
        self.assumed.setVisible(not statement.is_rule)
        self.sentence.say(shortened(statement.sentence, _LONGEST_SENTENCE))
        self.notation.follow(statement.text)
        self.note.say(shortened(statement.note, _LONGEST_NOTE))
        self.note.setToolTip(plain_tooltip(statement.note))
        self.controls.follow(statement.claim)
        super()._show_statement()

    def _show_standing(self) -> None:
        super()._show_standing()
        if (source := (self.statement, self.standing, self.remarks, self._document.study.panel)) == self._stood:
            return
        self._stood = source
        self.status.setText(self.standing.word)
        self.status.set_tone(self.standing.tone)
        self.status.setToolTip(plain_tooltip(self.standing.why))
        self.source.set_tone("text" if self.statement.source and self.heard else "faint")
        self.sentence.set_tone("text" if self.heard else "faint")
        self._show_remarks()

    def _show_remarks(self) -> None:
        statement, remarks, footer = self.statement, self.remarks, self.footer
        self.counts.say(remarks.counts)
        self.blunder.say(remarks.blunder)
        self.blunder.set_tone("flag" if remarks.alarming else "faint")
        footer.why.setVisible(self.flagged)
        footer.without.setVisible(self.heard)
        footer.doubt.setVisible(not statement.is_rule)
        footer.own, footer.usual = statement.doubt, doubt_of(self._document.study, replace(statement, doubt=None))

    def _doubt(self, doubt: float | None) -> None:
        self._put("Clear a statement’s doubt" if doubt is None else "Doubt a statement", doubted(self.statement, doubt))

    def _type_doubt(self) -> None:
        points = number_words(100 * (self.statement.doubt or USUAL_DOUBT))
        self.notation.propose(f"{self.statement.text} doubt ", points, "%")

    def _ask_why(self) -> None:
        self._document.why_wanted.emit(self.statement.id)

    def _ask_what_if(self) -> None:
        self._document.without_statement_wanted.emit(self.statement.id)

    def _assume(self, assumed: bool) -> None:
        self._put("Assume a statement" if assumed else "Stop assuming", replace(self.statement, assumed=assumed))

    def _ask_to_fold(self) -> None:
        self.fold_wanted.emit(self.statement.id, True)

    def _change_claim(self, claim: Claim, label: str) -> None:
        self._origin = self._origin or self.statement
        # A sentence that wrapped and unwrapped as its number changed would shake the slider under the pointer.
        self.sentence.setMinimumHeight(self.sentence.height())
        study = editing.put_statement(self._document.study, editing.with_claim(self._origin, claim))
        self._document.edit(label, study, gesture=(label, self.statement.id))
        # Edits that came faster than pictures would take the time that the pictures need.
        for slider in self.controls.sliders if self._live.awaiting_picture else ():
            slider.hold_back()

    def _go_on_sliding(self) -> None:
        for slider in self.controls.sliders if self.sliding and not self._live.awaiting_picture else ():
            slider.go_on()

    def _end_gesture(self) -> None:
        self._origin = None
        self.sentence.setMinimumHeight(0)
        self.show_results()
        self._document.end_gesture()
