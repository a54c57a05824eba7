"""The manual: its pages and their pictures."""
