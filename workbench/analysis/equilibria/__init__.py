"""Equilibria and their stability, bifurcations and phase planes."""
