"""A form that makes or changes a statement with no notation."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from elicit import editing
from elicit.errors import InputError
from elicit.evidence.binomial import Binomial
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.claim import Claim
from elicit.study.expressions import Is, Probability
from elicit.study.model import Statement

from ..document import Document
from ..widgets.dialogs import drop_stock_icons
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.labels import Paragraph
from . import preview
from .clauses import Clause
from .controls import ClaimControls
from .counted import CountedCases
from .menus import ClauseMenus, Menu
from .subject import Subject, subject_of, suggested_subject

_BLANK = Statement(Binomial(Probability(Is("")), 0.5), "")
_KINDS = ("the chance of one thing", "a chance for each state of a variable")
_BEYOND_MENUS = (
    "What this statement is about is more than menus can say. To change that, edit the notation on its card."
)
_WIDTH, _TALLEST = 580, 480


class Builder(QDialog):
    """Changes `statement`, or with None adds one about what is selected."""

    def __init__(self, document: Document, statement: Statement | None, parent: QWidget) -> None:
        super().__init__(parent)
        study = document.study
        self._document = document
        self._old = statement or _BLANK
        self._claim = self._old.claim
        first = subject_of(self._claim, study) if statement else suggested_subject(document.selection, study)
        subject = first or Subject(Clause(), Clause())
        self._has_menus = first is not None
        # Menus may spell an event differently, so a subject that was never touched stays as it was written.
        self._untouched = subject if statement else None
        sources = dict.fromkeys(other.source for other in study.statements if other.source)
        self.source = Menu("Who says it", sources, "An expert, a report or a data set")
        self.kind = Menu("Kind of statement", _KINDS)
        self.target = ClauseMenus(study, subject.target, required=True)
        self.row = Menu("Variable", (v.name for v in study.variables if not v.is_boolean or v.name == subject.row))
        self.given = ClauseMenus(study, subject.given, required=False)
        self.controls = ClaimControls(self._claim)
        self.counted = CountedCases()
        self.note = QLineEdit(self._old.note)
        self.feedback = Feedback(self)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self.buttons.addButton("Change" if statement else "Add", QDialogButtonBox.ButtonRole.AcceptRole)
        drop_stock_icons(self.buttons)
        self._scroll = QScrollArea()
        self._page = QWidget()
        self._form = QFormLayout(self._page)
        self.setWindowTitle("Change the statement" if statement else "New statement")
        self._fill(subject)
        self._lay_out()
        self._connect()
        self._refresh()

    def accept(self) -> None:
        self.confirm.setFocus()  # which submits a number that is still being typed
        result = self._refresh()
        if refused := [field for field in self.findChildren(Field) if field.unfinished]:
            refused[0].setFocus()
        elif result:
            self._document.edit(result.label, result.study)
            super().accept()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Grow with the form, which scrolls only when it would outgrow a small screen."""
        if event.type() == QEvent.Type.LayoutRequest:
            self._scroll.setMinimumHeight(min(self._page.sizeHint().height(), _TALLEST))
        return False

    @property
    def _subject(self) -> Subject:
        return Subject(
            self.target.clause, self.given.clause, self.row.currentText() if self.kind.currentIndex() else ""
        )

    def _fill(self, subject: Subject) -> None:
        self.source.choose(self._old.source)
        self.kind.setCurrentIndex(bool(subject.row))
        self.row.setCurrentText(subject.row or next((term.variable for term in subject.target.terms), ""))
        self.note.setPlaceholderText("The reason, or where the number comes from")
        self.note.setAccessibleName("Note")

    def _lay_out(self) -> None:
        form, remark = self._form, Paragraph("faint")
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(8)
        form.addRow("Who says it", self.source)
        form.addRow(remark)
        form.addRow("They give", self.kind)
        form.addRow("The chance that", self.target)
        form.addRow("The states of", self.row)
        form.addRow("When", self.given)
        form.addRow("Their estimate", self.controls)
        form.addRow("Cases seen", self.counted)
        form.addRow("Note", self.note)
        remark.say(_BEYOND_MENUS)
        form.setRowVisible(remark, not self._has_menus)
        self._scroll.setWidget(self._page)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setMinimumWidth(_WIDTH)
        self.feedback.setMinimumHeight(4 * self.fontMetrics().height())
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)
        layout = QVBoxLayout(self)
        for widget in (self._scroll, rule, self.feedback, self.buttons):
            layout.addWidget(widget, stretch=widget is self._scroll)
        self.confirm.setDefault(True)  # only now that it is in the dialog does that last

    def _connect(self) -> None:
        self._page.installEventFilter(self)
        for signal in (self.source.currentTextChanged, self.kind.currentIndexChanged, self.row.currentIndexChanged):
            signal.connect(self._refresh)
        self.target.changed.connect(self._refresh)
        self.given.changed.connect(self._refresh)
        self.controls.proposed.connect(self._take_numbers)
        self.counted.proposed.connect(self._take_numbers)
        self.controls.rebuilt.connect(self._order_tabs)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._document.opened.connect(self.reject)

    def _take_numbers(self, claim: Claim) -> None:
        self._claim = claim
        self._refresh()

    def _refresh(self) -> preview.Preview | None:
        self._show_rows()
        result = None
        try:
            result = self._read()
        except InputError as error:
            self.feedback.show_error(error)
        self.controls.follow(self._claim)
        self.counted.follow(self._claim)
        self._form.setRowVisible(self.counted, self.counted.applies)
        self.confirm.setEnabled(result is not None)
        self._order_tabs()
        return result

    def _read(self) -> preview.Preview | None:
        study, subject = self._document.study, self._subject
        if not subject.complete:
            self.feedback.show_hint("Choose a variable on each line, or type the name of a new one.")
            return None
        scope = Scope(study.variables)
        if subject != self._untouched:
            self._untouched = None
            self._claim = subject.claim(scope, self._claim)
        source, note = names.tidy(self.source.currentText()), self.note.text().strip()
        statement = replace(editing.with_claim(self._old, self._claim), source=source, note=note)
        result = preview.of_statement(study, statement, scope)
        self.feedback.show_meaning(*result.words)
        return result

    def _show_rows(self) -> None:
        menus, whole_row = self._has_menus, bool(self.kind.currentIndex())
        self._form.setRowVisible(self.kind, menus and self.row.count() > 0)
        self._form.setRowVisible(self.target, menus and not whole_row)
        self._form.setRowVisible(self.row, menus and whole_row)
        self._form.setRowVisible(self.given, menus)

    def _order_tabs(self) -> None:
        subject = [self.kind, *self.target.tab_stops, self.row, *self.given.tab_stops]
        numbers = [*self.controls.tab_stops, self.counted.field]
        for first, second in pairwise([self.source, *subject, *numbers, self.note, self.confirm]):
            QWidget.setTabOrder(first, second)
