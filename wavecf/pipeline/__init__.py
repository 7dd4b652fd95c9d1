"""From sources to results. `study` is the one route, for the command line and the API alike."""
