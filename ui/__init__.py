"""The window. Data flows one way: gesture, undo command, new study, worker, snapshot, views."""
