"""The parquet store: its file format, its stations, and the last input."""
