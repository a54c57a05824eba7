"""Reconcile experts' imprecise and contradictory probabilities, and see which clash."""

from elicit.api import Result, generate, load, parse, run, save
from elicit.errors import InputError
from elicit.study.model import Study

__all__ = ["InputError", "Result", "Study", "generate", "load", "parse", "run", "save"]
__version__ = "0.1.0"
