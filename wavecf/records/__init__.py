"""What a record is: its quantities, its station's id, and how the rows of several files merge."""
