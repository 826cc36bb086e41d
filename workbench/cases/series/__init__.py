"""Step 5: from a count at each time to new cases over intervals, and those in model time."""
