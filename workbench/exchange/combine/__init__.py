"""COMBINE archives, and the SED-ML inside them."""
