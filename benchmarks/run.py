"""Time the workbench beside COPASI, Tellurium, libroadrunner and SciPy, and print a Markdown table.

    python benchmarks/run.py                 the whole table
    python benchmarks/run.py scan startup    some of its jobs, or other scripts of this folder
    python benchmarks/run.py --list

The exit status is 1 if a job fails, or its programs disagree. A missed target shows in the table.
"""

import argparse
import os
import platform
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path

import psutil

HERE = Path(__file__).resolve().parent
JOBS = ("tainan", "school", "startup", "kernel", "scan", "stochastic", "batch", "large")
LIBRARIES = ("libroadrunner", "llvmlite", "tellurium", "python-copasi", "copasi-basico", "numpy", "scipy")


def main() -> int:
    scripts = {path.stem: path for path in sorted(HERE.glob("*.py")) if path.stem != "run"}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--list", action="store_true", help="show the names")
    parser.add_argument("--all", action="store_true", help="the table, then every other script")
    parser.add_argument("--cpu", action="store_true", help="count CPU time in the one-core jobs, on a busy machine")
    options = parser.parse_args()
    if options.list:
        for name, path in ({job: HERE / "peers" / f"{job}.py" for job in JOBS} | scripts).items():
            print(f"{name:24}{_first_line(path)}")
        return 0
    if unknown := [name for name in options.names if name not in JOBS and name not in scripts]:
        parser.error(f"no benchmark is called {', '.join(unknown)}; see --list")
    names = [*JOBS, *scripts] if options.all else options.names or JOBS
    failures = _print_table([name for name in names if name in JOBS], cpu=options.cpu)
    for name in names:
        if name not in JOBS:
            print(f"\n## {name}\n", flush=True)
            failures += subprocess.run([sys.executable, scripts[name]], check=False).returncode != 0
    return int(failures > 0)


def _first_line(path: Path) -> str:
    return path.read_text(encoding="utf-8").partition("\n")[0].strip('"')


def _print_table(jobs: list[str], *, cpu: bool) -> int:
    """How many jobs failed."""
    if not jobs:
        return 0
    os.environ.update(dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"))
    os.environ.update(WORKBENCH_LANG="en", BENCHMARK_CLOCK="cpu" if cpu else "wall")
    print(f"{_hardware()} Times are {'CPU' if cpu else 'wall-clock'} times.\n")
    print(
        "| job | workbench | against | its time | reached | target | met |\n|---|--:|---|--:|---|---|---|", flush=True
    )
    remarks, failures = [], 0
    for job in jobs:
        try:
            # A process each, since Tellurium and COPASI change global settings.
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                rows, checked = process.submit(_measure, job).result()
        except Exception as failure:
            rows, checked, failures = [f"| {job} | failed | | | | | no |"], repr(failure), failures + 1
        print(*rows, sep="\n", flush=True)
        remarks.append(f"- `{job}`: {checked}")
    print("", *remarks, sep="\n", flush=True)
    return failures


def _measure(job: str) -> tuple[list[str], str]:
    import workbench as wb

    with wb.parallel(workers=1):
        rows, checked = import_module(f"peers.{job}").measure()
    return [str(row) for row in rows], checked


def _hardware() -> str:
    processor, listing = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    if listing.exists():
        lines = listing.read_text(encoding="utf-8").splitlines()
        processor = next((line.partition(":")[2].strip() for line in lines if line.startswith("model name")), processor)
    memory = psutil.virtual_memory().total / 2**30
    libraries = ", ".join(f"{name} {version(name)}" for name in LIBRARIES)
    machine = f"{processor}, {psutil.cpu_count()} cores, {memory:.0f} GB, {platform.system()}"
    return f"{machine}; Python {platform.python_version()}, {libraries}."


if __name__ == "__main__":
    sys.exit(main())
