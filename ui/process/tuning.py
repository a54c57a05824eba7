"""Settings of the whole process that suit a window which stays open."""

import builtins
import ctypes
import platform

_M_ARENA_MAX = -8


def tune() -> None:
    """Call it once PySide is imported, and before any thread starts."""
    _drop_import_hook()
    _share_one_heap()


def give_back_memory() -> None:
    """The heap would keep what a large run has freed. Any thread may call it."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)


def _drop_import_hook() -> None:
    """It serves `__feature__`, which nothing uses. It is slow, and its look into each module can break pydantic's."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def _share_one_heap() -> None:
    """Otherwise short-lived threads pass through many heaps, and each heap keeps the most that it ever held."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
