"""Says that the links play no part under the prior in use."""

from PySide6.QtWidgets import QPushButton, QSizePolicy

from ..document import Document
from ..priors.words import PRIORS
from ..sampling.live import Live
from ..widgets.labels import PlainLabel
from ..widgets.notes import Note


class PriorBanner(Note):
    inset = 5

    def __init__(self, document: Document, live: Live) -> None:
        self.label, self.button = PlainLabel(wrap=True), QPushButton("Prior…")
        super().__init__(self.label, self.button)
        self._document, self._live = document, live
        self._prior = ""
        self.row.setStretch(0, 1)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.button.setAccessibleName("Choose the prior")
        self.button.clicked.connect(self._choose)
        document.changed.connect(self.refresh)
        live.updated.connect(self.refresh)

    def refresh(self) -> None:
        if (prior := self._live.prior) == self._prior:
            return
        self._prior = prior
        if prior == "worlds":
            self.label.setText("Links are ignored: there are too many to solve, so a sample of worlds is used.")
        else:
            self.label.setText(f"Links are ignored under the prior “{PRIORS[prior].name}”.")
        self.setVisible(prior != "graph")

    def _choose(self) -> None:
        self._document.priors_wanted.emit(None)
