"""The sea itself: its heights, periods, power, directions and distributions."""
