"""The About box."""

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QMessageBox, QWidget

from elicit import __version__

from ..widgets.dialogs import drop_stock_icons

_ABOUT = """<h3>Elicit {version}</h3>
<p>Reconcile experts’ imprecise and contradictory probabilities, and see which clash.</p>
<p>The method follows Paaß (1990): each statement is a noisy measurement of an unknown distribution.</p>
<p>It uses Qt {qt} through PySide6, under the LGPL version 3, and the Material Design Icons.</p>"""


def show_about(window: QWidget) -> None:
    text = _ABOUT.format(version=__version__, qt=qVersion())
    box = QMessageBox(QMessageBox.Icon.NoIcon, "About Elicit", text, QMessageBox.StandardButton.Ok, window)
    box.setIconPixmap(window.windowIcon().pixmap(64))
    drop_stock_icons(box)
    box.finished.connect(box.deleteLater)
    box.open()
