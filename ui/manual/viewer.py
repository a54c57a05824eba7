"""The manual's window: a page, with the contents or a search beside it."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QRect, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QSplitter, QToolButton, QVBoxLayout, QWidget

from elicit.language.words import plural

from ..actions import Command
from ..dialogs import come_forward
from ..widgets.labels import Paragraph
from . import pages, search
from .contents import Contents
from .findings import Findings
from .reader import Reader

_WIDE, _SMALL, _SIDE = QSize(72, 46), QSize(31, 24), 19
"""In lines of text, so that they suit any font."""


class Viewer(QDialog):
    """Not modal, so that it can stay open while one tries what it says."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.pages = pages.read_manual(pages.folder())
        self.reader = Reader(self.pages, pages.folder())
        self.contents, self.findings, self.count = Contents(self.pages), Findings(self.pages), Paragraph("faint")
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.side = QWidget()
        self.back = self._action("Back", self.reader.backward, QKeySequence.StandardKey.Back, "arrow-left")
        self.forward = self._action("Forward", self.reader.forward, QKeySequence.StandardKey.Forward, "arrow-right")
        self.listing = self._action("Show or hide the contents", self._toggle_side, "Ctrl+L", "format-list-bulleted")
        self._action("Search", self._focus_search, "Ctrl+F", "")
        self._arrange()
        self._connect()
        self.reader.open(pages.CONTENTS)

    def open_wide(self) -> None:
        """Where the reader left off."""
        if self.side.isHidden():
            place = QRect(self.pos(), self._sized(_WIDE))
            place.moveCenter(self._window.geometry().center())
            self.setGeometry(place)
        self.side.show()
        self._come_forward()

    def open_small(self, page: str) -> None:
        """In the corner that the main window needs least, to work along with. An open page keeps its place."""
        if not (self.isVisible() and self.side.isHidden()):
            self.side.hide()
            place = QRect(self.pos(), self._sized(_SMALL))
            place.moveBottomRight(self._window.geometry().adjusted(0, 0, -8, -2 * self._line).bottomRight())
            self.setGeometry(place)
        self._come_forward()
        if self.reader.source().path() != page:
            self.reader.open(page)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Down and Enter lead from the search field to what it has found."""
        keys = Qt.Key.Key_Down, Qt.Key.Key_Return, Qt.Key.Key_Enter
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in keys):
            return False
        if self.findings.count():
            self.findings.setCurrentRow(0)
            self.findings.setFocus()
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.search.text():
            self.search.clear()
            self.reader.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.reader.setFocus()
        else:
            super().keyPressEvent(event)

    @property
    def _line(self) -> int:
        return self.fontMetrics().height()

    def _sized(self, lines: QSize) -> QSize:
        return (lines * self._line).boundedTo(self.screen().availableSize() * 0.9)

    def _come_forward(self) -> None:
        come_forward(self)
        self.reader.setFocus()

    def _action(self, text: str, run: Callable[[], object], key: str | QKeySequence.StandardKey, icon: str) -> QAction:
        self.addAction(action := Command(text, run, [key], icon).action(self))
        return action

    def _arrange(self) -> None:
        bar = QHBoxLayout()
        for action in (self.listing, self.back, self.forward):
            button = QToolButton(autoRaise=True)
            button.setDefaultAction(action)
            button.setAccessibleName(action.text())
            bar.addWidget(button)
        bar.addWidget(self.search)
        side = QVBoxLayout(self.side)
        side.setContentsMargins(0, 0, 0, 0)
        for widget in (self.count, self.findings, self.contents):
            side.addWidget(widget)
        self.findings.hide()
        self.side.hide()
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.side)
        splitter.addWidget(self.reader)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([_SIDE * self._line, (_WIDE.width() - _SIDE) * self._line])
        column = QVBoxLayout(self)
        column.addLayout(bar)
        column.addWidget(splitter, 1)

    def _connect(self) -> None:
        self.reader.historyChanged.connect(self._show_place)
        self.contents.chosen.connect(self.reader.open)
        self.findings.chosen.connect(self._open_finding)
        self.search.textChanged.connect(self._seek)
        self.search.installEventFilter(self)

    def _show_place(self) -> None:
        self.back.setEnabled(self.reader.isBackwardAvailable())
        self.forward.setEnabled(self.reader.isForwardAvailable())
        self.contents.point_at(self.reader.address)
        self.setWindowTitle(f"{self.pages[self.reader.source().path()].title} – Manual")

    def _toggle_side(self) -> None:
        if self.side.isHidden():
            self.open_wide()
        else:
            self.side.hide()

    def _focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _seek(self, query: str) -> None:
        words = search.words_of(query)
        if words and self.side.isHidden():
            self.open_wide()
            self.search.setFocus()
        self.findings.seek(words)
        self.reader.mark([word for word in words if len(word) > 1])
        self.findings.setVisible(bool(words))
        self.contents.setVisible(not words)
        found = self.findings.count()
        self.count.say("" if not words else plural(found, "section") if found else "No section has all these words.")

    def _open_finding(self, address: str) -> None:
        self.reader.open(address)
        self.reader.show_next_mark()
