"""Reads each file with MHKiT's `read_file`, and prints the names of those that it could read."""

import sys

from mhkit.wave.io import ndbc

for name in sys.argv[1:]:
    try:
        ndbc.read_file(name)
    except Exception as error:  # noqa: BLE001 (any failure means that it cannot read this year)
        print(f"{name}: {error!r}", file=sys.stderr)
    else:
        print(name)
