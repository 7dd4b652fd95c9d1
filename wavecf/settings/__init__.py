"""Every option, declared once for the command line and the Python API. Nothing here imports a heavy library."""
