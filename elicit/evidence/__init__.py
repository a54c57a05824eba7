"""The kinds of statement, one to a file. A new kind subclasses `Claim` and adds its reader to `reading.KINDS`."""
