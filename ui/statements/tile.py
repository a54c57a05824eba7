"""What a full card and a brief one share: the frame, the switch, the keys, and how the statement stands."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from elicit import editing
from elicit.analysis.wording import conflict_sentence, plausibility_sentence
from elicit.study.expressions import Quantity
from elicit.study.model import Statement

from .. import theme
from ..document import Document
from ..experts.names import for_display
from ..sampling.live import Live
from ..widgets.buttons import Switch
from .voice import Remarks, Voices

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
MUTED = "Muted"
_FRAME = 4
"""Neither the edge nor a corner reaches further in."""
_IN_PRIOR = "It is taken as given: the other statements are weighed against it, and it is never flagged."


class Standing(NamedTuple):
    """`tone` names one of the theme's colours."""

    word: str = ""
    why: str = ""
    tone: str = "faint"
    flagged: bool = False


def standing_of(statement: Statement, document: Document, live: Live) -> Standing:
    """`statement` is one of the shown study."""
    if not statement.included:
        return Standing("Left out", "It has no effect on the results.")
    if not document.shown.panel.expert(statement.source).power:
        return Standing(MUTED, "Its expert is muted, so it has no effect on the results.")
    verdict = live.verdict(statement.id)
    if verdict and verdict.remark:
        verdict = replace(verdict, remark=for_display(document, verdict.remark))
    if verdict and live.problem:
        return Standing("⚑ Cannot hold", verdict.remark, "flag", flagged=True)
    if statement.in_prior:
        return Standing("Part of the prior", _IN_PRIOR, "accent")
    if verdict and verdict.flagged:
        weighed = replace(live.as_weighed(statement.id), source=statement.source)
        why = f"{conflict_sentence(weighed, verdict)} {plausibility_sentence(verdict)}"
        return Standing("⚑ Conflict", why, "faint" if live.stale else "flag", flagged=True)
    if verdict and verdict.surprise is None and not live.as_weighed(statement.id).in_prior:
        return Standing("⚠ Not used", verdict.remark, "faint" if live.stale else "stated")
    return Standing()


class Tile(QWidget):
    """With the focus on the tile itself, Space leaves its statement out, F2 opens the form and Delete deletes it.

    Edits start from `statement`. What is displayed comes from `shown`, which has aliases while names are hidden.
    """

    form_wanted = Signal(int)
    fold_wanted = Signal(int, bool)
    """Asks for the brief card if true, and else for the full one."""

    def __init__(self, document: Document, live: Live, voices: Voices, id: int, parent: QWidget) -> None:
        super().__init__(parent)
        self.statement, self.shown = document.study.statement(id), document.shown.statement(id)
        self.highlighted = False
        self.standing, self.remarks = Standing(), Remarks()
        self.switch = Switch("Use this statement")
        self._document, self._live, self._voices = document, live, voices
        self._actions: dict[Qt.Key, Callable[[], None]] = {
            Qt.Key.Key_Space: self.switch.click,
            Qt.Key.Key_F2: self._ask_for_form,
            Qt.Key.Key_Delete: self._delete,
        }
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)  # so that nothing behind it is painted again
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

    @property
    def heard(self) -> bool:
        return self.statement.included and self.standing.word != MUTED

    def follow(self) -> None:
        if self._fetch(self.statement.id):
            self._show_statement()
        elif self._live.paused:
            self.show_results()
        else:
            self._show_standing()  # new results wait for the list's turn

    def take_over(self, id: int) -> None:
        """Serve another statement, which costs far less than making a new tile."""
        self.highlighted = False
        self._fetch(id)
        self._show_statement()
        self.update()

    def show_results(self) -> None:
        self._show_standing()

    def highlight(self, highlighted: bool) -> None:
        if highlighted != self.highlighted:
            self.highlighted = highlighted
            self.update()

    def retire(self) -> None:
        self.hide()
        self.deleteLater()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.installEventFilter(self)  # to hear all of every tile's events would slow the list
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.removeEventFilter(self)
        super().focusOutEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._is_mine(event):
            event.accept()
            return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_mine(event):
            self._actions[Qt.Key(event.key())]()
        elif event.key() == Qt.Key.Key_Escape and not self.hasFocus():
            self.setFocus()
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, included = theme.colours(), self.heard
        ground = colours.flag_wash if self.flagged else colours.card if included else colours.window
        with QPainter(self) as painter:
            if self.rect().adjusted(_FRAME, _FRAME, -_FRAME, -_FRAME).contains(event.rect()):
                painter.fillRect(event.rect(), ground)
                return
            marked = self.highlighted or self.hasFocus()
            edge = colours.accent if marked else colours.flag if self.flagged else colours.border
            width = 2 if marked else 1
            painter.fillRect(event.rect(), colours.window)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(edge, width, Qt.PenStyle.SolidLine if included else Qt.PenStyle.DashLine))
            painter.setBrush(ground)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(width / 2, width / 2, -width / 2, -width / 2), 6, 6)

    def _fetch(self, id: int) -> bool:
        """Whether there is anything new to show."""
        before = self.shown
        self.statement, self.shown = self._document.study.statement(id), self._document.shown.statement(id)
        return self.shown is not before

    def _show_statement(self) -> None:
        statement = self.shown
        self.setAccessibleName(f"{statement.source or 'Statement'}: {statement.sentence}")
        self.switch.setChecked(statement.included)
        self.show_results()

    def _show_standing(self) -> None:
        standing, remarks = standing_of(self.shown, self._document, self._live), self._voices.remarks(self.shown)
        if (standing, remarks) != (self.standing, self.remarks):
            self.standing, self.remarks = standing, remarks
            self.setAccessibleDescription(" ".join(filter(None, (standing.why, remarks.counts, remarks.blunder))))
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
