"""Bytes to columns. `files` is the way in; the other modules are its steps."""
