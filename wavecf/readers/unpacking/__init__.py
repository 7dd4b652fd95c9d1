"""From a file's bytes to its contents: compression, encodings, zip archives and workbooks."""
