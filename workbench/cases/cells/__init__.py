"""Cells and tables of them, and what one cell says: a word, a number or a time. Every step uses these."""
