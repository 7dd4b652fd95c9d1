"""What holds for the numbers of every format: units and markers, ice, moorings and spectra."""
