"""Step 3: which columns hold the time, and where each row lies on a time axis."""
