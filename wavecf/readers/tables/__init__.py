"""From a sheet to each site's rows, in SI units."""
