"""Python collects garbage on whichever thread happens to allocate. A Qt object must die on the GUI thread."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QAbstractEventDispatcher, QTimer

THRESHOLDS = (2000, 4, 10)
"""As in `gc.set_threshold`. A collection of the young takes a millisecond or two, but a full one more than a frame."""
CALM_MS = 3000
"""So a full one waits until the young have needed none for so long, unless it is long overdue."""
_OVERDUE = 30 * THRESHOLDS[2]


@contextmanager
def collecting_on_gui_thread() -> Iterator[None]:
    """Collect whenever the event loop is about to wait, which costs nothing when idle."""
    dispatcher, collector = QAbstractEventDispatcher.instance(), _Collector()
    was_enabled = gc.isenabled()
    gc.disable()
    dispatcher.aboutToBlock.connect(collector.collect_if_due)
    try:
        yield
    finally:
        dispatcher.aboutToBlock.disconnect(collector.collect_if_due)
        collector.calm.stop()
        gc.unfreeze()
        if was_enabled:
            gc.enable()


class _Collector:
    def __init__(self) -> None:
        self.calm = QTimer(singleShot=True, interval=CALM_MS)
        self.calm.timeout.connect(lambda: gc.collect())
        self._freeze()

    def collect_if_due(self) -> None:
        young, middle, old = gc.get_count()
        if young <= THRESHOLDS[0]:
            return
        if len(sys.modules) != self._modules:
            self._freeze()
            return
        gc.collect(2 if old > _OVERDUE else 1 if middle > THRESHOLDS[1] else 0)
        if gc.get_count()[2] > THRESHOLDS[2]:
            self.calm.start()

    def _freeze(self) -> None:
        """Modules and the window stay to the end, so no collection need look through them."""
        self._modules = len(sys.modules)
        gc.freeze()
