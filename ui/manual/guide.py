"""Help: a page on how to read the window, and the About box."""

from PySide6.QtCore import QSize, qVersion
from PySide6.QtWidgets import QDialog, QMainWindow, QMessageBox, QTextBrowser, QVBoxLayout

from elicit import __version__

from ..dialogs import Button, answers, come_forward, size_that_fits
from .guide_page import page

_ABOUT = """<h3>Elicit {version}</h3>
<p>Reconcile experts’ imprecise and contradictory probabilities, and see which clash.</p>
<p>The method follows Paaß (1990): each statement is a noisy measurement of an unknown distribution.</p>
<p>It uses Qt {qt} through PySide6, under the LGPL version 3, and the Material Design Icons.</p>"""


class Guide(QDialog):
    """Not modal, so that it can stay open while one tries what it says."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._menus = window.menuBar()
        self.setWindowTitle("How to read this")
        self.resize(size_that_fits(QSize(620, 600), window))
        self.page = QTextBrowser()
        self.page.setAccessibleName("How to read this")
        self.page.document().setDocumentMargin(16)
        layout = QVBoxLayout(self)
        layout.addWidget(self.page)
        layout.addWidget(answers(self, Button.Close))

    def open_beside(self) -> None:
        if self.page.document().isEmpty():
            self.page.setHtml(page(self._menus))
        come_forward(self)

    def about(self) -> None:
        QMessageBox.about(self.parentWidget(), "About Elicit", _ABOUT.format(version=__version__, qt=qVersion()))
