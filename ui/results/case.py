"""The "For this case" tab: say what is known, and read the chances of all the rest. It needs no notation."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from elicit.language.words import listing
from elicit.study.expressions import Event

from ..document import Document
from ..outcomes import outcomes, space_of
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.column import Column
from ..widgets.fonts import small
from ..widgets.labels import wrapped_label
from ..widgets.painting import LEFT, RIGHT
from ..widgets.text import breakable, shortened
from .bounding import Bounding
from .card import ResultCard
from .case_rows import COLUMNS, StateLine, VariableRow
from .questions import about, known_facts

_PURPOSE = (
    "Choose what you know about one case, and read the chances of the rest. This only asks: it changes no statement."
)
_HINT = "Click a chance to see its histogram, or to pin it."
_EMPTY = "There are no variables yet. Add some to the graph first."


class CaseTab(QWidget):
    def __init__(self, document: Document, live: Live, bounding: Bounding) -> None:
        super().__init__()
        self._document, self._live, self._bounding = document, live, bounding
        self._lull = Lull(document, live, self)
        self.rows: dict[str, VariableRow] = {}
        self.card: ResultCard | None = None
        self._chosen: StateLine | None = None
        self._seen: list[StateLine] = []
        self._given: Event | None = None
        self._built_from: object = None
        self.purpose, self.known, self.hint = (
            wrapped_label(_PURPOSE, faint=True),
            wrapped_label(bold=True),
            wrapped_label(faint=True),
        )
        self.clear = QPushButton("Clear")
        self.clear.setAccessibleName("Clear the case")
        self.column = Column("Variables in this case", spacing=4)
        self._titles = _column_titles()
        self._foot = QVBoxLayout()
        self._lay_out()
        self.clear.clicked.connect(self._clear)
        document.changed.connect(self._rebuild)
        document.opened.connect(self._choose_none)
        document.case_changed.connect(self._rebuild)
        live.updated.connect(self._refresh)
        bounding.updated.connect(self._refresh)
        document.names_changed.connect(self._refresh)
        self._lull.began.connect(self._refresh)
        self.column.view_changed.connect(self._watch)
        self._rebuild()

    def showEvent(self, event: QShowEvent) -> None:
        self._rebuild()

    def _lay_out(self) -> None:
        known = QHBoxLayout()
        known.addWidget(self.known, 1)
        known.addWidget(self.clear, 0, Qt.AlignmentFlag.AlignTop)
        head = QVBoxLayout()
        head.setContentsMargins(8, 6, 8, 2)
        head.setSpacing(6)
        head.addWidget(self.purpose)
        head.addLayout(known)
        head.addWidget(self._titles)
        self._foot.setContentsMargins(6, 4, 6, 6)
        self._foot.addWidget(self.hint)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(head)
        layout.addWidget(self.column, 1)
        layout.addLayout(self._foot)

    def _rebuild(self) -> None:
        """Behind another tab it waits, and watches nothing."""
        if not self.isVisible():
            self._seen = []
            return
        study, case = self._document.study, self._document.case
        source = ([(v.name, v.states, v.range) for v in study.variables], space_of(study).cuts, case)
        if source != self._built_from:
            self._built_from = source
            self._given = self._document.known
            self._arrange_rows()
            self.known.setText(_known_words(known_facts(study, case)) if study.variables else _EMPTY)
            self.clear.setEnabled(bool(case))
            self._titles.setVisible(bool(study.variables))
            self.hint.setText(_HINT if study.variables else "")
            chosen = self._chosen
            self._choose(chosen if chosen and not chosen.isHidden() and chosen in self._lines() else None)
        self._show_pin()
        self._refresh()

    def _arrange_rows(self) -> None:
        old, self.rows = self.rows, {}
        study = self._document.study
        for name in study.states:
            row, choices, measures = old.get(name), list(outcomes(study, name)), about(study, name)
            if row is None or row.content != (choices, list(measures.items())):
                row = VariableRow(study.variable(name), choices, measures)
                row.known.connect(self._document.set_known)
                row.band_wanted.connect(self._ask_for_band)
                for line in row.lines:
                    line.clicked.connect(self._choose_sender)
            row.show_known(self._document.case.get(name, ""))
            self.rows[name] = row
        self._seen = []
        self.column.set_widgets(list(self.rows.values()))

    def _lines(self) -> list[StateLine]:
        return [line for row in self.rows.values() for line in row.lines]

    def _ask_for_band(self, name: str) -> None:
        from .band_dialog import BandDialog

        dialog = BandDialog(self._document, name, self)
        dialog.accepted.connect(partial(self._focus_row, name))
        dialog.open()

    def _focus_row(self, name: str) -> None:
        self.rows[name].first_control.setFocus()

    def _clear(self) -> None:
        self._document.set_case({})

    def _choose_sender(self) -> None:
        line = self.sender()
        if isinstance(line, StateLine):
            self._choose(line if line.isChecked() else None)
            self.column.reveal(line)

    def _choose_none(self) -> None:
        self._choose(None)

    def _choose(self, line: StateLine | None) -> None:
        if self._chosen and self._chosen is not line:
            self._chosen.setChecked(False)
        self._chosen = line
        if self.card:
            self.card.hide()
            self.card.deleteLater()
        parts = self._document, self._live, self._lull, self._bounding
        self.card = ResultCard(line.quantity(self._given), *parts) if line else None
        self.hint.setVisible(self.card is None)
        if self.card:
            self._foot.addWidget(self.card)
            self._show_pin()
        self.column.recheck()

    def _show_pin(self) -> None:
        if self.card:
            self.card.show_pinned(any(query.quantity == self.card.quantity for query in self._document.study.queries))

    def _watch(self) -> None:
        self._seen = [line for line in self._lines() if self.column.in_view(line)]
        quantities = [line.quantity(given) for line in self._seen for given in (self._given, None)]
        plotted = [self.card.quantity] if self.card and self.isVisible() else []
        self._live.watch("case", [*quantities, *plotted])
        self._bounding.watch("case", plotted)
        self._refresh()

    def _refresh(self) -> None:
        for line in self._seen:
            now = self._live.summary(line.quantity(self._given))
            line.set(now, self._live.summary(line.quantity(None)), not self._lull.settled(now, not line.provisional))
        if self.card and self.isVisible():
            self.card.refresh()


def _column_titles() -> QWidget:
    titles = QWidget()
    layout = QHBoxLayout(titles)
    layout.setContentsMargins(7, 0, 7, 0)
    layout.setSpacing(0)
    layout.addStretch(round(100 * COLUMNS[1]))
    for text, side, stretch in (("Median and 90% range", LEFT, 46), ("○ Nothing known", RIGHT, 30)):
        title = wrapped_label(text, faint=True)
        title.setFont(small(titles.font()))
        title.setAlignment(side)
        layout.addWidget(title, stretch)
    return titles


def _known_words(facts: list[str]) -> str:
    if not facts:
        return "Nothing is known yet."
    return breakable(shortened(f"Known: {listing(facts)}.", 160))
