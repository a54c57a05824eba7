"""The life of the process, around the window."""
