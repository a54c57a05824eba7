"""Reconcile experts' imprecise and contradictory probabilities, and see which clash."""

from importlib import import_module
from typing import TYPE_CHECKING

from elicit.errors import InputError

__all__ = ["InputError", "Result", "Study", "generate", "load", "parse", "run", "save"]
__version__ = "0.1.0"

if TYPE_CHECKING:
    from elicit.api import Result, generate, load, parse, run, save
    from elicit.study.model import Study
else:

    def __getattr__(name: str) -> object:
        """The API loads on first use, so that a part of the package does not have to wait for the whole."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module("elicit.api"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
