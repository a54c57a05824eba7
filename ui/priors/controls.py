"""The prior in the main window: the menu's choices, and a button that always names the one in use."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QToolButton, QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.study.model import Prior

from .. import prompts, theme
from ..document import Document
from ..sampling.live import Live
from ..widgets.text import plain_tooltip, shortened, without_mnemonics
from .words import CHOICES, PRIORS, settings_words


def choose(document: Document, prior: Prior) -> None:
    """One step to undo. Raises InputError."""
    label = "Change the prior’s settings" if prior.name == document.study.prior.name else "Choose a prior"
    document.edit(label, editing.set_prior(document.study, prior))


class PriorChoices(QActionGroup):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent
        for name in CHOICES:
            action = self.addAction(f"&{PRIORS[name].name}")
            action.setCheckable(True)
            action.setStatusTip(PRIORS[name].assumes)
        self.triggered.connect(self._choose)
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.actions()[CHOICES.index(self._document.study.prior.name)].setChecked(True)

    def _choose(self, action: QAction) -> None:
        name = CHOICES[self.actions().index(action)]
        try:
            if name != self._document.study.prior.name:
                choose(self._document, Prior(name))
        except InputError as error:
            self._follow()
            prompts.warn(self._window, error.cause, error.fix)


class PriorButton(QToolButton):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._document, self._live = document, live
        self._shown: object = None
        self.setMinimumWidth(90)  # its words give way before they hold the window wider than a small screen
        self.clicked.connect(self._open)
        document.changed.connect(self._refresh)
        live.updated.connect(self._refresh)
        self._refresh()

    def _open(self) -> None:
        self._document.priors_wanted.emit(None)

    def _refresh(self) -> None:
        used, prior = self._live.prior, self._document.study.prior
        if (used, prior) != self._shown:
            self._shown, words = (used, prior), PRIORS[used]
            settings = settings_words(used, prior)
            self.setText(without_mnemonics(shortened(f"Prior: {words.name}" + f" ({settings})" * bool(settings), 56)))
            self.setIcon(theme.icon("alert-outline", "stated") if used == "worlds" else theme.icon("scale-balance"))
            self.setToolTip(plain_tooltip(f"{words.assumes}\n{words.misleads}\nClick to choose or compare priors."))
            self.setAccessibleDescription(words.explanation)
