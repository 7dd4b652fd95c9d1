"""Options in, an analysis, output out. Heavy modules are imported inside the commands, so that --help is quick."""
