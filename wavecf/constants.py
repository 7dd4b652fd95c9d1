"""The fixed sizes that several layers share."""

YEAR_DAYS = 365.25
YEAR_HOURS = 24 * YEAR_DAYS
"""The mean calendar year. Figures per year follow `--year-hours`, of which this is the default."""
MIB = 1 << 20
NEGLIGIBLE = 5e-4
"""A change by less than this share does not show in three significant figures."""
