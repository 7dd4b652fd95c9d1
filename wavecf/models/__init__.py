"""Mathematics on arrays: no files, no printing."""
