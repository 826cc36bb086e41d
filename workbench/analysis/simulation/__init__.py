"""Simulating, and sweeping over values: scans and sensitivity."""
