"""Ask for the settings of a random study, and make it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QCheckBox, QDialog, QFormLayout, QSpinBox, QWidget

from elicit.errors import InputError
from elicit.experiments.random_study import MOST_CASES, MOST_LINES, MOST_VARIABLES, random_study
from elicit.formats import text

from ..dialogs import answers
from ..widgets.feedback import Feedback
from ..widgets.indicators import outline
from ..widgets.labels import wrapped_label

_WHAT = (
    "A study to experiment with, like the last test of Paaß (1990). All its numbers are invented: they are counts "
    "drawn from a random network. The same settings always give the same study."
)
_SETTINGS = {
    "seed": ("&Seed", 0, 999_999_999, 1),
    "variables": ("&Variables", 2, MOST_VARIABLES, 40),
    "statements": ("S&tatements", 1, MOST_LINES, 400),
    "cases": ("Cas&es behind each statement", 1, MOST_CASES, 50),
    "planted": ("Planted errors: &wrong on purpose", 0, MOST_LINES, 0),
    "queries": ("Pinned &queries", 0, MOST_LINES, 20),
}
"""Each has its label, its least and greatest value, and its first."""


class RandomDialog(QDialog):
    made = Signal(object)
    """The study."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New random study")
        self.numbers: dict[str, QSpinBox] = {}
        self.graph = QCheckBox("Draw the network’s &links")
        self.graph.setChecked(True)
        outline(self.graph)
        self.feedback = Feedback(self)
        form = QFormLayout(self)
        form.addRow(wrapped_label(_WHAT))
        for name, (label, least, most, first) in _SETTINGS.items():
            box = self.numbers[name] = QSpinBox(minimum=least, maximum=most)
            box.setValue(first)
            box.setAccessibleName(label.replace("&", ""))
            box.valueChanged.connect(self.feedback.clear)
            form.addRow(label, box)
        form.addRow(self.graph)
        form.addRow(
            wrapped_label("Without them, the statements imply a dense graph, which is slow to sample.", faint=True)
        )
        form.addRow(self.feedback)
        form.addRow(answers(self))
        self.resize(460, self.heightForWidth(460))

    def accept(self) -> None:
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            numbers = {name: box.value() for name, box in self.numbers.items()}
            study = text.read(random_study(graph=self.graph.isChecked(), **numbers).text)
        except InputError as error:
            self.feedback.show_error(error)
            self.resize(self.width(), self.heightForWidth(self.width()))
            return
        finally:
            QApplication.restoreOverrideCursor()
        super().accept()
        self.made.emit(study)
