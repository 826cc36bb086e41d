"""Stochastic runs: exact ones, and tau-leaping."""
