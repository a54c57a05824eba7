"""The status bar: remarks on the left, and on the right how far the sampling has come."""

from collections.abc import Iterable
from enum import Enum

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QProgressBar, QStatusBar, QToolButton, QWidget

from elicit.language.words import plural

from . import theme
from .document import Document
from .experts.names import for_display
from .priors.controls import PriorButton
from .sampling.live import Live
from .widgets.labels import Gauge, PlainLabel, TonedLabel
from .widgets.text import plain_tooltip

_REMARK_MILLISECONDS = 8000
_WIDEST_STATE = 360
_BETA = (
    "β (beta) is how much the statements count: 0 is not at all, and 1 is as stated. The sampler eases them in, and "
    "the results are read at 1. It goes higher only to find the best fit."
)


class Phase(Enum):
    """Each has its words, its icon, the icon's colour, and what it means."""

    PREPARING = (
        "Preparing the sampler (first use only)",
        "cog-outline",
        "faint",
        "The sampler is being compiled for this computer. You can edit meanwhile.",
    )
    SETTLING = ("Settling", "timer-sand", "accent", "The numbers may still move a little.")
    CHECKING = ("Checking conflicts", "magnify", "accent", "Each statement is being weighed against the others.")
    FITTING = (
        "Finding the best fit",
        "target",
        "accent",
        "The statements get ever more weight, until only the most probable numbers are left.",
    )
    SETTLED = ("Settled", "check-circle", "good", "More draws would hardly change what is shown.")
    PAUSED = ("Paused", "pause-circle-outline", "stated", "The results do not follow your edits until you resume.")
    STOPPED = (
        "Stopped before settling",
        "alert",
        "flag",
        "Take the numbers as rough. Very reliable statements that clash can cause this: loosen one, or restart.",
    )
    FAILED = ("Cannot sample", "alert-octagon", "flag", "")
    EMPTY = ("Nothing to sample yet", "circle-outline", "faint", "Add a variable or a statement.")

    def __init__(self, words: str, icon: str, colour: str, meaning: str) -> None:
        self.words, self.icon, self.colour, self.meaning = words, icon, colour, meaning


def phase_of(document: Document, live: Live) -> Phase:
    snapshot = live.snapshot if live.current else None
    if live.problem:
        return Phase.FAILED
    if live.paused:
        return Phase.PAUSED
    if live.preparing:
        return Phase.PREPARING
    if not document.study.variables:
        return Phase.EMPTY
    if snapshot and snapshot.finished and not (snapshot.converged and live.verdicts_current):
        return Phase.STOPPED
    if live.best_wanted and not live.best_found and (live.settled or (snapshot and snapshot.beta > 1)):
        return Phase.FITTING
    if live.settled:
        return Phase.SETTLED
    return Phase.CHECKING if snapshot and snapshot.converged and not live.verdicts_current else Phase.SETTLING


class StatusBar(QStatusBar):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._live = document, live
        self._shown: tuple[Phase, str] | None = None
        self.hidden = TonedLabel("Names hidden", "stated")
        self.hidden.setToolTip("Aliases stand in for the experts’ names. Experts > Hide names brings them back.")
        self.unprotected = TonedLabel("⚠ No autosave", "flag")
        self.prior = PriorButton(document, live)
        self.busy = _busy_bar()
        self._following = QTimer(self, interval=100)
        self._following.timeout.connect(self._show_progress)
        self._symbol = QLabel()
        self.state = _label("Sampling state", Phase.CHECKING.words)
        self.beta = _gauge("The statements’ weight", _beta_text(0.25))
        self.beta.setToolTip(plain_tooltip(_BETA))
        self.draws = _gauge("Draws so far", "8,888,888 draws")
        self.draws.setToolTip(plain_tooltip("Each draw is one full set of probabilities that could be the true one."))
        sampling = self.prior, self.busy, self._symbol, self.state, self.beta, self.draws
        for widget in (self.unprotected, self.hidden, *sampling):
            self.addPermanentWidget(widget)
        self.unprotected.hide()
        self.setSizeGripEnabled(False)
        document.message.connect(self._remark)
        document.opened.connect(self.clearMessage)
        document.names_changed.connect(self.clearMessage)
        document.names_changed.connect(self._refresh)
        document.changed.connect(self._refresh)
        live.updated.connect(self._refresh)
        live.closing.connect(self._following.stop)
        self._refresh()

    def add_buttons(self, actions: Iterable[QAction]) -> None:
        for action in actions:
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(action)
            self.addPermanentWidget(button)

    def show_autosave_problem(self, problem: str) -> None:
        self.unprotected.setToolTip(plain_tooltip(f"No recovery copy can be written: {problem}. Save your work."))
        self.unprotected.setVisible(bool(problem))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._shown:
            self._show_phase(*self._shown)
        super().changeEvent(event)

    def _remark(self, text: str) -> None:
        self.showMessage(for_display(self._document, text), _REMARK_MILLISECONDS)

    def _refresh(self) -> None:
        phase, snapshot = phase_of(self._document, self._live), self._live.snapshot
        problem = for_display(self._document, self._live.problem)
        self.hidden.setVisible(self._document.names_hidden)
        if (phase, problem) != self._shown:
            self._show_phase(phase, problem)
        if phase in (Phase.EMPTY, Phase.FAILED):
            snapshot = None
        self.beta.say(_beta_text(snapshot.beta) if snapshot else "")
        self.draws.say("" if not snapshot else plural(snapshot.draws, "draw") if snapshot.draws else "warming up")

    def _show_phase(self, phase: Phase, problem: str) -> None:
        self._shown = phase, problem
        words = " ".join(f"{phase.words}: {problem}".split()) if problem else phase.words
        self.state.setText(self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, _WIDEST_STATE))
        self.state.setToolTip(plain_tooltip(problem or phase.meaning))
        self._symbol.setPixmap(theme.icon(phase.icon, phase.colour).pixmap(16))
        self.busy.setVisible(phase is Phase.PREPARING)
        self._show_progress()

    def _show_progress(self) -> None:
        if self.busy.isHidden():
            self._following.stop()
        else:
            self.busy.setValue(round(100 * self._live.compiler.progress))
            self._following.start()


def _beta_text(beta: float) -> str:
    if beta < 1:
        return f"Part weight (β = {beta:.2f})"
    return "Full weight (β = 1)" if beta == 1 else f"Extra weight (β = {beta:,.{int(beta < 10)}f})"


def _label(name: str, widest: str) -> QLabel:
    """Wide enough that its neighbours stand still while it changes."""
    label = PlainLabel()
    label.setAccessibleDescription(name)
    label.setContentsMargins(0, 0, 8, 0)
    label.setMinimumWidth(label.fontMetrics().horizontalAdvance(widest) + 12)
    return label


def _gauge(name: str, widest: str) -> Gauge:
    gauge = Gauge(widest, margin=12)
    gauge.setAccessibleDescription(name)
    return gauge


def _busy_bar() -> QProgressBar:
    bar = QProgressBar(textVisible=False)
    bar.setAccessibleName("Preparing the sampler")
    bar.setFixedSize(90, 10)
    return bar
