"""Study files. One format is one module; `files` chooses among them."""
