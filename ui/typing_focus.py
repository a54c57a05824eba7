"""What a command has to do about the text field that has the focus."""

from PySide6.QtWidgets import QWidget


def commit_typing(window: QWidget) -> None:
    """Fields hand their text to the study when they lose the focus, which Ctrl+S alone would not make them do."""
    if field := window.focusWidget():
        field.clearFocus()
        if field.isVisible() and window.focusWidget() is None:
            field.setFocus()
