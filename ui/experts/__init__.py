"""The table of experts and their groups."""
