"""Rows that are totals of other rows."""
