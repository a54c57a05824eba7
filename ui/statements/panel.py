"""The statements panel: the entry line above the list of cards."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from .. import theme
from ..document import Document, Selection
from ..live import Live
from ..widgets.feedback import Feedback
from ..widgets.labels import Paragraph, panel_heading
from .builder import Builder
from .card import Card
from .cards import CardList
from .filtering import Filter
from .notation import NotationField

_ENTRY_TIP = """Type a line and press Enter. Tab completes a name; Ctrl+Space lists what can come next.

Clinic: P(Late | Weather = snow) = 0.8 ± 0.1
P(Late) = 35 of 50
P(Weather) = [0.6, 0.3, 0.1] n=30
? P(Weather = snow | Late)
link Weather -> Late
variable Weather: sun, rain, snow"""
_NO_STATEMENTS = """No statements yet.

Press “From menus…” to say how likely something is, and how sure you are.

Or type a line above, such as
P(Rain) = 0.3 ± 0.1"""
_NONE_SELECTED = "No statement is about this yet.\n\nPress “From menus…” to make one."
_NONE_FOUND = "No statement matches the search."


class StatementsPanel(QWidget):
    def __init__(self, document: Document, live: Live, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._known: set[int] = set()
        self._last_source = ""
        self.search = QLineEdit()
        self.entry = NotationField("New statement", document, Feedback(self))
        self.build_button = QPushButton(theme.icon("plus"), "From menus…")
        self.showing = Paragraph()
        self.show_all = QToolButton()
        self.list = CardList(document, live, after=self.show_all)
        self.empty = Paragraph("faint")
        self._column = QVBoxLayout(self)
        self._dress()
        self._lay_out()
        self._connect()
        self._start_afresh()

    def focus_entry(self) -> None:
        self.entry.setFocus(Qt.FocusReason.OtherFocusReason)

    def open_builder(self) -> Builder:
        """A form for a new statement about what is selected."""
        builder = self._open(Builder(self._document, None, self))
        builder.source.setEditText(self._last_source)
        builder.accepted.connect(self._remember_source)
        return builder

    def card(self, id: int) -> Card:
        """Scroll to a statement, whatever the filter."""
        if id not in self.list.ids:
            self._list({*self.list.ids, id})
        self._column.activate()  # the lines above the list may just have changed its height
        return self.list.reveal(id)

    def _dress(self) -> None:
        self.setMinimumWidth(330)
        self.search.setPlaceholderText("Search")
        self.search.setAccessibleName("Search the statements")
        self.search.setClearButtonEnabled(True)
        self.search.addAction(theme.icon("magnify", "faint"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setMaximumWidth(190)
        self.entry.setPlaceholderText("Type, such as P(B | A) = 0.8 ± 0.1")
        self.entry.setToolTip(_ENTRY_TIP)
        self.build_button.setToolTip("Make a statement from menus, with no notation")
        self.show_all.setText("Show all")
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.empty.setMargin(24)

    def _lay_out(self) -> None:
        layout = self._column
        layout.setContentsMargins(8, 6, 8, 6)
        layout.setSpacing(5)
        layout.addLayout(_row(panel_heading("Statements"), self.search))
        layout.addLayout(_row(self.entry, self.build_button))
        layout.addWidget(self.entry.feedback)
        layout.addLayout(_row(self.showing, self.show_all))
        layout.addWidget(self.list, stretch=1)
        layout.addWidget(self.empty, stretch=1)
        self.showing.setAlignment(Qt.AlignmentFlag.AlignVCenter)

    def _connect(self) -> None:
        self._document.changed.connect(self._follow_study)
        self._document.opened.connect(self._start_afresh)
        self._document.selection_changed.connect(self._refilter)
        self._document.statement_wanted.connect(self._point_out)
        self.search.textChanged.connect(self._refilter)
        self.entry.returnPressed.connect(self.entry.apply)
        self.build_button.clicked.connect(self.open_builder)
        self.show_all.clicked.connect(self._lift_filter)
        self.list.form_wanted.connect(self._open_form)

    def _start_afresh(self) -> None:
        self._known = {statement.id for statement in self._document.study.statements}
        self.list.show_statements(())
        self.search.clear()
        self._refilter()

    def _follow_study(self) -> None:
        """No card leaves the list because it was edited, and a new one joins it whatever the filter."""
        new = [statement.id for statement in self._document.study.statements if statement.id not in self._known]
        self._known = {statement.id for statement in self._document.study.statements}
        self._list({*self.list.ids, *new})
        if new:
            self._point_out(new[0])
        if self.entry.unfinished:
            self.entry.show_preview()

    def _refilter(self) -> None:
        self._list({id for id, card in self.list.cards.items() if card.unfinished}, from_top=True)
        self.list.highlight(None)

    def _list(self, kept: set[int], from_top: bool = False) -> None:
        statements, filter = self._document.study.statements, Filter(self._document.selection, self.search.text())
        passing = {statement.id for statement in statements if filter.passes(statement)}
        ids = [statement.id for statement in statements if statement.id in passing or statement.id in kept]
        filtered = bool(filter and statements)
        self.showing.say(filter.summary(len(passing), len(statements), len(ids) - len(passing)) if filtered else "")
        self.show_all.setVisible(filtered)
        why_empty = _NO_STATEMENTS if not statements else _NONE_FOUND if filter.search.strip() else _NONE_SELECTED
        self.empty.say("" if ids else why_empty)
        self.list.show_statements(ids, from_top)
        self.list.setVisible(bool(ids))

    def _lift_filter(self) -> None:
        self.search.clear()
        self._document.select(Selection())

    def _point_out(self, id: int) -> None:
        if self._document.study.has_statement(id):
            self.card(id)
            self.list.highlight(id)

    def _open_form(self, id: int) -> None:
        self._open(Builder(self._document, self._document.study.statement(id), self))

    def _open(self, builder: Builder) -> Builder:
        builder.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        builder.open()
        return builder

    def _remember_source(self) -> None:
        """An expert usually makes several statements in a row."""
        self._last_source = self._document.study.statements[-1].source


def _row(stretching: QWidget, other: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.addWidget(stretching, stretch=1)
    row.addWidget(other)
    return row
