"""netCDF and HDF5. xarray and its engines are loaded only when such a file is met."""
