"""Lessons: reading their files, and telling when a step is done."""
