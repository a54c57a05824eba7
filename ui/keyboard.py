"""Where Qt by itself would give a key to the wrong control, or not show which has it."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QUndoStack
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QMenu, QMenuBar, QWidget


class VisibleFocus(QObject):
    """Qt marks the focus only if Tab or a mnemonic has moved it. A command that moves it has to show where, too."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._mark)

    def _mark(self, old: QWidget | None, new: QWidget | None) -> None:
        if new and not QApplication.mouseButtons():
            new.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)


class MenuLetters(QObject):
    """In the menus a letter chooses an entry. Qt would give it to the command of the graph that has it as its key."""

    def __init__(self, bar: QMenuBar) -> None:
        super().__init__(bar)
        for widget in (bar, *bar.findChildren(QMenu)):
            widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        event.setAccepted(event.text().isalpha() and not event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier)
        return event.isAccepted()


class UndoKeys(QObject):
    """A text field claims the undo keys even with no typing to undo. This hands them on to the study."""

    def __init__(self, history: QUndoStack, window: QWidget) -> None:
        super().__init__(window)
        self._history = history
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if isinstance(new, QLineEdit | QAbstractSpinBox | QComboBox) and new.window() is self.parent():
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        field = watched if isinstance(watched, QLineEdit) else watched.findChild(QLineEdit)
        if field is None:
            return False
        if event.matches(QKeySequence.StandardKey.Undo):
            return not (field.text() and field.isModified() and field.isUndoAvailable())
        if event.matches(QKeySequence.StandardKey.Redo):
            return self._history.canRedo() and not (field.text() and field.isRedoAvailable())
        return False
