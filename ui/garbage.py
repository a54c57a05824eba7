"""Python collects garbage on whichever thread happens to allocate. A Qt object must die on the GUI thread."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QAbstractEventDispatcher

THRESHOLDS = (5000, 10, 20)
"""As in `gc.set_threshold`, but higher than its defaults: a full collection can take longer than a frame."""


@contextmanager
def collecting_on_gui_thread() -> Iterator[None]:
    """Collect whenever the event loop is about to wait, which needs no timer and costs nothing when idle."""
    dispatcher = QAbstractEventDispatcher.instance()
    was_enabled = gc.isenabled()
    gc.disable()
    gc.freeze()  # the modules and the window stay to the end, so no collection need look through them
    dispatcher.aboutToBlock.connect(_collect_if_due)
    try:
        yield
    finally:
        dispatcher.aboutToBlock.disconnect(_collect_if_due)
        gc.unfreeze()
        if was_enabled:
            gc.enable()


def _collect_if_due() -> None:
    due = [count > threshold for count, threshold in zip(gc.get_count(), THRESHOLDS, strict=True)]
    if due[0]:
        gc.collect(2 if due[2] else 1 if due[1] else 0)
