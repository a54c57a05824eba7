"""From draws to answers: summaries, diagnostics and the ranking of conflicts."""
