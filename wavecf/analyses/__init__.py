"""A record and settings in, named tables out."""
