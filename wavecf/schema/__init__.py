"""Every table and column that a command gives, each declared once. Nothing here imports a heavy library.

The terminal's headings, the plots' labels, netCDF's attributes and the manual's page of columns all come from these.
"""
