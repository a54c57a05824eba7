"""The window in which the paper's sampler is watched. It only wires the parts together."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from ..dialogs import Companion, label_for
from ..document import Document
from ..sampling.live import Live
from .choices import WorldsChoice
from .controls import BetaSlider, Transport
from .passage import Passage
from .player import Player, Speed
from .stage import Stage
from .waiting import Waiting
from .words import prior_sentence

_SIZE = QSize(1320, 700)
_EMPTY = "This study has no variables yet. Add a statement, or open an example, and its sample appears here."
_RULED_OUT = "A statement rules out this sample, so it is no draw of the posterior. If that lasts, take more worlds."


class SamplerView(Companion):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("The sampler at work", _SIZE, document, live, parent)
        self.player = player = Player(live, self)
        self.transport, self.worlds, self.beta = Transport(player), WorldsChoice(), BetaSlider(player)
        self.stage, self.waiting, self.notice = Stage(player), Waiting(live.compiler), Passage(1)
        self._pages = QStackedWidget()
        self._arrange()
        player.changed.connect(self._show)
        document.names_changed.connect(self._show)
        document.leaving.connect(self._forget)
        self.worlds.chosen.connect(self._follow)
        self.worlds.editingFinished.connect(self._leave_worlds)
        self.stage.quantities.activated.connect(self._follow)
        self.transport.step.setFocus()

    def reset(self) -> None:
        """As it first opened: paused at β = 1, before the first proposal."""
        self.player.speed = Speed.SLOW
        self.player.set_beta(1.0)
        self._forget()
        self._follow_if_shown()

    def _arrange(self) -> None:
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.beta, 1)
        top.addWidget(label_for(self.worlds, "&Worlds"))
        top.addWidget(self.worlds)
        self._pages.addWidget(self.waiting)
        self._pages.addWidget(self.stage)
        bottom.addWidget(self.notice, 1)
        bottom.addWidget(self.buttons)
        layout.addWidget(self.transport, alignment=Qt.AlignmentFlag.AlignLeft)
        layout.addLayout(top)
        layout.addWidget(self._pages, 1)
        layout.addLayout(bottom)

    def _forget(self) -> None:
        self.worlds.forget()
        self.stage.quantities.forget()
        self.player.unload()

    def _leave_worlds(self) -> None:
        """After Enter the keys should move the chain again, and not be typed."""
        if self.worlds.hasFocus():
            self.transport.step.setFocus()

    def _follow(self) -> None:
        study = self._document.study
        self.worlds.follow(study.prior)
        self.stage.quantities.offer(study)
        if study.variables:
            self.player.load(study, self.worlds.value(), self.stage.quantities.quantity)
        else:
            self.player.unload()

    def _rest(self) -> None:
        self.player.rest()

    def _enable_transport(self, enabled: bool) -> None:
        if not enabled and self.focusWidget() in self.transport.children():
            self.beta.slider.setFocus()  # Qt would choose the number of worlds, which takes the keys for typing
        self.transport.setEnabled(enabled)

    def _show(self) -> None:
        player, shown = self.player, self.player.shown
        if not self.isVisible():
            return
        self._pages.setCurrentWidget(self.stage if shown else self.waiting)
        self._enable_transport(bool(shown) or player.preparing)
        notice, warning = "", False
        if shown:
            self.stage.show_state(shown, self._document.shown)
            notice, warning = prior_sentence(shown.study.prior.worlds, self._live.prior, self._document.study.prior)
            if not shown.possible:
                notice, warning = f"{_RULED_OUT} {notice}", True
        elif player.preparing:
            self.waiting.show_work()
        else:
            self.waiting.say(player.problem or _EMPTY)
        self.notice.setText(notice)
        self.notice.set_tone("stated" if warning else "faint")
