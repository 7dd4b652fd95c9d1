"""Tables out: to the terminal, CSV, JSON, parquet, plots and the report."""
