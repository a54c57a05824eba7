"""How the window's commands get on with the control that has the focus."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QUndoStack
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QWidget


def commit_typing(window: QWidget) -> None:
    """Fields hand their text to the study when they lose the focus, which Ctrl+S alone would not make them do."""
    if field := window.focusWidget():
        field.clearFocus()
        if field.isVisible() and window.focusWidget() is None:
            field.setFocus()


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
