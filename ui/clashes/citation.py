"""A statement in plain words, as a button that finds it in the list."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QVBoxLayout

from elicit.language.words import number_words
from elicit.study.model import Statement

from .. import theme
from ..document import Document
from ..widgets.fonts import small
from ..widgets.labels import wrapped_label
from ..widgets.painting import draw_box


class Citation(QAbstractButton):
    """Take the statement from `document.shown`."""

    def __init__(self, statement: Statement, document: Document) -> None:
        super().__init__()
        self.id, self._document = statement.id, document
        sentence = statement.claim.sentence()
        details = [statement.source, "assumed" * statement.assumed, statement.claim.reliability_label()]
        if (weight := document.shown.panel.expert(statement.source).weight) != 1:
            details.append(f"weight {number_words(weight)}")
        self.sentence, self.details = wrapped_label(sentence), wrapped_label(" · ".join(filter(None, details)), True)
        self.details.setFont(small(self.font()))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 4)
        layout.setSpacing(0)
        layout.addWidget(self.sentence)
        layout.addWidget(self.details)
        self.setAccessibleName(f"{sentence} {self.details.text()}")
        self.setToolTip("Show it among the statements")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(self._find)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        with QPainter(self) as painter:
            edge = colours.accent if self.hasFocus() or self.underMouse() else colours.border
            draw_box(painter, QRectF(self.rect()), colours.card, edge)

    def _find(self) -> None:
        self._document.statement_wanted.emit(self.id)
