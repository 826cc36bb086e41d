"""Step 2: from a grid of cells to a table with named columns and a row for each report."""
