"""A table's times, from its columns to seconds in UTC."""
