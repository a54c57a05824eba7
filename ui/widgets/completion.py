"""The list of suggestions under a line of notation. Tab takes one; Enter does so only after the arrow keys chose it."""

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QCompleter, QLineEdit

from ..document import Document
from .field import before_cursor, to_qt
from .suggestions import suggest

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_CURSOR_KEYS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Home, Qt.Key.Key_End)


class Completion(QCompleter):
    def __init__(self, edit: QLineEdit, document: Document) -> None:
        super().__init__(edit)
        self._document = document
        self._start = 0
        self._options = QStringListModel(self)
        self.setModel(self._options)
        self.setWidget(edit)
        self.activated.connect(self._insert)
        edit.textEdited.connect(self._follow_typing)

    @property
    def _edit(self) -> QLineEdit:
        edit = self.widget()
        assert isinstance(edit, QLineEdit)
        return edit

    @property
    def _list(self) -> QAbstractItemView:
        popup = self.popup()
        assert popup
        return popup

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """QCompleter watches both the line and the list."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and self._handles(event):
            return True
        return super().eventFilter(watched, event)

    def _handles(self, event: QKeyEvent) -> bool:
        key = event.key()
        if key == Qt.Key.Key_Space and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
            self._offer()
            return True
        if not self._list.isVisible():
            return False
        chosen = self._list.currentIndex().data()
        if key == Qt.Key.Key_Tab or (key in _ENTER and chosen):
            self._insert(chosen or self._options.stringList()[0])
        elif key in _ENTER:
            self._list.hide()
            self._edit.event(event)
        elif key == Qt.Key.Key_Escape:
            self._list.hide()
        else:
            if key in _CURSOR_KEYS:
                self._list.hide()
                self._edit.event(event)
            return key in _CURSOR_KEYS
        return True

    def _follow_typing(self, text: str) -> None:
        typed = before_cursor(self._edit)
        if typed.strip() and not text[len(typed) :][:1].isalnum():
            self._offer()
        else:
            self._list.hide()

    def _offer(self) -> None:
        typed = before_cursor(self._edit)
        start, texts = suggest(typed, self._document.shown)
        self._start = to_qt(typed, start)
        self._options.setStringList(texts)
        if not texts:
            self._list.hide()
            return
        place = self._edit.rect()
        place.setLeft(max(0, self._edit.cursorRect().x() - self._edit.fontMetrics().horizontalAdvance(typed[start:])))
        place.setWidth(min(max(self._list.sizeHintForColumn(0) + 32, 110), 360))
        self.complete(place)

    def _insert(self, text: str) -> None:
        self._list.hide()
        self._edit.setSelection(self._start, self._edit.cursorPosition() - self._start)
        self._edit.insert(text)
        if not text.endswith((" ", "(", "{", "[")):
            self._list.hide()  # a finished name must not bring up the longer names that start with it
