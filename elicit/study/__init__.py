"""The immutable study, and what follows from it by logic alone."""
