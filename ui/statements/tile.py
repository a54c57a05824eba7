"""What a full card and a brief one share: the frame, the switch, the keys, and how the statement stands."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from elicit import editing
from elicit.analysis.wording import conflict_sentence, plausibility_sentence
from elicit.study.expressions import Quantity
from elicit.study.model import Statement

from .. import theme
from ..document import Document
from ..live import Live
from .buttons import Switch

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_IN_PRIOR = "It is taken as given: the other statements are weighed against it, and it is never flagged."


class Standing(NamedTuple):
    """`tone` names one of the theme's colours."""

    word: str = ""
    why: str = ""
    tone: str = "faint"
    flagged: bool = False


def standing_of(statement: Statement, live: Live) -> Standing:
    if not statement.included:
        return Standing("Left out", "It has no effect on the results.")
    verdict = live.verdict(statement.id)
    if verdict and live.problem:
        return Standing("⚑ Cannot hold", verdict.remark, "flag", flagged=True)
    if statement.in_prior:
        return Standing("Part of the prior", _IN_PRIOR, "accent")
    if verdict and verdict.flagged:
        why = f"{conflict_sentence(live.as_weighed(statement.id), verdict)} {plausibility_sentence(verdict)}"
        return Standing("⚑ Conflict", why, "faint" if live.stale else "flag", flagged=True)
    if verdict and verdict.surprise is None and not live.as_weighed(statement.id).in_prior:
        return Standing("⚠ Not used", verdict.remark, "faint" if live.stale else "stated")
    return Standing()


class Tile(QWidget):
    """With the focus on the tile itself, Space leaves its statement out, F2 opens the form and Delete deletes it."""

    form_wanted = Signal(int)
    fold_wanted = Signal(int, bool)
    """Asks for the brief card if true, and else for the full one."""

    def __init__(self, document: Document, live: Live, statement: Statement, parent: QWidget) -> None:
        super().__init__(parent)
        self.statement = statement
        self.highlighted = False
        self.standing = Standing()
        self.switch = Switch("Use this statement")
        self._document, self._live = document, live
        self._actions: dict[Qt.Key, Callable[[], None]] = {
            Qt.Key.Key_Space: self.switch.click,
            Qt.Key.Key_F2: self._ask_for_form,
            Qt.Key.Key_Delete: self._delete,
        }
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.switch.setToolTip("Switch it off to see the results without this statement.")
        self.switch.clicked.connect(self._include)

    @property
    def flagged(self) -> bool:
        return self.standing.flagged

    @property
    def tab_stops(self) -> list[QWidget]:
        return [self]

    @property
    def unfinished(self) -> bool:
        """Whether it holds typing that the study has not accepted."""
        return False

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        """Those whose results it shows."""
        return ()

    def follow(self, statement: Statement) -> None:
        if statement is not self.statement:
            self.statement = statement
            self._show_statement()

    def take_over(self, statement: Statement) -> None:
        """Serve another statement, which costs far less than making a new tile."""
        self.statement, self.highlighted = statement, False
        self._show_statement()

    def show_results(self) -> None:
        if (standing := standing_of(self.statement, self._live)) != self.standing:
            self.standing = standing
            self.setAccessibleDescription(standing.why)
            self.update()

    def highlight(self, highlighted: bool) -> None:
        self.highlighted = highlighted
        self.update()

    def retire(self) -> None:
        self.hide()
        self.deleteLater()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._is_mine(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_mine(event):
            self._actions[Qt.Key(event.key())]()
        elif event.key() == Qt.Key.Key_Escape and not self.hasFocus():
            self.setFocus()
        else:
            event.ignore()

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

    def _show_statement(self) -> None:
        statement = self.statement
        self.setAccessibleName(f"{statement.source or 'Statement'}: {statement.claim.sentence()}")
        self.switch.setChecked(statement.included)
        self.show_results()
        self.update()

    def _is_mine(self, event: QKeyEvent) -> bool:
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        return self.hasFocus() and plain and event.key() in self._actions

    def _put(self, label: str, statement: Statement) -> None:
        self._document.edit(label, editing.put_statement(self._document.study, statement))

    def _include(self, included: bool) -> None:
        label = "Use a statement" if included else "Leave a statement out"
        self._put(label, replace(self.statement, included=included))

    def _ask_for_form(self) -> None:
        self.form_wanted.emit(self.statement.id)

    def _delete(self) -> None:
        self._document.edit("Delete a statement", editing.remove_statement(self._document.study, self.statement.id))
