"""pyqtgraph, imported in half the time.

PySide makes a Qt class when it is first named. pyqtgraph would copy them all into modules of its own, so it gets
modules that fetch a name when it is asked for.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from types import ModuleType

from PySide6 import QtCore, QtGui, QtWidgets

__all__ = ["GraphicsObject", "GraphicsView"]


def _fetch(source: ModuleType, copy: ModuleType, name: str) -> object:
    setattr(copy, name, value := getattr(source, name))
    return value


@contextmanager
def _uncopied(source: ModuleType) -> Iterator[None]:
    copy = ModuleType(source.__name__.replace("PySide6", "pyqtgraph.Qt"))
    vars(copy)["__getattr__"] = partial(_fetch, source, copy)
    sys.modules.setdefault(copy.__name__, copy)
    names = vars(source)
    lister, names["__dir__"] = names.get("__dir__", partial(list, names)), list  # there seems nothing to copy
    try:
        yield
    finally:
        names["__dir__"] = lister


with _uncopied(QtCore), _uncopied(QtGui), _uncopied(QtWidgets):
    from pyqtgraph import GraphicsObject, GraphicsView
