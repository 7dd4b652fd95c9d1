"""Which hours count, and for how much. `weights.Weights` is the way in."""
