"""How `map` works through a grid: in tiles, with scratch space, and so that it can be resumed."""
