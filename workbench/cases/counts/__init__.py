"""Step 4: which columns and rows hold the counts, and their sum at each time."""
