"""How counts scatter around what the model expects."""
