"""Ask for a result from menus, with no notation."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QVBoxLayout, QWidget

from elicit.errors import InputError
from elicit.language.notation import quantity_text
from elicit.language.scope import Scope
from elicit.language.words import quantity_words
from elicit.study.model import Query

from ..dialogs import answers
from ..document import Document
from ..statements.lines import order_tabs
from ..statements.number import Unfinished
from ..statements.quantities import QuantityMenus
from ..statements.rewording import error_for_a_form, for_a_question
from ..statements.subject import suggested_subject
from ..widgets.feedback import Feedback
from .questions import read_question

_WIDTH = 620


class QueryDialog(QDialog):
    asked = Signal(Query)

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._study = document.study
        self.setWindowTitle("Ask for a result")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.menus = QuantityMenus(self._study, suggested_subject(document.selection, self._study))
        self.feedback = Feedback(self)
        self.buttons = answers(self, QDialogButtonBox.StandardButton.Cancel)
        self.confirm = self.buttons.addButton("Show it", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out()
        self.menus.changed.connect(self._refresh)
        self.menus.installEventFilter(self)
        document.changed.connect(self.reject)
        self._refresh()

    def accept(self) -> None:
        if query := self._refresh():
            super().accept()
            self.asked.emit(query)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            order_tabs(self.menus, self.confirm)
        return False

    def _lay_out(self) -> None:
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.menus.setFixedWidth(_WIDTH)
        self.feedback.setMinimumHeight(3 * self.fontMetrics().height())
        for part in (self.menus, self.feedback, self.buttons):
            layout.addWidget(part)
        self.confirm.setDefault(True)

    def _refresh(self) -> Query | None:
        query = None
        try:
            query, notices = read_question(quantity_text(self.menus.read(Scope(self._study.variables))), self._study)
            self.feedback.show_meaning(f"What is {quantity_words(query.quantity)}?", "", notices)
        except Unfinished as hint:
            self.feedback.show_hint(for_a_question(str(hint)))
        except InputError as error:
            self.feedback.show_error(error_for_a_form(error))
        self.confirm.setEnabled(query is not None)
        return query
