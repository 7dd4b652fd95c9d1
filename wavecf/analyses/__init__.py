"""A climate and settings in, named tables out: a file for each command."""
