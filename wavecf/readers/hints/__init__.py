"""Finds the options that would read a file which was refused, and tries them."""
