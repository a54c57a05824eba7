"""Shows what a network holds and what is left out, and asks how reliable its numbers are."""

from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QHBoxLayout,
    QRadioButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from elicit.evidence.reliability import Reliability
from elicit.formats.networks import kinds, wording
from elicit.formats.networks.conversion import as_study
from elicit.formats.networks.model import Network
from elicit.study.model import Study

from ..dialogs import Button, answers
from ..widgets.focus_ring import reading_box
from ..widgets.indicators import outline
from ..widgets.labels import panel_heading, wrapped_label

_EXAMPLES = (0.3, 0.01)


def ask(data: bytes, path: Path, parent: QWidget) -> Study | None:
    """None if the user calls it off. Raises InputError."""
    network = kinds.parse(data, path)
    dialog = NetworkDialog(network, path.name, parent)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return as_study(network, dialog.chosen_cases, dialog.zeros.isChecked()) if accepted else None


class NetworkDialog(QDialog):
    def __init__(self, network: Network, name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Open the network {name}")
        self._network = network
        self.usual = QRadioButton("Each number is good to &within 0.1, or half its size if that is less")
        self.counted = QRadioButton("Each row is as if &counted in")
        self.cases = QSpinBox(minimum=1, maximum=1_000_000_000, value=100, suffix=" cases")
        self.cases.setAccessibleName("Cases for each row")
        self.cases.setGroupSeparatorShown(True)
        self.zeros = QCheckBox("A probability of exactly 0 means &impossible")
        self.examples = wrapped_label(faint=True)
        self.remarks = reading_box("What to know about this network")
        self.buttons = answers(self, Button.Open | Button.Cancel)
        self._arrange()
        self.usual.setChecked(True)
        self.cases.valueChanged.connect(self.counted.click)
        for signal in (self.counted.toggled, self.cases.valueChanged, self.zeros.toggled):
            signal.connect(self._explain)
        self._explain()
        self.resize(600, 380)

    @property
    def chosen_cases(self) -> int | None:
        return self.cases.value() if self.counted.isChecked() else None

    def _arrange(self) -> None:
        outline(self.usual, self.counted, self.zeros)
        counting = QHBoxLayout()
        counting.addWidget(self.counted)
        counting.addWidget(self.cases)
        counting.addStretch()
        layout = QVBoxLayout(self)
        layout.addWidget(wrapped_label(f"It has {wording.summary(self._network)}. Each row becomes a statement."))
        layout.addSpacing(6)
        layout.addWidget(panel_heading("How reliable are its numbers?"))
        layout.addWidget(self.usual)
        layout.addLayout(counting)
        for widget in (self.examples, self.zeros, self.remarks, self.buttons):
            layout.addWidget(widget)
        self.zeros.setVisible(0 in wording.numbers_in(self._network))

    def _explain(self) -> None:
        reliability = Reliability(cases=self.chosen_cases)
        self.examples.setText("\n".join(f"{v} becomes {v} {reliability.label([v])}." for v in _EXAMPLES))
        lifted = wording.lifted(self._network, self.chosen_cases, self.zeros.isChecked())
        self.remarks.setPlainText("\n\n".join([*wording.remarks(self._network), *lifted]) or "Nothing is left out.")
