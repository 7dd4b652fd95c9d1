"""Tables by height and period, which have no times: power matrices and scatter tables."""
