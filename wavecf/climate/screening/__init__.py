"""Each variable's timeline: which samples are observed, under ice or rejected, and what is doubtful in them."""
