"""All that moves: the grid, the trace and the histogram, beside the judgment of the latest proposal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit.study.likelihood import Rule
from elicit.study.model import Study

from ..dialogs import label_for
from .choices import TraceChoice
from .controls import keyed_button
from .grid import Grid
from .judgment import Judgment
from .passage import Passage
from .player import Player
from .plots import Histogram, TracePlot
from .scale import edges_for, ends_for

if TYPE_CHECKING:
    from elicit.analysis.demonstration import Demonstration


class Stage(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self.legend, self.grid, self.quantities = Passage(1, tone="faint"), Grid(), TraceChoice()
        self.empty = keyed_button("Clear", "Empty the histogram", "C", player.empty_histogram, "eraser")
        self.trace, self.histogram, self.judgment = TracePlot(), Histogram(), Judgment()
        choice, plots, left = QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        choice.addWidget(label_for(self.quantities, "&Trace"))
        choice.addWidget(self.quantities, 1)
        choice.addWidget(self.empty)
        plots.addWidget(self.trace, 1)
        plots.addWidget(self.histogram, 1)
        left.addWidget(self.legend)
        left.addWidget(self.grid, 6)
        left.addLayout(choice)
        left.addLayout(plots, 5)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(left, 6)
        layout.addSpacing(6)
        layout.addWidget(self.judgment, 5)

    def show_state(self, shown: Demonstration, named: Study) -> None:
        player, study, quantity, trace = self._player, shown.study, shown.quantity, shown.trace
        ruled = any(isinstance(statement.claim.likelihood, Rule) for statement in study.statements)
        self.legend.setText(_legend(study, ruled))
        calm = not (player.playing and player.rushed)
        self.grid.show_sample(study.variables, shown.cells(), next(iter(shown.recent), None), calm)
        self.judgment.show_latest(shown, named)
        ends = ends_for(quantity, trace.pile.kept if trace.pile.count else trace.latest)
        self.trace.show_trace(trace, ends, player.rushed)
        edges = edges_for(quantity, ends, None if ruled else study.prior.worlds)
        said = (each for statement in study.statements for each in statement.claim.stated)
        stated = [each.value for each in said if each.sd and each.quantity == quantity]
        self.histogram.show_pile(trace.pile, shown.beta, edges, player.earlier, stated)


def _legend(study: Study, ruled: bool) -> str:
    plain = all(variable.is_boolean for variable in study.variables)
    fill = "A filled cell is true." if plain else "Fuller is true, a later state or a higher value."
    return f"Each column is a possible world. {fill}" + " Hatched worlds break a rule, and do not count." * ruled
