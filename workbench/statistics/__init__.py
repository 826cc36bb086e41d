"""Polynomial regression of counts, and the t and F tests."""
