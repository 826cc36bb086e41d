"""Runs, ensembles, scans and sensitivity."""
