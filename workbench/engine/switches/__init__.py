"""Where a model's rates change abruptly in time."""
