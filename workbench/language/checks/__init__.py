"""Whether a file that reads well says what was meant."""
