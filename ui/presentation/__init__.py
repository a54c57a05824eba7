"""The mode for a projector."""
