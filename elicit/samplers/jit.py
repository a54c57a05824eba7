"""How kernels are compiled: without the interpreter lock, and cached where a folder is writable."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from elicit.samplers import cache

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so they do without reference counts (`_nrt`), which would cost more than a small circuit.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """A function that Python calls. Any thread may."""
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache.folder())
    try:
        return cast(F, numba.njit(cache=cache.is_writable(), **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


def helper(function: F) -> F:
    """A function that only kernels call."""
    return cast(F, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))
