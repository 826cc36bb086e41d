"""R0 with its formula, and the equilibria, of the 47-equation dengue model; and R0 alone with 22 strains.

Times are seconds of CPU in a fresh process, so they include importing SymPy and SciPy.
"""

import json
import subprocess
import sys
import time

import workbench as wb
from workbench.analysis.reproduction.r0 import r0_function, r0_value

R0 = 42.07734  # M beta beta_v sigma sigma_v / (N mu_v^2 (gamma + mu) (sigma + mu) (sigma_v + mu_v))


def command(name: str) -> tuple[dict, float]:
    """A command's answer on the dengue model, and the CPU time of its whole process."""
    script = (
        "import sys, time; from workbench.cli.main import run;"
        f"run(['{name}', 'dengue', '--json']); print(time.process_time(), file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True)
    return json.loads(done.stdout), float(done.stderr.split()[-1])


def main() -> None:
    answer, seconds = command("r0")
    assert answer["formula"] and round(answer["r0"], 5) == R0
    print(f"workbench r0 dengue, with its formula: {seconds:.1f} s (target: under 3 s)")

    answer, seconds = command("equilibria")
    found = {frozenset(i for i in range(1, 5) if e["state"][f"Iv_{i}"]) for e in answer["equilibria"]}
    assert found >= {frozenset(strains) for strains in [(), (1,), (2,), (3,), (4,), (1, 2, 3, 4)]}
    print(f"workbench equilibria dengue, {len(answer['equilibria'])} found: {seconds:.1f} s (target: under 10 s)")

    function = r0_function(wb.load("dengue"))
    began = time.process_time()
    for step in range(1000):
        function({"beta": 0.5 + step / 1000, "M": 1 + step / 1000})
    print(f"R0 for changed values, 47 species: {time.process_time() - began:.2f} ms a call")

    large = wb.load("dengue").with_values(strains=22)
    began = time.process_time()
    assert round(r0_value(large), 5) == R0
    print(f"R0 alone, {len(large.species)} species: {time.process_time() - began:.1f} s")


if __name__ == "__main__":
    main()
