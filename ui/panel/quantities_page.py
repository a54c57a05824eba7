"""For each quantity, every expert's stated range beside the reconciled one."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from elicit.analysis.wording import all_muted
from elicit.investigation.topics import Topic, by_expert, topics
from elicit.study.expressions import Quantity
from elicit.study.names import fold

from ..document import Document
from ..exports.offer import PictureOffer
from ..exports.picture import MOST_ROWS, Picture, Words, of_rows, stacked
from ..sampling.live import Live
from ..widgets.labels import Paragraph, wrapped_label
from .forest import Row, TopicRow, expert_rows
from .forest_view import ForestView
from .signpost import Signpost

_KEY = (
    "◆ A stated value with its 90% range.   ◇ Turned round: the statement gives the opposite.   "
    "✕ A likely blunder.   Red is flagged, and grey muted."
)
_HINT = "Click a quantity to open or close it, and a range to go to its statement."
_OPEN_UP_TO = 15
"""A quantity with more answers starts closed."""


class QuantitiesPage(QWidget):
    def __init__(self, document: Document, live: Live) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._topics: list[Topic] = []
        self._names: dict[str, str] = {}
        self._opened: dict[Quantity, bool] = {}
        self.search = QLineEdit(placeholderText="Find a quantity", clearButtonEnabled=True)
        self.search.setAccessibleName("Find a quantity")
        self.only = QComboBox(minimumContentsLength=18, maxVisibleItems=20)
        self.only.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.forest = ForestView()
        self.signpost = Signpost(self.forest)
        self.state, self.details = Paragraph("stated"), wrapped_label()
        self._lay_out()
        self._rewatch = QTimer(self, singleShot=True, interval=0)
        self._rewatch.timeout.connect(self._watch)
        self.forest.scrolled.connect(self._rewatch.start)
        self.forest.pointed.connect(self._show_details)
        self.forest.unfolding_wanted.connect(self._unfold)
        self.forest.statement_wanted.connect(document.statement_wanted)
        self.search.textChanged.connect(self._list)
        self.only.activated.connect(self._choose)
        document.leaving.connect(self._forget)
        live.updated.connect(self._show_results)
        PictureOffer(self.forest, "Stated and reconciled ranges", self._picture, live, self._pictured).as_context_menu()

    def follow(self) -> None:
        """Whoever was picked out is forgotten when names are hidden or shown: that would give their alias away."""
        study, chosen = self._document.shown, self.only.currentData()
        experts = by_expert(study)
        self._topics = topics(study)
        self._names = {statement.source: name for name, own in experts.items() for statement in own}
        self.only.clear()
        self.only.addItem("Everyone")
        for name in experts:
            self.only.addItem(name, name)
        self.only.setCurrentIndex(max(self.only.findData(chosen), 0))
        self._list()

    def show_only(self, name: str) -> None:
        self.only.setCurrentIndex(self.only.findData(name))
        self._choose()

    def showEvent(self, event: QShowEvent) -> None:
        self._rewatch.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._rewatch.stop()
        self._live.watch("panel", [])

    def _lay_out(self) -> None:
        label = QLabel("&Ranges of")
        label.setBuddy(self.only)
        top = QHBoxLayout()
        top.addWidget(self.search, 1)
        top.addSpacing(12)
        top.addWidget(label)
        top.addWidget(self.only)
        layout = QVBoxLayout(self)
        layout.setSpacing(2)
        layout.addLayout(top)
        for widget in (self.state, self.signpost, self.forest, self.details, wrapped_label(_KEY, faint=True)):
            layout.addWidget(widget, widget is self.forest)

    def _forget(self) -> None:
        self._opened.clear()
        self.only.clear()
        self.search.clear()

    def _choose(self) -> None:
        self._opened.clear()
        self._list()
        self.forest.scrollToTop()

    def _unfold(self, head: TopicRow) -> None:
        self._opened[head.topic.quantity] = not head.open
        self._list()

    def _list(self) -> None:
        words, only = fold(self.search.text()).split(), self.only.currentData()
        rows: list[Row] = []
        for topic in self._topics:
            if words and not all(word in fold(f"{topic.words} {topic.text}") for word in words):
                continue
            if only and all(self._names.get(opinion.statement.source) != only for opinion in topic.opinions):
                continue
            usual = bool(only) or len(topic.opinions) <= _OPEN_UP_TO or len(self._topics) == 1
            head = TopicRow(topic, self._opened.get(topic.quantity, usual))
            own = expert_rows(head, self._document.shown, self._names) if head.open else []
            rows += [head, *(row for row in own if not only or row.name == only)]
        self.forest.set_rows(rows)
        self._show_results()

    def _watch(self) -> None:
        self._live.watch("panel", [head.topic.quantity for head in self.forest.heads_in_view()], incidental=True)
        self._show_results()

    def _pictured(self) -> list[Quantity]:
        return [row.topic.quantity for row in self.forest.forest.rows[:MOST_ROWS] if isinstance(row, TopicRow)]

    def _picture(self) -> Picture:
        return stacked(Words(self._state(), "stated"), of_rows(self.forest), Words(_KEY))

    def _show_results(self) -> None:
        if not self.isVisible():
            return
        live, forest = self._live, self.forest.forest
        snapshot = live.snapshot if live.current else None
        forest.summaries = snapshot.summaries if snapshot else {}
        forest.verdicts = live.verdicts if snapshot and snapshot.verdicts is not None else {}
        forest.settled = bool(snapshot and snapshot.converged)
        self.state.say(self._state())
        self.forest.viewport().update()
        self.signpost.update()
        self._show_details()

    def _show_details(self) -> None:
        self.details.setText(self.forest.details or _HINT * bool(self.forest.forest.rows))

    def _state(self) -> str:
        live, study = self._live, self._document.study
        if not self.forest.forest.rows:
            return "No quantity matches." if self._topics else "There are no statements to compare yet."
        if live.problem:
            return "Nothing is reconciled: the study cannot be sampled."
        if live.stale:
            return "Paused: nothing is reconciled until the sampling is resumed."
        if live.gave_up:
            return "The sampler reached its limit before it settled, so take the reconciled ranges as rough."
        return "Every expert is muted, so the reconciled ranges are the prior." if all_muted(study) else ""
