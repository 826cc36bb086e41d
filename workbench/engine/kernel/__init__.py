"""Many runs at once: machine code made from a `Model`, in which each lane of a vector is one run.

To run a model, see `runs.Kernel`. `choice.py` says when that pays, and `judge.py` checks the answer.
To write another kind of kernel, see `lanes.Code`, `formulas.Scope` and `machine.compile_code`.
"""
