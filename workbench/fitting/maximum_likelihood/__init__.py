"""The search for the best fit, and the limits, bands and warnings that follow from it."""
