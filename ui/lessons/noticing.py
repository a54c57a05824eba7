"""What the learner is doing in the window, beyond what the study shows."""

from dataclasses import replace

from PySide6.QtWidgets import QApplication, QWidget

from elicit.study.expressions import Quantity

from ..document import Document
from ..results import questions
from ..statements.slider import Slider
from ..statements.tile import Tile


def asked_quantities(document: Document) -> list[Quantity]:
    """By selecting in the graph, or under "For this case"."""
    study, known = document.study, document.known
    unknown = [name for name in study.states if name not in document.case] if known else []
    in_case = [replace(measure, given=known) for name in unknown for measure in questions.about(study, name).values()]
    return [*questions.selected(study, document.selection), *in_case]


def statement_at(widget: QWidget | None) -> int | None:
    while widget and not isinstance(widget, Tile):
        widget = widget.parentWidget()
    return widget.statement.id if isinstance(widget, Tile) else None


def in_mid_gesture() -> bool:
    focused = QApplication.focusWidget()
    return bool(QApplication.mouseButtons()) or (isinstance(focused, Slider) and focused.held)
