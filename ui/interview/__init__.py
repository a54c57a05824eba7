"""One expert, one plain question at a time."""
