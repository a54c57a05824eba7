"""Answer the window's dialogs as a user would, with the mouse and the keys."""

from contextlib import contextmanager

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLineEdit, QMessageBox


@contextmanager
def answering(*answers, passing=()):
    """Each answer takes the next modal dialog. A dialog too many or too few fails the test, and never hangs it.

    Dialogs of the `passing` class close by themselves, perhaps before anyone has seen them.
    """
    waiting, faults = list(answers), []

    def look():
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, passing):
            return
        try:
            QApplication.processEvents()  # until the dialog has been activated, keys may go astray
            assert waiting, f"an unexpected dialog: {words(dialog)}"
            waiting.pop(0)(dialog)
            assert not dialog.isVisible(), f"the answer did not close the dialog: {words(dialog)}"
        except Exception as fault:
            faults.append(fault)
            QDialog.reject(dialog)  # its own might ask a question

    timer = QTimer(interval=5)
    timer.timeout.connect(look)
    timer.start()
    try:
        yield
        for _ in range(200):
            if waiting:
                QTest.qWait(10)
        look()
    finally:
        timer.stop()
    if faults:
        raise faults[0]
    assert not waiting, "a dialog did not appear"


def words(dialog):
    if not isinstance(dialog, QMessageBox):
        return dialog.windowTitle()
    return QTextDocumentFragment.fromHtml(dialog.text() + dialog.informativeText()).toPlainText()


def click(label, *expected):
    """Press a message's button, having checked that the message says all that is expected."""

    def answer(box):
        for part in expected:
            assert part in words(box)
        (button,) = (button for button in box.buttons() if button.text().replace("&", "") == label)
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)

    return answer


def name_file(path, offered=None):
    def answer(dialog):
        assert isinstance(dialog, QFileDialog), words(dialog)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        assert offered in (None, field.text())
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)

    return answer


def escape(dialog):
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
