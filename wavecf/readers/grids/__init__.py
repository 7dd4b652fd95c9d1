"""netCDF, HDF5, GRIB and xarray's datasets, as times by points."""
