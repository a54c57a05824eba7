"""The experts side by side."""
