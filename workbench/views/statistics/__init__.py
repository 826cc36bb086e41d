"""Trends and tests."""
