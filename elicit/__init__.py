"""Reconcile experts' imprecise and contradictory probabilities, and see which clash."""

__version__ = "0.1.0"
