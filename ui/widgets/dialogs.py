"""What all the dialogs share."""

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialogButtonBox, QMessageBox


def drop_stock_icons(box: QDialogButtonBox | QMessageBox) -> None:
    """Qt's own icons match none of the others, and are lost on a dark button."""
    for button in box.buttons():
        button.setIcon(QIcon())
