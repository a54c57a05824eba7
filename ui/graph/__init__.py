"""The canvas on which variables and links are drawn."""
