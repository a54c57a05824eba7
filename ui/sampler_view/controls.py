"""The buttons that move the chain, the slider for β, and their keys."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QWidget

from .. import theme
from ..dialogs import label_for
from ..widgets.labels import Line
from ..widgets.text import plain_tooltip
from .player import Player, Speed
from .words import beta_meaning, beta_text

BETAS = (0, 0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 30, 100, 1000)
_SPEEDS = {
    Speed.SLOW: ("Slow", "Slow motion, with time to read each proposal", "M"),
    Speed.QUICK: ("Quick", "Ten proposals a second", "Q"),
    Speed.FULL: ("Full speed", "As many proposals as the computer can make", "F"),
}
_BETA = (
    "β (beta) is how much the statements count: at 0.5, each is worth half its cases. It is the power to which their "
    "likelihood is raised. Keys: − and +, 0 for the prior, 1 for the posterior."
)


def _bind(owner: QWidget, keys: str, run: Callable[[], object]) -> None:
    for key in keys.split():
        QShortcut(QKeySequence(key), owner).activated.connect(run)


def keyed_button(text: str, tip: str, keys: str, run: Callable[[], object], icon: str = "") -> QPushButton:
    """Its keys work anywhere in the window."""
    button = QPushButton(f"{text} ({keys.split()[0]})", autoDefault=False)
    if icon:
        button.setIcon(theme.icon(icon))
    button.setToolTip(plain_tooltip(tip))
    button.clicked.connect(lambda: run())
    _bind(button, keys, run)
    return button


class Transport(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self._shown: object = None
        self.step = keyed_button("Step", "One proposal", "S PgDown", player.step, "step-forward")
        self.play = keyed_button("Play", "Play at the chosen speed, or pause", "Space", player.play_or_pause, "play")
        self.speeds = {speed: keyed_button(*words, partial(player.play, speed)) for speed, words in _SPEEDS.items()}
        tip = "Back to the first sample, and the same random numbers"
        self.restart = keyed_button("Reset", tip, "R", player.restart, "restart")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for button in (self.step, self.play, *self.speeds.values(), self.restart):
            button.setCheckable(button in self.speeds.values())
            layout.addWidget(button)
        self._show()
        player.changed.connect(self._show)

    def _show(self) -> None:
        player = self._player
        for speed, button in self.speeds.items():
            button.setChecked(speed is player.speed)
        if self._shown != (player.playing, player.speed):
            self._shown = player.playing, player.speed
            self.play.setText(f"{'Pause' if player.playing else 'Play'} (Space)")
            self.play.setIcon(theme.icon("pause" if player.playing else "play"))
            for button in self.speeds.values():  # a button that is down hardly shows in the dark theme
                button.setIcon(theme.icon("radiobox-marked" if button.isChecked() else "radiobox-blank"))


class _Meaning(Line):
    def sizeHint(self) -> QSize:
        longest = f"{beta_text(BETAS[-1])}: {beta_meaning(BETAS[-1])}"
        return QSize(self.fontMetrics().horizontalAdvance(longest) + 8, super().sizeHint().height())


class BetaSlider(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self.slider = slider = QSlider(Qt.Orientation.Horizontal)
        slider.setMaximum(len(BETAS) - 1)
        slider.setPageStep(1)
        slider.setTickPosition(QSlider.TickPosition.TicksBelow)
        slider.setTickInterval(BETAS.index(1))
        slider.setAccessibleName("β, the weight of the statements")
        slider.setToolTip(plain_tooltip(_BETA))
        self.meaning = _Meaning()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(label_for(slider, "&Statements’ weight, β"))
        layout.addWidget(slider, 1)
        layout.addWidget(self.meaning)
        self._show()
        slider.valueChanged.connect(lambda place: player.set_beta(float(BETAS[place])))
        _bind(self, "+ =", partial(slider.triggerAction, QSlider.SliderAction.SliderSingleStepAdd))
        _bind(self, "-", partial(slider.triggerAction, QSlider.SliderAction.SliderSingleStepSub))
        for beta in (0, 1):
            _bind(self, str(beta), partial(slider.setValue, BETAS.index(beta)))
        player.changed.connect(self._show)

    def _show(self) -> None:
        beta = self._player.beta
        self.slider.setValue(BETAS.index(beta))
        self.meaning.setText(f"{beta_text(beta)}: {beta_meaning(beta)}")
        self.slider.setAccessibleDescription(self.meaning.text())
