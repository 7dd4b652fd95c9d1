"""What a column or a variable holds, by one rule for every format; and what is known of each provider."""
