"""Downloads from NDBC's service into the store."""
