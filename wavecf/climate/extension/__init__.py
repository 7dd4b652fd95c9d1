"""A short measurement made long by a reference."""
