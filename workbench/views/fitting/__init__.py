"""Fits, batches and comparisons."""
