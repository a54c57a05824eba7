"""Fields for the statement language, with completion, a preview while typing, and errors in place."""

import re

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent

from elicit.errors import InputError
from elicit.study.aliases import masked

from .. import theme
from ..document import Document
from ..widgets.completion import Completion
from ..widgets.feedback import Feedback
from ..widgets.field import Field, to_qt
from ..widgets.painting import draw_line
from . import preview
from .hints import PANEL_HINTS, is_prose

_START = "Keep typing, as in: Clinic: P(B | A) = 0.8 ± 0.1. Type +- for ±."
_PROSE = InputError("This line reads only notation.", "Press “From menus…” to say it in words.")
_PANEL_LINE = re.compile(r"\s*(expert|group|doubt)\s[^(（]*$", re.IGNORECASE)
_BEGUN = re.compile(r"[(（\n]|^\s*(variable|links?|prior)\s|\b(always|mass(es)?)\s", re.IGNORECASE)


class NotationField(Field):
    """Retypes the statement that has `id`. With no id, it adds whatever lines are typed."""

    def __init__(self, name: str, document: Document, feedback: Feedback, id: int | None = None) -> None:
        super().__init__(name)
        self.feedback = feedback
        self.completion: Completion | None = None
        self._document, self.id = document, id
        self.textEdited.connect(self.show_preview)
        self.reverted.connect(feedback.clear)
        self._note_names()
        document.changed.connect(self._note_names)
        document.names_changed.connect(self._swap_names)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Most cards are never typed in, and so never pay for a list of suggestions."""
        self.completion = self.completion or Completion(self, self._document)
        super().focusInEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        """On a card, a line that does not fit ends in an ellipsis until it is pointed at."""
        room = self.rect().adjusted(3, 0, -3, 0)
        at_rest = self.id is not None and not (self.hasFocus() or self.underMouse() or self.unfinished)
        if at_rest and self.fontMetrics().horizontalAdvance(self.text()) > room.width():
            with QPainter(self) as painter:
                draw_line(painter, QRectF(room), self.text(), self.font(), theme.colours().faint)
        else:
            super().paintEvent(event)

    def propose(self, before: str, selected: str, after: str) -> None:
        """Text for the user to complete and confirm."""
        self.setFocus()
        self.setText(before + selected + after)
        self.setSelection(to_qt(before, len(before)), len(selected))
        self.show_preview()

    def show_preview(self) -> None:
        """Unfinished text is not yet wrong, so a fault gets only a quiet hint."""
        self.mark(None)
        if not (self.unfinished and self.text().strip()):
            self.feedback.clear()
            return
        try:
            self.feedback.show_meaning(*self._read().words)
        except InputError as error:
            self._hint(error)

    def apply(self) -> None:
        if not self.text().strip():
            self.revert()
            return
        try:
            result = self._read()
        except InputError as error:
            self._refuse(_PROSE if self.id is None and is_prose(self.text()) else error)
            return
        if result.study == self._document.study and self.id is None:
            self.feedback.show_meaning(*result.words)
            return
        self.revert()
        self._document.edit(result.label, result.study)
        remark = " ".join(filter(None, (result.new_variables, *result.warnings)))
        if remark:
            self._document.message.emit(remark)

    def _note_names(self) -> None:
        self._named = self._document.shown

    def _swap_names(self) -> None:
        """Half-typed text must neither give a hidden name away, nor bring an alias into the study."""
        if self.unfinished:
            self.setText(masked(self.text(), self._named, self._document.shown))
            self.show_preview()
        self._note_names()

    def _read(self) -> preview.Preview:
        study, shown = self._document.study, self._document.shown
        if self.id is not None:
            return preview.of_notation(shown, shown.statement(self.id), self.text()).for_study(study, shown)
        try:
            return preview.of_lines(shown, self.text()).for_study(study, shown)
        except InputError as error:
            if _PANEL_LINE.match(self.text()) and masked(error.cause, study, shown) != error.cause:
                raise InputError("Names are hidden.", "Use the aliases, or show the names.", span=error.span) from None
            raise

    def _hint(self, error: InputError) -> None:
        span, end = self._span(error), len(self.text().rstrip())
        if error.line:
            self._refuse(error, move=False)
        elif panel_line := _PANEL_LINE.match(self.text()):
            unfinished = not span or span[1] >= end
            self.feedback.show_hint(PANEL_HINTS[panel_line[1].lower()] if unfinished else f"{error.cause} {error.fix}")
        elif not _BEGUN.search(self.text()):
            self.feedback.show_hint(_START)
        elif span and span[0] >= end:
            self.feedback.show_hint(f"Not finished yet. {error.fix}")
        else:
            self.feedback.show_hint(f"{error.cause} {error.fix}")
            self.mark(span if span and span[1] < end else None, "faint")

    def _refuse(self, error: InputError, move: bool = True) -> None:
        span = self._span(error)
        self.mark(span)
        self.feedback.show_error(error)
        if span and move:
            self.setCursorPosition(to_qt(self.text(), span[1]))

    def _span(self, error: InputError) -> tuple[int, int] | None:
        """The fault's place in the whole text, of which a paste may have made several lines."""
        if not error.span:
            return None
        starts = [0, *(found.end() for found in re.finditer(r"\r\n|[\r\n\u2028\u2029]", self.text()))]
        start = starts[(error.line or 1) - 1]
        return start + error.span[0], start + error.span[1]
