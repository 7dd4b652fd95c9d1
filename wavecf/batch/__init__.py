"""From SOURCE arguments to stations, and one runner for the work on each."""
