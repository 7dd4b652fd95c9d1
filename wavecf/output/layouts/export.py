"""`export` writes data formats only."""

from wavecf.output.layouts import Layout

LAYOUT = Layout({})
