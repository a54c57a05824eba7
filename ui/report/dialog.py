"""Ask how the report is to be, write it in the background, and offer to open it."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from elicit import __version__
from elicit.exports.hiding import IN_NOTES, has_notes
from elicit.report.compose import Render, rendered, title_for
from elicit.report.content import Report
from elicit.report.material import Settings
from elicit.report.web import as_html

from .. import bundled, prompts
from ..dialogs import Button, answers
from ..document import Document
from ..exports.naming import suggestion
from ..sampling.live import Live
from ..sampling.tasks import Task
from ..saving import write_or_warn
from ..widgets.indicators import outline
from ..widgets.labels import Paragraph, wrapped_label
from ..widgets.progress import TaskLine
from .pdf import as_pdf


class _Format(NamedTuple):
    label: str
    suffix: str
    render: Render


_WIDTH = 500
_FORMATS = (_Format("PDF", ".pdf", as_pdf), _Format("Web page", ".html", as_html))
_WHAT = (
    "The graph, the findings, the conflicts and every statement, in plain words. The study is sampled afresh, so a "
    "last digit may differ from the window’s."
)
_UNSETTLED = "The results did not settle, and the report says so. “elicit report --max-seconds” can allow more time."


class ReportDialog(QDialog):
    def __init__(self, document: Document, live: Live, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Write a report")
        self._document, self._offered = document, ""
        self._path: Path | None = None
        self.task = Task[tuple[Report, bytes]](live)
        self.title, self.format = QLineEdit(), QComboBox()
        self.format.addItems([f"{each.label} ({each.suffix})" for each in _FORMATS])
        self.hide_names = QCheckBox("&Hide the names of the experts and groups")
        outline(self.hide_names)
        self.caution = Paragraph("stated")
        self.progress, self.outcome = TaskLine(self.task, "Sampling, and writing the report…"), Paragraph()
        self.buttons = answers(self, Button.Close)
        self.write_button = self.buttons.addButton("&Write…", QDialogButtonBox.ButtonRole.ActionRole)
        self.open_button = self.buttons.addButton("&Open the report", QDialogButtonBox.ButtonRole.ActionRole)
        self._arrange()
        self.hide_names.toggled.connect(self._warn_of_notes)
        self.write_button.clicked.connect(self._choose)
        self.open_button.clicked.connect(self._open)
        self.progress.again.connect(self._choose)
        self.task.progressed.connect(self._follow)
        self.task.finished.connect(self._save)
        self.finished.connect(self.task.cancel)
        document.opened.connect(self._forget)

    def ask(self) -> None:
        """A title that was typed stays for as long as the study is open."""
        path = self._document.path
        offered = bundled.title(path) if path and bundled.is_example(path) else title_for(path)
        if self.title.text() in ("", self._offered):
            self.title.setText(offered)
        self._offered = offered
        self.hide_names.setChecked(self._document.names_hidden)
        self._warn_of_notes()
        self._say("")
        self.title.selectAll()
        self.title.setFocus()
        self.open()

    def _arrange(self) -> None:
        self._form = QWidget()
        form = QFormLayout(self._form)
        form.setContentsMargins(0, 4, 0, 4)
        form.addRow("&Title", self.title)
        form.addRow("&Format", self.format)
        form.addRow("", self.hide_names)
        layout = QVBoxLayout(self)
        for widget in (wrapped_label(_WHAT), self._form, self.caution, self.progress, self.outcome):
            layout.addWidget(widget)
        layout.addStretch()
        layout.addWidget(self.buttons)
        self.resize(_WIDTH, self.heightForWidth(_WIDTH) + 3 * self.fontMetrics().height())

    def _warn_of_notes(self) -> None:
        self.caution.say(IN_NOTES if self.hide_names.isChecked() and has_notes(self._document.study) else "")
        self._fit()

    def _choose(self) -> None:
        kinds = {each.label: each.suffix for each in _FORMATS}
        path = prompts.file_to_write(self, "Write the report", self._suggestion(), kinds)
        if path and self._is_the_study(path):
            self._say("That is the study’s own file, which would be lost. Choose another name.")
        elif path:
            self._write(path)

    def _write(self, path: Path) -> None:
        """The name's ending decides the format."""
        chosen = next(each for each in _FORMATS if path.name.lower().endswith(each.suffix))
        self.format.setCurrentIndex(_FORMATS.index(chosen))
        self._path, study = path, self._document.study
        settings = Settings(self.title.text(), __version__, self.hide_names.isChecked())
        self._say("")
        self.task.start(rendered(study, settings, chosen.render), study.prior.name)
        self.progress.button.setFocus(Qt.FocusReason.TabFocusReason)  # what had it is switched off

    def _suggestion(self) -> Path:
        name = f"report{_FORMATS[self.format.currentIndex()].suffix}"
        usual = suggestion(self._document.path, name, self.hide_names.isChecked(), joint="-")
        return self._path.with_name(usual.name) if self._path else usual

    def _is_the_study(self, path: Path) -> bool:
        with suppress(OSError):  # either may not exist
            return self._document.path is not None and path.samefile(self._document.path)
        return False

    def _follow(self) -> None:
        for widget in (self._form, self.write_button):
            widget.setEnabled(not self.task.working)
        self._fit()

    def _save(self) -> None:
        if self.task.result and self._path:
            report, data = self.task.result
            if write_or_warn(self, self._path, data):
                self._say(f"Written to {self._path}" + f"\n{_UNSETTLED}" * bool(report.alert), written=True)
                self.open_button.setFocus()

    def _say(self, text: str, written: bool = False) -> None:
        self.outcome.say(text)
        self.open_button.setVisible(written)
        (self.open_button if written else self.write_button).setDefault(True)
        self._fit()

    def _fit(self) -> None:
        self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))

    def _open(self) -> None:
        if QDesktopServices.openUrl(QUrl.fromLocalFile(str(self._path))):
            self.accept()
        else:
            self._say(f"No program was found to open it. The report is in {self._path}")

    def _forget(self) -> None:
        self._path = None
        self.title.clear()
        self.reject()
