"""The named columns of cells that every table becomes, and the lines above their header."""
