"""What shortens the start of the command. It changes the whole process, so the Python API does none of it."""

import atexit
import gc
import os
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

_YOUNG_OBJECTS = 50_000
"""Imports make many objects and little garbage, and by default Python looks for some after every 700."""
_UNUSED = ("f2py", "testing")
"""SciPy imports every public name of NumPy, and these take the longest."""


def prepare() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    atexit.register(gc.freeze)  # or Python would look through them all again as it ends
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # it would search every installed package for some
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")  # its idle threads spin for 2 to this power of cycles
    if not "".join(sys.argv[1:2]).startswith("-"):  # help and the version need no NumPy
        _put_off_unused()


def _put_off_unused() -> None:
    import numpy

    for name in _UNUSED:
        if f"numpy.{name}" not in sys.modules and (spec := find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[spec.name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
