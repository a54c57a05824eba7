"""Take in questionnaires that have come back, and ask for what one leaves unclear."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QDialogButtonBox, QInputDialog, QWidget

from elicit.editing.merging import Merged
from elicit.formats import text
from elicit.questionnaire import form, merging
from elicit.questionnaire.copies import Copy
from elicit.study.model import Study
from elicit.study.names import tidy

from ..document import Document
from ..widgets.dialogs import drop_stock_icons
from ..widgets.text import plain_tooltip
from . import outcome

_SCALES = {f"Out of {form.CROWD}, as was asked: 0.5 is 1 in 200": 100, "From 0 to 1: 0.5 is one half": 1}


def open_or_merge(copy: Copy, name: str, document: Document, parent: QWidget) -> Study | None:
    """A copy goes into the open study if it was made from that one. Raises InputError."""
    asked = text.read("\n".join(copy.declarations)).variables
    if 2 * sum(document.study.has_variable(variable.name) for variable in asked) <= len(asked):
        complete = _completed(copy, name, parent)
        return merging.study_of(complete) if complete else None
    if merged := merge(copy, name, document.study, parent):
        outcome.adopt(document, parent, [(name, merged)])
    return None


def merge(copy: Copy, name: str, study: Study, parent: QWidget) -> Merged | None:
    """None if the user calls it off. Raises InputError."""
    complete = _completed(copy, name, parent)
    return merging.merged(study, complete) if complete else None


def _completed(copy: Copy, name: str, parent: QWidget) -> Copy | None:
    while not copy.expert:
        typed = _answer(parent, f"“{name}” does not say who filled it in. Whose answers are these?")
        if typed is None:
            return None
        copy = replace(copy, expert=tidy(typed))
    if copy.doubt:
        chosen = _answer(parent, f"No answer in “{name}” is above 1.\nHow did the expert mean them?", list(_SCALES))
        return replace(copy, scale=_SCALES[chosen]) if chosen else None
    return copy


def _answer(parent: QWidget, question: str, choices: Sequence[str] = ()) -> str | None:
    """Without choices it is typed. None if the user calls it off."""
    dialog = QInputDialog(parent)
    dialog.setWindowTitle("Questionnaire")
    dialog.setLabelText(plain_tooltip(question))
    dialog.setComboBoxItems(choices)
    dialog.setOkButtonText("OK")  # until then it has no buttons
    for box in dialog.findChildren(QDialogButtonBox):
        drop_stock_icons(box)
    answer = dialog.textValue() if dialog.exec() else None
    dialog.deleteLater()
    return answer
