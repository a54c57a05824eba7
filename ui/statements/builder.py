"""The dialog that makes or changes a statement with no notation. Each kind's own part is in `forms`."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFrame, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.evidence.reading import read_claim
from elicit.language.cursor import Cursor
from elicit.language.questions import question
from elicit.language.scope import Scope
from elicit.study import names
from elicit.study.expressions import Measure, Probability, Quantity
from elicit.study.model import Statement, Variable

from ..document import Document
from ..widgets.buttons import Tick
from ..widgets.dialogs import drop_stock_icons
from ..widgets.feedback import Feedback
from ..widgets.field import Field
from ..widgets.fonts import styled
from ..widgets.labels import Paragraph
from . import preview
from .events import EventMenus
from .forms import FORMS, form_for
from .forms.base import Form
from .forms.chance import ChanceForm
from .forms.measurement import MeasurementForm
from .hints import ASSUMING, ASSUMPTION
from .lines import Lines, order_tabs
from .menus import Menu, StatesMenu, TermRow
from .new_variable import NewVariable
from .number import Unfinished
from .quantities import MeasureMenus
from .rewording import error_for_a_form, for_a_form
from .subject import Subject, suggested_subject

_WIDTH, _TALLEST = 620, 520


class Builder(QDialog):
    """Changes `statement`, one of the shown study, or with None adds one about what is selected.

    A form that is left keeps what it holds.
    """

    def __init__(self, document: Document, statement: Statement | None, parent: QWidget) -> None:
        super().__init__(parent)
        study, first = document.study, form_for(statement) if statement else FORMS[0]
        self._document, self._old = document, statement
        self._kinds = list(dict.fromkeys([*FORMS, first]))
        self._forms: dict[type[Form], Form] = {}
        self._page, self._middle, self._scroll = Lines(), Lines(), QScrollArea()
        sources = [expert.name for expert in document.shown.experts]
        if document.names_hidden:
            sources.sort(key=names.name_order)
        self.question = Paragraph()
        self.source = Menu("Who says it", sources, "An expert, a report or a data set")
        self.kind = Menu("Kind of statement", (kind.title for kind in self._kinds))
        self.form = self._form(first, Subject() if statement else suggested_subject(document.selection, study))
        self.assumed = Tick(ASSUMPTION)
        self.note = QLineEdit()
        self.feedback = Feedback(self)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self.buttons.addButton("Change" if statement else "Add", QDialogButtonBox.ButtonRole.AcceptRole)
        self.new_variable = self.buttons.addButton("New &variable…", QDialogButtonBox.ButtonRole.ResetRole)
        self.new_variable.setAutoDefault(False)
        self.new_variable.setToolTip("One with several states, such as grades, or a numeric one.")
        drop_stock_icons(self.buttons)
        self.setWindowTitle("Change the statement" if statement else "New statement")
        self._fill(statement)
        self._lay_out()
        self._connect()
        self._refresh()

    def ask_for(self, quantity: Quantity) -> None:
        """Put its question, set the menus to this quantity, and put the cursor where its value goes."""
        self.question.say(question(quantity, self._document.study) if isinstance(quantity, Measure) else "")
        self.kind.setCurrentIndex(
            self._kinds.index(ChanceForm if isinstance(quantity, Probability) else MeasurementForm)
        )
        assert isinstance(self.form, ChanceForm | MeasurementForm)
        field = self.form.ask_for(quantity)
        field.setFocus()
        field.selectAll()
        self._refresh()

    def accept(self) -> None:
        self.confirm.setFocus()
        for field in self._unfinished_fields():
            field.submit()  # losing the focus does that only while this is the active window
        result = self._refresh()
        if refused := self._unfinished_fields():
            refused[0].setFocus()
        elif result:
            self._document.edit(result.label, result.study)
            super().accept()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Grow with the form, which scrolls only when it would outgrow a small screen."""
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit()
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        """It grows downwards, which must not take its buttons off the screen."""
        super().resizeEvent(event)
        room, frame = self.screen().availableGeometry(), self.frameGeometry()
        if self.isVisible() and frame.bottom() > room.bottom():
            self.move(frame.left(), max(room.top(), room.bottom() - frame.height()))

    def _form(self, kind: type[Form], subject: Subject) -> Form:
        if kind not in self._forms:
            self._forms[kind] = kind(self._document.study, subject)
            self._middle.add_part(self._forms[kind])
        return self._forms[kind]

    def _fill(self, statement: Statement | None) -> None:
        self.kind.setCurrentIndex(self._kinds.index(type(self.form)))
        self.kind.setMaxVisibleItems(len(self._kinds))
        self.source.choose(statement.source if statement else "")
        self.note.setPlaceholderText("The reason, or where the number comes from")
        self.note.setAccessibleName("Note")
        self.assumed.setAccessibleName(ASSUMPTION)
        self.assumed.setToolTip(ASSUMING)
        if statement:
            self.form.load(statement.claim)
            self.assumed.setChecked(statement.assumed)
            self.note.setText(statement.note)

    def _lay_out(self) -> None:
        page = self._page
        self.question.setFont(styled(self.font(), bold=True))
        page.add_part(self.question)
        page.add("Who says it", self.source)
        page.add("They give", self.kind)
        page.add_part(self._middle)
        page.add("Note", self.note)
        self._assumption = page.add("", self.assumed)
        page.end()
        self._scroll.setWidget(page)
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
        self._page.changed.connect(self._refresh)
        self.assumed.toggled.connect(self._refresh)
        self.kind.currentIndexChanged.connect(self._change_form)
        self.new_variable.clicked.connect(self._ask_for_variable)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._document.opened.connect(self.reject)
        self._document.names_changed.connect(self.reject)

    def _fit(self) -> None:
        page = self._page
        self._scroll.setMinimumHeight(min(max(page.heightForWidth(_WIDTH), page.minimumSizeHint().height()), _TALLEST))
        order_tabs(page, self.confirm)

    def _change_form(self, index: int) -> None:
        self.form.hide()
        self.form = self._form(self._kinds[index], self.form.subject)
        self.form.show()

    def _ask_for_variable(self) -> None:
        """A name that was typed into the form, and that the study does not have, is probably the one meant."""
        typed = (row.variable.currentText().strip() for row in self._shown_rows())
        name = next((name for name in typed if name and not self._document.study.has_variable(name)), "")
        dialog = NewVariable(self._document, name, bool(self._shown_averages()), self)
        dialog.added.connect(self._offer)
        dialog.open()

    def _offer(self, new: Variable) -> None:
        """Every form's menus get the variable. If the one in view does not name it yet, it is chosen there."""
        for part in self.findChildren(QWidget):
            if isinstance(part, EventMenus | StatesMenu | MeasureMenus):
                part.offer(self._document.study, new)
        menus = [row.variable for row in self._shown_rows()]
        averages = self._shown_averages() if new.range else []
        places = [menu for menu in menus if not menu.currentText().strip()] + averages
        if places and not any(names.fold(menu.currentText()) == names.fold(new.name) for menu in menus + averages):
            places[0].choose(new.name)
        self._refresh()
        self.feedback.aside.say(f"{new.name} has been added, and is now in the menus. {self.feedback.aside.text()}")

    def _unfinished_fields(self) -> list[Field]:
        return [field for field in self.form.findChildren(Field) if field.unfinished and field.isVisible()]

    def _shown_averages(self) -> list[Menu]:
        return [menus.variable for menus in self.form.findChildren(MeasureMenus) if menus.variable.isVisible()]

    def _shown_rows(self) -> list[TermRow]:
        return [row for row in self.form.findChildren(TermRow) if row.isVisible()]

    def _refresh(self) -> preview.Preview | None:
        result = None
        try:
            result = self._read()
            self.feedback.show_meaning(result.meaning, result.new_variables, map(for_a_form, result.warnings))
        except Unfinished as hint:
            self.feedback.show_hint(str(hint))
        except InputError as error:
            self.feedback.show_error(error_for_a_form(error))
        self.confirm.setEnabled(result is not None)
        self._assumption.setVisible(self.form.can_be_assumed)
        return result

    def _read(self) -> preview.Preview:
        study, old = self._document.shown, self._old
        scope = Scope(study.variables)
        claim = self.form.read(scope)
        text = old.text if old and old.claim == claim and self.form.takes(old) else self.form.text(claim)
        read_claim(Cursor(text, scope))  # so that a form accepts just what a file may hold, with the same warnings
        statement = replace(
            old or Statement(claim, text),
            claim=claim,
            text=text,
            source=names.tidy(self.source.currentText()),
            note=self.note.text().strip(),
            assumed=self.assumed.isChecked() and self.form.can_be_assumed,
        )
        return preview.of_statement(study, statement, scope).for_study(self._document.study, study)
