"""Random models with events, pulses and powers, exported and then run in COPASI and Tellurium.

`python -m benchmarks.exports COUNT [FIRST_SEED]` counts the files that agree, that were told, and that differ untold.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.exchange.random_exports import EXTENSIONS, outcome, random_text


def main(count: int, first: int = 0) -> int:
    tally: Counter[str] = Counter()
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as folder:
            for extension in EXTENSIONS:
                found = outcome(random_text(seed), extension, Path(folder))
                tally[found] += 1
                if found != "agrees":
                    print(f"seed {seed}, {extension}: {found}", flush=True)
        if (seed + 1 - first) % 25 == 0:
            print(f"{seed + 1 - first} models: {dict(tally)}", flush=True)
    print(f"In all: {dict(tally)}")
    return 1 if tally["differs untold"] else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
