"""The statements panel: the entry line above the list of cards."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from elicit.study.expressions import Quantity
from elicit.study.model import Statement
from elicit.study.names import fold
from elicit.study.voices import doubt_of

from .. import theme
from ..document import Document, Selection
from ..experts.blunders import BlunderSwitch
from ..experts.names import shown_names
from ..experts.rows import row_of
from ..sampling.live import Live
from ..sampling.lull import Lull
from ..widgets.feedback import Feedback
from ..widgets.labels import Paragraph, panel_heading
from .card import Card
from .cards import CardList
from .filtering import BLUNDERS, FLAGGED, Filter, Texts
from .hints import ENTRY_TIP, why_empty
from .notation import NotationField
from .ordering import ENTERED, ORDERS, SURPRISING
from .tools import ListTools

if TYPE_CHECKING:
    from .builder import Builder

_MOST_IN_FULL = 30
"""A study with more statements opens as a compact list."""


class StatementsPanel(QWidget):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._live = document, live
        self._lull = Lull(document, live, self)
        self._known: dict[int, Statement] = {}
        self._kept: set[int] = set()
        self._weighed: object = None
        self._edited = self._reselected = False
        self._last_source, self._texts = "", Texts()
        self.search = QLineEdit()
        self.tools = ListTools(document)
        self.entry = NotationField("New statement", document, Feedback(self))
        self.build_button = QPushButton(theme.icon("plus"), "From menus…")
        self.showing = Paragraph()
        self.show_all = QToolButton()
        self.list = CardList(document, live, after=self.show_all)
        self.empty = Paragraph("faint")
        self.blunders = BlunderSwitch(document, Feedback(self))
        self.experts_button = QToolButton(autoRaise=True)
        self._column = QVBoxLayout(self)
        self._dress()
        self._lay_out()
        self._connect()
        self._start_afresh()

    def focus_entry(self) -> None:
        self.entry.setFocus(Qt.FocusReason.OtherFocusReason)

    def open_builder(self) -> Builder:
        """A form for a new statement about what is selected."""
        builder = self._open(None)
        builder.source.suggest(shown_names(self._document).get(fold(self._last_source), ""))
        builder.accepted.connect(self._welcome)
        return builder

    def fill_in(self, quantity: Quantity) -> Builder:
        """A form for a new statement on this quantity. The study changes only if it is confirmed."""
        builder = self.open_builder()
        builder.ask_for(quantity)
        return builder

    def show_expert(self, name: str) -> None:
        """Only their statements, by their real name."""
        self._lift_filter()
        self.tools.sources.chosen = shown_names(self._document)[fold(name)]
        self._refilter()

    def card(self, id: int) -> Card:
        """Scroll to a statement and show its full card, whatever the filter."""
        self._catch_up()
        if id not in self.list.ids:
            self._kept.add(id)
            self._list()
        self._column.activate()  # the lines above the list may just have changed its height
        return self.list.unfold(id)

    @property
    def _list_has_keys(self) -> bool:
        return self.list.isAncestorOf(self.window().focusWidget() or self)

    def _dress(self) -> None:
        self.setMinimumWidth(330)
        self.search.setPlaceholderText("Search")
        self.search.setAccessibleName("Search the statements")
        self.search.setClearButtonEnabled(True)
        self.search.addAction(theme.icon("magnify", "faint"), QLineEdit.ActionPosition.LeadingPosition)
        self.entry.setPlaceholderText("Type, such as P(B | A) = 0.8 ± 0.1")
        self.entry.setToolTip(ENTRY_TIP)
        self.build_button.setToolTip("Make a statement from menus, with no notation")
        self.experts_button.setText("Experts…")
        self.experts_button.setToolTip("Weigh, mute and group the experts (Ctrl+E)")
        self.show_all.setText("Show all")
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.empty.setMargin(24)

    def _lay_out(self) -> None:
        layout = self._column
        layout.setContentsMargins(8, 6, 8, 6)
        layout.setSpacing(5)
        layout.addLayout(_row(self.search, self.tools, panel_heading("Statements")))
        layout.addLayout(_row(self.entry, self.build_button))
        layout.addWidget(self.entry.feedback)
        layout.addLayout(_row(self.showing, self.show_all))
        layout.addWidget(self.list, stretch=1)
        layout.addWidget(self.empty, stretch=1)
        layout.addWidget(self.blunders.feedback)
        layout.addLayout(row_of(self.blunders, None, self.experts_button))
        self.showing.setAlignment(Qt.AlignmentFlag.AlignVCenter)

    def _connect(self) -> None:
        self._document.changed.connect(self._note_edit)
        self._document.opened.connect(self._start_afresh)
        self._document.names_changed.connect(self._follow_names)
        self._document.selection_changed.connect(self._note_selection)
        self._document.statement_wanted.connect(self._point_out)
        self._live.updated.connect(self._follow_results)
        self._lull.began.connect(self._list)
        self.search.textChanged.connect(self._refilter)
        self.tools.changed.connect(self._refilter)
        self.tools.compact.toggled.connect(self.list.set_compact)
        self.entry.returnPressed.connect(self.entry.apply)
        self.build_button.clicked.connect(self.open_builder)
        self.show_all.clicked.connect(self._lift_filter)
        self.list.form_wanted.connect(self._open_form)

    def _start_afresh(self) -> None:
        self._edited = False
        self._known = {statement.id: statement for statement in self._document.study.statements}
        self._show([])
        self.tools.compact.setChecked(len(self._known) > _MOST_IN_FULL)
        self.list.unfolded = None
        self._lift_filter()

    def _note_edit(self) -> None:
        """The list may wait for its turn, unless it has the keys, which would act on statements as they were."""
        self._edited = True
        if self._document.study.statements == tuple(self._known.values()):
            self._live.turns.do(self._catch_up)
        elif self._list_has_keys:
            self._catch_up()
        else:
            self.list.hold()
            self._live.turns.do(self._catch_up)

    def _note_selection(self) -> None:
        self._reselected = True
        self._live.turns.do(self._catch_up)

    def _catch_up(self) -> None:
        if self._reselected:
            self._refilter()
        elif self._edited:
            self._follow_study()

    def _follow_study(self, listed_next: bool = False) -> None:
        """No card leaves the list because it was edited, and a new one joins it whatever the filter."""
        self._edited = False
        known, self._known = self._known, {statement.id: statement for statement in self._document.study.statements}
        new = [id for id in self._known if id not in known]
        self._kept.update(new, (id for id in self.list.ids if self._known.get(id) is not known.get(id)))
        if len(new) > _MOST_IN_FULL:
            self.list.show_statements(())
            self.tools.compact.setChecked(True)
        if new or not listed_next:
            self._list()
        if len(new) > _MOST_IN_FULL:
            self.list.reveal(new[0])
        elif new:
            self._live.turns.do(partial(self._point_out, new[0]))
        if self.entry.unfinished:
            self.entry.show_preview()

    def _follow_names(self) -> None:
        """A filter that stayed would tell whose alias it is."""
        self.tools.forget_names()
        self.search.clear()
        self._refilter()

    def _follow_results(self) -> None:
        depends = self.tools.orders.chosen == SURPRISING or self.tools.filters.chosen in (FLAGGED, BLUNDERS)
        if depends and not self._lull.editing and (self._live.verdicts, self._live.verdicts_current) != self._weighed:
            self._list()

    def _refilter(self) -> None:
        if self._edited:
            self._follow_study(listed_next=True)
        self._reselected = False
        self._kept = {id for id, card in self.list.cards.items() if card.unfinished}
        self._list(from_top=True)
        self.list.highlight(None)

    def _list(self, from_top: bool = False) -> None:
        if self._edited:
            self._follow_study()
        tools, verdicts, statements = self.tools, self._live.verdicts, self._document.shown.statements
        self._weighed = verdicts, self._live.verdicts_current
        standing, kind, source = (menu.chosen for menu in (tools.filters, tools.kinds, tools.sources))
        names = frozenset(map(fold, self._document.study.states))
        filter = Filter(self._document.selection, self.search.text(), standing, kind, source, names)
        filtered = bool(filter and statements)
        passing = {s.id for s in (filter.passing(statements, verdicts, self._texts) if filtered else statements)}
        shown = [statement for statement in statements if statement.id in passing or statement.id in self._kept]
        if self._lull.editing and not from_top and {statement.id for statement in shown} == set(self.list.ids):
            ids = self.list.ids  # nothing changes places during a drag
        else:
            order = ORDERS[tools.orders.chosen or ENTERED]
            ids = [statement.id for statement in sorted(shown, key=lambda statement: order(statement, verdicts))]
        self.showing.say(filter.summary(len(passing), len(statements), len(ids) - len(passing)) if filtered else "")
        self.show_all.setVisible(filtered)
        self.empty.say("" if ids else self._why_empty(filter))
        self._show(ids, from_top)
        self.list.setVisible(bool(ids))

    def _show(self, ids: Sequence[int], from_top: bool = False) -> None:
        """Left to itself, an emptied list would pass the keys to the switch below it."""
        loses_keys = not ids and self._list_has_keys
        self.list.show_statements(ids, from_top)
        if loses_keys:
            self.focus_entry()

    def _why_empty(self, filter: Filter) -> str:
        study = self._document.study
        doubted = any(doubt_of(study, statement) for statement in study.heard)
        return why_empty(filter, len(study.statements), self._live.verdicts_current, doubted)

    def _lift_filter(self) -> None:
        self.tools.lift_filters()
        self.search.clear()
        self._document.select(Selection())
        self._refilter()

    def _point_out(self, id: int) -> None:
        if self._document.study.has_statement(id):
            self.card(id)
            self.list.highlight(id)

    def _open_form(self, id: int) -> None:
        self._open(self._document.shown.statement(id))

    def _open(self, statement: Statement | None) -> Builder:
        from .builder import Builder

        builder = Builder(self._document, statement, self)
        builder.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        builder.open()
        return builder

    def _welcome(self) -> None:
        """An expert usually makes several statements in a row. A selection of other things would hide their effect."""
        new, selection = self._document.study.statements[-1], self._document.selection
        self._last_source = new.source
        if selection and new.variables.isdisjoint(chain(selection.variables, *selection.links)):
            self._document.select(Selection())
            self._point_out(new.id)


def _row(stretching: QWidget, other: QWidget, heading: QWidget | None = None) -> QHBoxLayout:
    row = QHBoxLayout()
    if heading:
        row.addWidget(heading)
    row.addWidget(stretching, stretch=1)
    row.addWidget(other)
    return row
