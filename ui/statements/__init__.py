"""Entering and adjusting statements."""
