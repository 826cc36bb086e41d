"""SBML, written and read."""
