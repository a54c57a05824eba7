"""Guided lessons on the live study."""
