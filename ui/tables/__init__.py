"""Results as tables: the most probable fit, and the possible worlds before and after."""
