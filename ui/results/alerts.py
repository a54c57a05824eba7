"""What has to be known before any result is read. It stands above them, in full."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from ..document import Document
from ..experts.names import for_display
from ..sampling.live import Live
from ..widgets.wrapped_text import WrappedText

_UNSETTLED = "⚠ Not settled. The sampler reached its limit first, so take all these numbers as rough."


class Alerts(QWidget):
    """Under the graph prior no warning is about the prior, and they stay at the foot of the conflicts."""

    def __init__(self, document: Document, live: Live, results: QWidget) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._prior = live.prior
        self._lines: tuple[str, ...] = ()
        self.problem = WrappedText("Why there are no results", most_lines=22, tone="flag")
        self.warnings = WrappedText("Warnings about the prior", most_lines=7)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        for widget in (self.problem, self.warnings, results):
            column.addWidget(widget, widget is results)
        document.changed.connect(self._refresh)
        document.names_changed.connect(self._refresh)
        live.updated.connect(self._refresh)

    def _refresh(self) -> None:
        live, snapshot = self._live, self._live.snapshot
        problem = live.problem and f"✕ Cannot sample. {for_display(self._document, live.problem)}"
        self.problem.say(problem or _UNSETTLED * live.gave_up)
        if snapshot is None or live.prior != self._prior:
            self._prior, self._lines = live.prior, ()
        # A new run finds its warnings only after a while, and the results must not jump at each edit.
        if snapshot and snapshot.prior == live.prior != "graph":
            complete = snapshot.weighed or len(snapshot.warnings) >= len(self._lines)
            self._lines = live.warnings if complete else self._lines
        self.warnings.say("\n".join(f"⚠ {for_display(self._document, line)}" for line in self._lines))
