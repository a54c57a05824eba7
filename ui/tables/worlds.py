"""The paper's Table 1: percentiles of every possible world, before and after some statements."""

from collections.abc import Hashable

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from elicit.errors import InputError
from elicit.experiments.worlds import possible_worlds
from elicit.language.words import listing, plural
from elicit.study.expressions import is_comparison
from elicit.study.model import Query

from ..dialogs import Companion
from ..document import Document
from ..priors.words import PRIORS
from ..sampling.live import Live
from ..sampling.messages import in_window_words
from ..sampling.side_runs import SideRuns
from ..widgets.labels import Paragraph, wrapped_label
from ..widgets.text import shortened
from .before_after import LEVELS, cells, first_choice, listable, without
from .checklist import Checklist
from .table import TextTable

_WHAT = (
    "A possible world is one combination of states. Each row has the percentiles of a world’s chance, or of a pinned "
    "query: before, without the ticked statements, and after, with them. The layout follows Paaß’s Table 1."
)
_SIDES = ("Before", "After")
_TITLES = ("\nWorld or query", *(f"{side}\n{level}%" for side in _SIDES for level in LEVELS))


class WorldsDialog(Companion):
    """Until the user ticks, the last statement is left out, whichever that is, and the variables are chosen."""

    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__("Possible worlds, before and after", QSize(1240, 620), document, live, parent)
        self._left_out: list[Hashable] | None = None
        self._names: list[Hashable] | None = None
        self._queries: list[Query] = []
        self._fault = ""
        self.runs = SideRuns(live)
        self.statements, self.variables = Checklist("“&Before” leaves out"), Checklist("&Variables of the worlds")
        self.table = TextTable("Percentiles before and after", _TITLES, bold={3, 8}, figure_width=6)
        self.table.divided_at = (1, 1 + len(LEVELS))
        self.state = Paragraph()
        self.stop, self.copy = self._add_stop_button(self.runs), self._add_button("C&opy as text")
        self._lay_out()
        self.statements.changed.connect(self._take_statements)
        self.variables.changed.connect(self._take_variables)
        self.copy.clicked.connect(self.table.copy_all)
        self.runs.updated.connect(self._show)
        document.names_changed.connect(self._follow_if_shown)
        document.opened.connect(self._start_afresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """On a small screen the lists give way to the figures."""
        super().resizeEvent(event)
        for checklist in (self.statements, self.variables):
            checklist.setFixedWidth(min(250, self.width() // 5))

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.addWidget(wrapped_label(_WHAT), 0, 0, 1, 2)
        for row, checklist in enumerate((self.statements, self.variables), 1):
            grid.addWidget(checklist, row, 0)
            grid.setRowStretch(row, 4 - row)
        grid.addWidget(self.table, 1, 1, 2, 1)
        grid.addWidget(self.state, 3, 0, 1, 2)
        grid.addWidget(self.buttons, 4, 0, 1, 2)

    def _take_statements(self) -> None:
        self._left_out = self.statements.ticked
        self._ask()

    def _take_variables(self) -> None:
        self._names = self.variables.ticked
        self._ask()

    def _start_afresh(self) -> None:
        self._left_out = self._names = None
        self._follow_if_shown()

    def _follow(self) -> None:
        study = self._document.shown
        statements: dict[Hashable, str] = {s.id: s.cited for s in study.included}
        names: dict[Hashable, str] = {name: name for name in listable(study)}
        left_out = list(statements)[-1:] if self._left_out is None else self._left_out
        chosen = first_choice(study) if self._names is None else self._names
        self.statements.offer(statements, [id for id in left_out if id in statements])
        self.variables.offer(names, [name for name in chosen if name in names])
        self._ask()

    def _rest(self) -> None:
        self.runs.forget()

    def _ask(self) -> None:
        study, worlds, self._fault = self._document.study, list[Query](), ""
        try:
            worlds += possible_worlds(study, map(str, self.variables.ticked))
        except InputError as error:
            self._fault = f"⚠ {error.cause} {error.fix}"
        self._queries = [*worlds, *study.queries]
        studies = dict(zip(_SIDES, (without(study, self.statements.ticked), study), strict=True))
        self.runs.ask(studies, [query.quantity for query in self._queries])
        self._show()

    def _show(self) -> None:
        if not (outcomes := self.runs.outcomes):
            return
        rows = [
            [
                _label(query),
                *(text for s in _SIDES for text in cells(query.quantity, outcomes[s].summary(query.quantity))),
            ]
            for query in self._queries
        ]
        rough = [index for index, side in enumerate(_SIDES) if not outcomes[side].settled]
        self.table.show_rows(rows, {1 + 5 * index + offset: "faint" for index in rough for offset in range(5)})
        self.table.caption = "\n".join(map(self._side_words, _SIDES)) if rows else ""
        self.state.set_tone("stated" if self._fault or (rough and not self.runs.working) else "text")
        self.state.say("\n".join(filter(None, (self._fault, self.table.caption))))

    def _side_words(self, side: str) -> str:
        outcome, study, ticked = self.runs.outcomes[side], self._document.shown, set(self.statements.ticked)
        texts = [f"“{shortened(s.cited, 60)}”" for s in study.included if s.id in ticked]
        left_out = listing(texts) if len(texts) <= 2 else plural(len(texts), "statement")
        what = f"without {left_out}" if texts and side == "Before" else "all statements"
        if outcome.problem:
            return f"{side}: {shortened(in_window_words(outcome.problem, study), 300)}"
        prior = f", under the prior “{PRIORS[outcome.snapshot.prior].name}”" if outcome.snapshot else ""
        return f"{side}: {what}{prior} ({self.runs.state(side) or 'settled'})."


def _label(query: Query) -> str:
    return f"Chance that {query.text}" if is_comparison(query.quantity) else query.text
