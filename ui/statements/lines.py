"""Labelled lines, which line up however they are nested."""

from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from ..widgets.fonts import styled
from ..widgets.labels import Paragraph, PlainLabel

_LONGEST_LABEL = "The chance that ▾▾▾▾"
_TOP = Qt.AlignmentFlag.AlignTop


class Lines(QWidget):
    """`changed` passes on that of every part and menu."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(6)

    def add(self, label: str | QWidget, *parts: str | QWidget) -> QWidget:
        """Gives the line, so that it can be hidden."""
        line, height = QWidget(), self.fontMetrics().height() + 8
        row = QHBoxLayout(line)
        row.setContentsMargins(0, 0, 0, 0)
        widgets = [PlainLabel(part) if isinstance(part, str) else self.watch(part) for part in (label, *parts)]
        widgets[0].setFixedWidth(self.fontMetrics().horizontalAdvance(_LONGEST_LABEL))
        for widget in widgets:
            if isinstance(widget, PlainLabel):
                widget.setFixedHeight(height)
            row.addWidget(widget, int(widget is not widgets[0] and _stretches(widget)), _TOP)
        row.addStretch()
        return self.add_part(line)

    def add_part(self, part: QWidget) -> QWidget:
        self._column.addWidget(self.watch(part))
        return part

    def add_remark(self, text: str) -> Paragraph:
        remark = Paragraph("faint")
        remark.setIndent(self.fontMetrics().horizontalAdvance(_LONGEST_LABEL) + 6)
        remark.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self.add_part(remark)
        remark.say(text)
        return remark

    def add_joint(self, text: str = "") -> Paragraph:
        """The words between two parts, such as "divided by"."""
        joint = self.add_remark(text)
        joint.set_tone("text")
        joint.setFont(styled(self.font(), bold=True))
        return joint

    def end(self) -> None:
        """Room that is left over goes below the last line."""
        self._column.addStretch()

    def watch(self, part: QWidget) -> QWidget:
        if signal := part.currentTextChanged if isinstance(part, QComboBox) else getattr(part, "changed", None):
            signal.connect(self.changed)
        return part


def _stretches(widget: QWidget) -> bool:
    fixed = widget.sizePolicy().horizontalPolicy() == QSizePolicy.Policy.Fixed
    return not (fixed or isinstance(widget, PlainLabel | QPushButton) or widget.minimumWidth() == widget.maximumWidth())


def discard(widget: QWidget) -> None:
    widget.blockSignals(True)
    widget.hide()
    widget.deleteLater()


def order_tabs(lines: QWidget, last: QWidget) -> None:
    for first, second in pairwise([*tab_stops(lines), last]):
        QWidget.setTabOrder(first, second)


def tab_stops(widget: QWidget) -> Iterator[QWidget]:
    """The controls within a widget, in the order in which they are laid out."""
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield widget
        return
    layout = widget.layout()
    items = [layout.itemAt(index) for index in range(layout.count())] if layout else []
    while items:
        if not (item := items.pop(0)):
            continue
        if inner := item.layout():
            items[:0] = [inner.itemAt(index) for index in range(inner.count())]
        elif child := item.widget():
            yield from tab_stops(child)
