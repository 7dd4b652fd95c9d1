"""A record made ready for analysis, once. `climate.Climate` is the way in; the other modules are its steps."""
