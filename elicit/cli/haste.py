"""What shortens the start of the command. It changes the whole process, so the Python API does none of it."""

import atexit
import gc
import os
import sys
import threading
from contextlib import suppress
from importlib import import_module
from importlib.util import LazyLoader, find_spec, module_from_spec
from types import ModuleType

_YOUNG_OBJECTS = 50_000
"""Imports make many objects and little garbage, and by default Python looks for some after every 700."""
_UNUSED = ("f2py", "testing")
"""SciPy imports every public name of NumPy, and these take the longest."""
_SPECIAL = "scipy.special"


def prepare() -> None:
    gc.set_threshold(_YOUNG_OBJECTS)
    atexit.register(gc.freeze)  # or Python would look through them all again as it ends
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # it would search every installed package for some
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "16")  # its idle threads spin for 2 to this power of cycles
    if not "".join(sys.argv[1:2]).startswith("-"):  # help and the version need no NumPy
        _put_off_unused()
        _put_off_special()


def _put_off_unused() -> None:
    import numpy

    for name in _UNUSED:
        if f"numpy.{name}" not in sys.modules and (spec := find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[spec.name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)


def _put_off_special() -> None:
    """The compiled special functions load in a sixth of the time of their package, which waits until it is needed."""
    if _SPECIAL in sys.modules or not (spec := find_spec(_SPECIAL)):
        return
    stand_in, replacing = module_from_spec(spec), threading.Lock()

    def fetch(name: str) -> object:
        if name.startswith("_") and not name.startswith("__all"):
            raise AttributeError(name)  # Python then looks for a module of that name
        with suppress(ImportError, AttributeError):  # a later SciPy may keep them elsewhere
            if name in (compiled := import_module(f"{_SPECIAL}._ufuncs")).__all__:
                return getattr(compiled, name)
        with replacing:
            if sys.modules.get(_SPECIAL) is stand_in:
                del sys.modules[_SPECIAL]
        package = import_module(_SPECIAL)
        vars(package).update({key: part for key, part in vars(stand_in).items() if isinstance(part, ModuleType)})
        return getattr(package, name)

    vars(stand_in)["__getattr__"] = fetch
    sys.modules[_SPECIAL] = stand_in
