"""One result under each prior, worked out by side runs."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from elicit.language.notation import quantity_text
from elicit.language.words import capitalised, quantity_words
from elicit.study.expressions import Probability, Quantity, is_comparison
from elicit.study.model import Prior

from ..document import Document, Selection
from ..live import Live
from ..messages import in_window_words
from ..relevance import answerable
from ..results import questions
from ..results.figures import full_figures
from ..results.frame import shared_frame
from ..side_runs import SideRuns
from ..widgets.labels import wrapped_label
from ..widgets.text import shortened
from ..wrapped_text import WrappedText
from .overlay import Layer, Overlay
from .words import PRIORS, settings_words

_MOST_UNPINNED = 300
_READING = "Where the three agree, the statements decide the answer. Where they differ, it rests on the prior."


class Comparison(QWidget):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self.quantity: Quantity | None = None
        self._offered: list[Quantity] = []
        self._priors: Mapping[str, Prior] = {}
        self.runs = SideRuns(live)
        self.query, self.overlay = QComboBox(), Overlay()
        self.query.setAccessibleName("Result to compare")
        self.query.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.notation, self.notes = wrapped_label(faint=True), WrappedText("Warnings about the priors", most_lines=6)
        label, row, column = QLabel("Com&pare"), QHBoxLayout(), QVBoxLayout(self)
        label.setBuddy(self.query)
        row.addWidget(label)
        row.addWidget(self.query, 1)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        for widget in (self.notation, self.overlay, wrapped_label(_READING, faint=True), self.notes):
            column.addWidget(widget, widget is self.overlay)
        self.query.activated.connect(self._pick)
        self.runs.updated.connect(self._show)
        for signal in (self.runs.updated, live.updated):
            signal.connect(self._show_notes)

    def follow(self, priors: Mapping[str, Prior]) -> None:
        study, self._priors = self._document.study, dict(priors)
        unpinned = islice(questions.selected(study, Selection(tuple(study.states))), _MOST_UNPINNED)
        offered = list(dict.fromkeys([*(query.quantity for query in study.queries), *unpinned]))
        if self.quantity is None or not answerable(self.quantity, study):
            self.quantity = next(questions.selected(study, self._document.selection), next(iter(offered), None))
        if self.quantity is not None and self.quantity not in offered:
            offered.insert(0, self.quantity)
        if offered != self._offered:
            self._offered = offered
            self.query.clear()
            self.query.addItems([shortened(capitalised(quantity_words(quantity)), 100) for quantity in offered])
        self.query.setCurrentIndex(-1 if self.quantity is None else offered.index(self.quantity))
        self._ask()

    def _pick(self, index: int) -> None:
        self.quantity = self._offered[index]
        self._ask()

    def _ask(self) -> None:
        asked = [] if self.quantity is None else [self.quantity]
        self.notation.setText("".join(shortened(quantity_text(each), 160) for each in asked))
        self.runs.ask({name: replace(self._document.study, prior=prior) for name, prior in self._priors.items()}, asked)
        self._show()

    def _show(self) -> None:
        if (quantity := self.quantity) is None:
            self.overlay.draw((), None, "Add a variable, and its results appear here.")
            return
        layers = [self._layer(name, quantity) for name in self.runs.outcomes]
        if drawn := [layer.summary for layer in layers if layer.summary]:
            frame = shared_frame(drawn, isinstance(quantity, Probability))
            outside = max(map(frame.share_outside, drawn))
            self.overlay.draw(layers, frame, f"up to {outside:.0%} off the plot" * (outside >= 0.005))
        else:
            chance = "A comparison has no histogram, only a chance." if is_comparison(quantity) else ""
            self.overlay.draw(layers, None, chance or ("Sampling…" if self.runs.working else "No result."))

    def _layer(self, name: str, quantity: Quantity) -> Layer:
        outcome = self.runs.outcomes[name]
        summary, used = outcome.summary(quantity), outcome.snapshot.prior if outcome.snapshot else name
        aside = settings_words(name, self._priors[name]) if used == name else "instead of the graph, which is too dense"
        parts = filter(None, ["chosen" * (name == self._document.study.prior.name), aside])
        drawn = summary if summary and summary.defined and not is_comparison(quantity) else None
        figures = full_figures(quantity, summary)
        return Layer(name, PRIORS[used].name, " · ".join(parts), *figures, self.runs.state(name), drawn)

    def _show_notes(self) -> None:
        """Only the live run looks for what its prior cannot hold. The graph's warnings are not about the prior."""
        outcomes, live = self.runs.outcomes, self._live
        problems = (f"{PRIORS[name].name}: {each.problem}" for name, each in outcomes.items() if each.problem)
        notes = [in_window_words(problem, self._document.study) for problem in problems]
        notes += live.warnings if live.current and live.prior != "graph" else ()
        self.notes.say("\n".join(f"⚠ {note}" for note in notes))
