"""A scrolling column of widgets that knows which of them can be seen."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, zip_longest

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QPoint, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

AHEAD = 60
"""Widgets this many pixels outside count as seen, so that they are ready when they scroll in."""
_TABBED = (Qt.FocusPolicy.TabFocus, Qt.FocusPolicy.StrongFocus, Qt.FocusPolicy.WheelFocus)


class Column(QScrollArea):
    view_changed = Signal()
    """Other widgets may now be in view. It comes once the layout has come to rest."""

    def __init__(self, name: str, spacing: int) -> None:
        super().__init__()
        self.widgets: list[QWidget] = []
        self._wanted: QWidget | None = None
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._come_to_rest)
        self._announcing = QTimer(self, singleShot=True, interval=0)  # the window is painted in between
        self._announcing.timeout.connect(self.view_changed)
        self._content = QWidget()
        self._layout = QVBoxLayout(self._content)
        self._layout.setContentsMargins(6, 0, 6, 6)
        self._layout.setSpacing(spacing)
        self._layout.addStretch(1)
        self.setWidget(self._content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(name)

    def set_widgets(self, widgets: Sequence[QWidget]) -> None:
        """Widgets that are no longer listed are deleted."""
        if widgets == self.widgets:
            return
        self._layout.setEnabled(False)  # or each widget that is shown would lay out all the others
        wanted, known = set(widgets), set(self.widgets)
        for widget in known - wanted:
            if widget.isAncestorOf(self.focusWidget() or self):
                self.setFocus()
            self._layout.removeWidget(widget)
            widget.hide()
            widget.deleteLater()
        places = {widget: index for index, widget in enumerate(widgets)}
        staying = set(_rising([widget for widget in self.widgets if widget in wanted], places))
        for widget in (known & wanted) - staying:
            self._layout.removeWidget(widget)
        self.widgets, self._wanted = list(widgets), None
        for index, widget in enumerate(widgets):
            if widget not in staying:
                self._layout.insertWidget(index, widget)
                widget.show()
        self._layout.setEnabled(True)
        self._layout.invalidate()
        self.order_tabs()
        self._timer.start()

    def recheck(self) -> None:
        """Ask for a `view_changed`."""
        self._timer.start()

    def reveal(self, widget: QWidget) -> None:
        self._wanted = widget
        self._timer.start()

    def in_view(self, widget: QWidget) -> bool:
        window = self.viewport().rect().adjusted(0, -AHEAD, 0, AHEAD)
        return widget.isVisible() and window.intersects(QRect(widget.mapTo(self.viewport(), QPoint()), widget.size()))

    def span_in_view(self, widgets: Sequence[QWidget]) -> range:
        """The same for some of the listed widgets, in their order, without asking each of hundreds."""
        top = -self._content.y()
        first = bisect_left(widgets, top - AHEAD, key=lambda widget: widget.geometry().bottom())
        end = bisect_left(widgets, top + self.viewport().height() + AHEAD, key=QWidget.y)
        return range(first, end) if self.isVisible() else range(0)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """QScrollArea filters its content's events, and moves the content in order to scroll."""
        if event.type() in (QEvent.Type.Move, QEvent.Type.Resize):
            self._timer.start()
        return super().eventFilter(watched, event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._timer.start()

    def showEvent(self, event: QShowEvent) -> None:
        self._timer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._timer.start()

    def order_tabs(self) -> None:
        controls = (control for widget in self.widgets for control in widget.findChildren(QWidget))
        stops = [each for each in controls if each.focusPolicy() in _TABBED and each.window() is self.window()]
        for before, control in pairwise([self, *stops]):
            self.setTabOrder(before, control)

    def _come_to_rest(self) -> None:
        self._layout.activate()
        QCoreApplication.sendEvent(self, QEvent(QEvent.Type.LayoutRequest))
        if self._wanted:
            self.ensureWidgetVisible(self._wanted, 0, 6)
            self._wanted = None
        self._announcing.start()


def _rising(widgets: Sequence[QWidget], places: Mapping[QWidget, int]) -> Iterator[QWidget]:
    """Widgets that are in order already. One that has moved far ahead does not put all the others out of order."""
    last = -1
    for widget, after in zip_longest(widgets, widgets[1:]):
        if last < places[widget] and not (after is not None and last < places[after] < places[widget]):
            last = places[widget]
            yield widget
