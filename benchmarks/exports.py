"""Random models with events, pulses and powers, exported and then run in COPASI and Tellurium.

`python -m benchmarks.exports COUNT [FIRST_SEED]` counts the files that agree, that were told, and that differ untold.
"""

import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

from tests.exporting.random_exports import EXTENSIONS, outcome, random_text
from workbench.support.errors import InputWarning


def main(count: int, first: int = 0) -> int:
    warnings.simplefilter("ignore", InputWarning)  # some of the models are odd
    tally: Counter[str] = Counter()
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as folder:
            for extension in EXTENSIONS:
                found = outcome(random_text(seed), extension, Path(folder))
                tally[found] += 1
                if found != "agrees":
                    print(f"seed {seed}, {extension}: {found}", flush=True)
        print(f"{seed + 1 - first} models: {dict(tally)}", flush=True)
    return 1 if tally["differs untold"] else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
