"""Choose whom a questionnaire is for and how long it is, see its questions, and write it."""

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QSpinBox, QWidget

from elicit.errors import InputError
from elicit.language.questions import question
from elicit.questionnaire import choosing, form, writing
from elicit.study.expressions import Measure
from elicit.study.names import tidy

from ..dialogs import Button, answers
from ..document import Document
from ..exports.naming import suggestion
from ..prompts import file_to_write
from ..saving import write_or_warn
from ..widgets.focus_ring import reading_box
from ..widgets.labels import wrapped_label

_WHAT = (
    "A workbook that an expert fills in without Elicit. It shows nobody’s judgments. When a copy comes back, drop it "
    "on the window, or choose File > Add judgments from files."
)
_WORDING = "The questions use the wording that is set under Experts > Interview an expert."


class QuestionnaireDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Write a questionnaire")
        self._document, self._questions = document, list[Measure]()
        self.title = QLineEdit("Questionnaire")
        self.expert = QComboBox(editable=True)
        self.expert.addItems([] if document.names_hidden else [expert.name for expert in document.study.experts])
        self.expert.setCurrentIndex(-1)
        if field := self.expert.lineEdit():
            field.setPlaceholderText("Anyone: they type their own name")
        self.length = QSpinBox(minimum=1, maximum=form.MOST_QUESTIONS, value=choosing.USUAL_LENGTH)
        self.questions = reading_box("The questions")
        buttons = answers(self, Button.Save | Button.Cancel)
        self.save = buttons.button(Button.Save)
        self.save.setText("&Save…")
        rows = QFormLayout(self)
        rows.addRow(wrapped_label(_WHAT))
        for label, widget in (("&Title", self.title), ("&For", self.expert), ("Questions, at &most", self.length)):
            rows.addRow(label, widget)
        for whole in (self.questions, wrapped_label(_WORDING, faint=True), buttons):
            rows.addRow(whole)
        self.expert.currentTextChanged.connect(self._choose)
        self.length.valueChanged.connect(self._choose)
        self._choose()
        self.resize(640, 520)

    def accept(self) -> None:
        document, expert = self._document, tidy(self.expert.currentText())
        suggested = suggestion(document.path, "questions.xlsx", document.names_hidden)
        path = file_to_write(self, "Save the questionnaire", suggested, {"Excel workbooks": ".xlsx"})
        if path and write_or_warn(
            self, path, writing.write(document.study, self._questions, expert, self.title.text())
        ):
            document.message.emit(f"Saved {path.name}")
            super().accept()

    def _choose(self) -> None:
        study = self._document.study
        try:
            self._questions = choosing.chosen(study, tidy(self.expert.currentText()), self.length.value())
            lines = [f"{place}. {question(measure, study)}" for place, measure in enumerate(self._questions, 1)]
        except InputError as error:
            self._questions, lines = [], [error.cause, error.fix]
        self.questions.setPlainText("\n".join(lines))
        self.save.setEnabled(bool(self._questions))
