"""Blocks as text, HTML, LaTeX, figures and spreadsheets."""
