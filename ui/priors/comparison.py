"""One result under each prior, worked out by side runs."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from elicit.language.notation import quantity_text
from elicit.study.expressions import Probability, Quantity, is_comparison
from elicit.study.model import Prior

from ..dialogs import label_for
from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import Picture, Words, of_widget, stacked
from ..results.figures import full_figures
from ..sampling.live import Live
from ..sampling.messages import each_in_window_words
from ..sampling.side_runs import SideRuns
from ..widgets.labels import wrapped_label
from ..widgets.text import shortened
from ..widgets.wrapped_text import WrappedText
from .choice import QuantityChoice
from .overlay import Layer, Overlay
from .words import PRIORS, settings_words

_READING = "Where the three agree, the statements decide the answer. Where they differ, it rests on the prior."


class Comparison(QWidget):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._priors: Mapping[str, Prior] = {}
        self.runs = SideRuns(live)
        self.query, self.overlay = QuantityChoice(document, "Result to compare"), Overlay("The result under each prior")
        self.notation, self.notes = wrapped_label(faint=True), WrappedText("Warnings about the priors", most_lines=6)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(label_for(self.query, "Com&pare"))
        row.addWidget(self.query, 1)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        for widget in (self.notation, self.overlay, wrapped_label(_READING, faint=True), self.notes):
            column.addWidget(widget, widget is self.overlay)
        self.query.picked.connect(self._ask)
        self.runs.updated.connect(self._show)
        for signal in (self.runs.updated, live.updated):
            signal.connect(self._show_notes)
        PictureOffer(self.overlay, "The result under each prior", self._picture).as_context_menu()

    def follow(self, priors: Mapping[str, Prior]) -> None:
        self._priors = dict(priors)
        self.query.follow()
        self._ask()

    def _ask(self) -> None:
        asked = [] if self.query.quantity is None else [self.query.quantity]
        self.notation.setText("".join(shortened(quantity_text(each), 160) for each in asked))
        self.runs.ask({name: replace(self._document.study, prior=prior) for name, prior in self._priors.items()}, asked)
        self._show()

    def _show(self) -> None:
        if (quantity := self.query.quantity) is None:
            self.overlay.draw((), None, "Add a variable, and its results appear here.")
            return
        layers = [self._layer(name, quantity) for name in self.runs.outcomes]
        if any(layer.summary for layer in layers):
            self.overlay.plot(layers, isinstance(quantity, Probability))
        else:
            chance = "A comparison has no histogram, only a chance." if is_comparison(quantity) else ""
            self.overlay.draw(layers, None, chance or ("Sampling…" if self.runs.working else "No result."))

    def _picture(self) -> Picture:
        title = Words(self.notation.text(), "text", bold=True)
        return stacked(title, of_widget(self.overlay), Words(self.notes.toPlainText()))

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
        problems = [f"{PRIORS[name].name}: {each.problem}" for name, each in outcomes.items() if each.problem]
        notes = list(each_in_window_words(problems, self._document.study))
        notes += live.warnings if live.current and live.prior != "graph" else ()
        self.notes.say("\n".join(f"⚠ {note}" for note in notes))
