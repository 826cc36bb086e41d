"""Stochastic runs in lanes. `runs.py` is the way in, and `program.py` joins the parts of a step."""
