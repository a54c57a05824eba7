"""Say between which values a numeric variable lies in this case."""

from PySide6.QtWidgets import QWidget

from elicit import editing
from elicit.errors import InputError
from elicit.language.notation import number_text
from elicit.study.expressions import Event, Probability, Threshold, all_of

from ..document import Document
from ..outcomes import outcomes, space_of
from ..widgets.form_dialog import FormDialog
from ..widgets.labels import wrapped_label
from ..widgets.typed_numbers import typed_number

_ADVICE = (
    "A case is told by the band in which {} lies. Choose a band that matters in your field, such as all that counts "
    "as high, rather than a narrow one around your reading."
)
_PINNING = "The band’s chance is pinned among the results, so the study keeps the band. That can move other results."


class BandDialog(FormDialog):
    """The model tells values apart only at thresholds, and a pinned query brings those in without stating anything."""

    def __init__(self, document: Document, name: str, parent: QWidget) -> None:
        super().__init__(f"{name} in this case", parent)
        ends = document.study.variable(name).range
        assert ends
        self._document, self._name, self._ends = document, name, ends
        self.form.addRow(wrapped_label(_ADVICE.format(name)))
        self.low, self.high = self.add_field("&From", number_text(ends[0])), self.add_field("&To", number_text(ends[1]))
        self.form.addRow(wrapped_label(_PINNING, faint=True))
        self.end(self.low)
        document.changed.connect(self.reject)

    def apply(self) -> None:
        document, name, band = self._document, self._name, self._band()
        if band not in outcomes(document.study, name).values():
            document.changed.disconnect(self.reject)
            document.edit(f"Add a band of {name}", editing.pin(document.study, editing.query_for(Probability(band))))
        known = (words for words, event in outcomes(document.study, name).items() if event == band)
        document.set_known(name, next(known))

    def _band(self) -> Event:
        low, high = typed_number(self.low), typed_number(self.high)
        (least, most), name = self._ends, self._name
        if not least <= low < high <= most:
            fix = f"Stay within {number_text(least)} to {number_text(most)}, and give the lower value first."
            raise InputError(f"That is no band of {name}.", fix)
        if inside := [cut for cut in space_of(self._document.study).cuts[name] if low < cut < high]:
            cause = f"The study already divides {name} at {number_text(inside[0])}."
            raise InputError(cause, "Give a band on one side of that value.")
        limits = [Threshold(name, ">=", low)] * (low > least) + [Threshold(name, "<", high)] * (high < most)
        if not (band := all_of(tuple(limits))):
            raise InputError("That is the whole range, which says nothing.", "Raise “From”, or lower “To”.")
        return band
