"""A machine in the sea: its output, shutdowns, weather windows, repairs and P90."""
