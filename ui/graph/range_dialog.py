"""Make a numeric variable, or change the range of one."""

from elicit import editing
from elicit.language.notation import number_text
from elicit.study.model import Point

from ..widgets.form_dialog import FormDialog
from ..widgets.labels import PlainLabel
from ..widgets.typed_numbers import typed_number
from . import edits
from .view import GraphView

RANGE_ADVICE = (
    "A numeric variable is a measure, such as a dose or an age. Give the least and the most that it can be. Until "
    "statements say more, all values between are equally likely, so do not make the range wider than it has to be."
)


class RangeDialog(FormDialog):
    """`subject` is a variable's name, or the place for a new one."""

    def __init__(self, view: GraphView, subject: str | Point) -> None:
        super().__init__(f"Range of {subject}" if isinstance(subject, str) else "New numeric variable", view)
        self._scene, self._document, self._subject = view.graph, view.graph.document, subject
        self.form.addRow(PlainLabel(RANGE_ADVICE, wrap=True))
        study, ends = self._document.study, None
        if isinstance(subject, str):
            ends = study.variable(subject).range
        else:
            self.name = self.add_field("&Name", editing.unused_name(study))
        low, high = ends or (0, 100)
        self.low, self.high = self.add_field("&From", number_text(low)), self.add_field("&To", number_text(high))
        self.end(self.low if isinstance(subject, str) else self.name)
        self._document.opened.connect(self.reject)

    def apply(self) -> None:
        ends = typed_number(self.low), typed_number(self.high)
        if isinstance(self._subject, str):
            edits.set_range(self._document, self._subject, ends)
        else:
            edits.add_variable(self._scene, self.name.text(), self._subject, ends)
