"""From bytes to columns in SI units. `files` is the way in for every table, and `grids.describe` for every dataset."""
