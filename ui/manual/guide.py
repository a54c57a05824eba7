"""A page on how to read the window."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QMainWindow, QTextBrowser, QVBoxLayout

from ..dialogs import Button, answers, size_that_fits
from .guide_page import page


class Guide(QDialog):
    """Not modal, so that it can stay open while one tries what it says."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("How to read this")
        self.resize(size_that_fits(QSize(620, 600), window))
        self.page = QTextBrowser()
        self.page.setAccessibleName("How to read this")
        self.page.document().setDocumentMargin(16)
        self.page.setHtml(page(window.menuBar()))
        layout = QVBoxLayout(self)
        layout.addWidget(self.page)
        layout.addWidget(answers(self, Button.Close))
