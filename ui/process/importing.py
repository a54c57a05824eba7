"""PySide hooks every import, for `__feature__`, which nothing here uses."""

import builtins


def drop_hook() -> None:
    """Call it once PySide is imported. The hook is slow, and its look into each module can break pydantic's import."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
