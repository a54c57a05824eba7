"""The questions for one expert, and what becomes of their answers."""
