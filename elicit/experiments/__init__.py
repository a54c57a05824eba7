"""The paper's experiments: the table of possible worlds, and random studies whose truth is known."""
