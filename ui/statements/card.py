"""One statement, with all that can be read from it and done to it."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit import editing
from elicit.analysis.snapshot import Verdict
from elicit.analysis.wording import conflict_sentence, plausibility_sentence
from elicit.study.claim import Claim
from elicit.study.expressions import Probability
from elicit.study.model import Statement

from .. import theme
from ..document import Document
from ..live import Live
from ..widgets.feedback import Feedback
from ..widgets.fonts import small, styled
from ..widgets.labels import Line, Paragraph, TonedLabel
from ..widgets.text import plain_tooltip, shortened
from .buttons import Switch, icon_button
from .controls import ClaimControls
from .notation import NotationField

_LONGEST_NOTE = 160
_LONGEST_SENTENCE = 500
_QUIET_FIELD = """
QLineEdit { border: 1px solid transparent; border-radius: 3px; background: transparent; color: %(faint)s; }
QLineEdit:hover { border-color: %(border)s; }
QLineEdit:focus { border-color: %(accent)s; background: %(card)s; color: %(text)s; }
"""


class Card(QWidget):
    """With the focus on the card itself, Space leaves it out, Enter opens its form and Delete deletes it."""

    form_wanted = Signal(int)

    def __init__(self, document: Document, live: Live, statement: Statement, parent: QWidget) -> None:
        super().__init__(parent)
        self.statement = statement
        self.highlighted = False
        self.flagged = False
        self._document, self._live = document, live
        self._origin: Statement | None = None
        self.switch = Switch("Use this statement")
        self.source = Line()
        self.status = TonedLabel()
        self.edit_button = icon_button("pencil-outline", "Change the statement, its source or its note")
        self.delete_button = icon_button("trash-can-outline", "Delete the statement")
        self.sentence = Paragraph()
        self.notation = NotationField("Notation", document, Feedback(self), statement.id)
        self.note = Paragraph("faint")
        self.controls = ClaimControls(statement.claim, compared=True)
        self.reliability = self.controls.reliability
        self._actions = {
            Qt.Key.Key_Space: self.switch.click,
            Qt.Key.Key_Return: self.edit_button.click,
            Qt.Key.Key_Enter: self.edit_button.click,
            Qt.Key.Key_F2: self.edit_button.click,
            Qt.Key.Key_Delete: self.delete_button.click,
        }
        self._dress()
        self._lay_out()
        self._connect()
        self._show_statement()

    @property
    def tab_stops(self) -> list[QWidget]:
        return [self, self.switch, self.edit_button, self.delete_button, self.notation, *self.controls.tab_stops]

    @property
    def unfinished(self) -> bool:
        """Whether it holds typing that the study has not accepted."""
        return self.notation.unfinished or self.controls.unfinished

    @property
    def quantities(self) -> tuple[Probability, ...]:
        return self.statement.claim.quantities[: len(self.controls.comparisons)]

    def follow(self, statement: Statement) -> None:
        if statement is not self.statement:
            self.statement = statement
            self._show_statement()

    def show_results(self) -> None:
        statement = self.statement
        for comparison, stated in zip(self.controls.comparisons, statement.claim.stated, strict=False):
            comparison.compare(stated, self._live.summary(stated.quantity), statement.included, self._live.stale)
        self._show_verdict(self._live.verdict(statement.id) if statement.included else None)

    def highlight(self, highlighted: bool) -> None:
        self.highlighted = highlighted
        self.update()

    def retire(self) -> None:
        """Losing the focus submits a field, which must not bring back a statement that is gone."""
        self.notation.blockSignals(True)
        self.controls.blockSignals(True)
        self.hide()
        self.deleteLater()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._is_mine(event):
            event.accept()
            return True
        if event.type() == QEvent.Type.PaletteChange:
            self._tint_notation()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_mine(event):
            self._actions[Qt.Key(event.key())]()
        elif event.key() == Qt.Key.Key_Escape and not self.hasFocus():
            self.setFocus()
        else:
            event.ignore()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._ask_for_form()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, included = theme.colours(), self.statement.included
        marked = self.highlighted or self.hasFocus()
        edge = colours.accent if marked else colours.flag if self.flagged else colours.border
        width = 2 if marked else 1
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(edge, width, Qt.PenStyle.SolidLine if included else Qt.PenStyle.DashLine))
            painter.setBrush(colours.flag_wash if self.flagged else colours.card if included else colours.window)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(width / 2, width / 2, -width / 2, -width / 2), 6, 6)

    def _is_mine(self, event: QKeyEvent) -> bool:
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        return self.hasFocus() and plain and event.key() in self._actions

    def _dress(self) -> None:
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.status.setFont(small(self.font(), bold=True))
        self.switch.setToolTip("Switch it off to see the results without this statement.")
        note = small(self.font())
        note.setItalic(True)
        self.note.setFont(note)
        self.notation.setFont(small(self.font()))
        self.notation.setFixedHeight(self.notation.fontMetrics().height() + 3)
        self.notation.setToolTip("The same in notation. You can type here.")
        self._tint_notation()

    def _tint_notation(self) -> None:
        self.notation.setStyleSheet(_QUIET_FIELD % {name: c.name() for name, c in vars(theme.colours()).items()})

    def _lay_out(self) -> None:
        header = QHBoxLayout()
        header.setSpacing(3)
        for widget in (self.switch, self.source, self.status, self.edit_button, self.delete_button):
            header.addWidget(widget, stretch=widget is self.source)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(9, 5, 8, 4)
        layout.setSpacing(1)
        layout.addLayout(header)
        for part in (self.sentence, self.notation, self.notation.feedback, self.note, self.controls):
            layout.addWidget(part)

    def _connect(self) -> None:
        self.switch.clicked.connect(self._include)
        self.edit_button.clicked.connect(self._ask_for_form)
        self.delete_button.clicked.connect(self._delete)
        self.notation.submitted.connect(self.notation.apply)
        self.controls.proposed.connect(self._change_claim)
        self.controls.finished.connect(self._end_gesture)
        self.controls.rebuilt.connect(self.show_results)

    def _show_statement(self) -> None:
        statement = self.statement
        self.setAccessibleName(f"{statement.source or 'Statement'}: {statement.claim.sentence()}")
        self.switch.setChecked(statement.included)
        self.source.say(statement.source or "No source")
        self.source.setFont(styled(self.font(), bold=bool(statement.source)))
        self.source.set_tone("text" if statement.source and statement.included else "faint")
        self.sentence.say(shortened(statement.claim.sentence(), _LONGEST_SENTENCE))
        self.sentence.set_tone("text" if statement.included else "faint")
        self.notation.follow(statement.text)
        self.note.say(shortened(statement.note, _LONGEST_NOTE))
        self.note.setToolTip(plain_tooltip(statement.note))
        self.controls.follow(statement.claim)
        self.show_results()
        self.update()

    def _show_verdict(self, verdict: Verdict | None) -> None:
        flagged = bool(verdict and verdict.flagged)
        if verdict and flagged:
            said = conflict_sentence(self._live.as_weighed(self.statement.id), verdict)
            word, why = "⚑ Conflict", f"{said} {plausibility_sentence(verdict)}"
        elif verdict and verdict.surprise is None:
            word, why = "⚠ Not used", verdict.remark
        else:
            word, why = ("", "") if self.statement.included else ("Left out", "It has no effect on the results.")
        self.status.setText(word)
        self.status.set_tone("faint" if self._live.stale or not verdict else "flag" if flagged else "stated")
        self.status.setToolTip(plain_tooltip(why))
        self.setAccessibleDescription(why)
        if flagged != self.flagged:
            self.flagged = flagged
            self.update()

    def _include(self, included: bool) -> None:
        study = editing.put_statement(self._document.study, replace(self.statement, included=included))
        self._document.edit("Use a statement" if included else "Leave a statement out", study)

    def _ask_for_form(self) -> None:
        self.form_wanted.emit(self.statement.id)

    def _delete(self) -> None:
        self._document.edit("Delete a statement", editing.remove_statement(self._document.study, self.statement.id))

    def _change_claim(self, claim: Claim, label: str) -> None:
        self._origin = self._origin or self.statement
        # A sentence that wrapped and unwrapped as its number changed would shake the slider under the pointer.
        self.sentence.setMinimumHeight(self.sentence.height())
        study = editing.put_statement(self._document.study, editing.with_claim(self._origin, claim))
        self._document.edit(label, study, gesture=(label, self.statement.id))

    def _end_gesture(self) -> None:
        self._origin = None
        self.sentence.setMinimumHeight(0)
        self._document.end_gesture()
