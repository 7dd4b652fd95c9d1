"""Figures. Nothing outside this folder imports matplotlib, and only a plot or a report imports this."""
