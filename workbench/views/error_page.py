"""The manual's page of errors, which `make docs` writes from the catalogue."""

import re
import sys

from workbench.support.files import write_file
from workbench.support.translation import read_tables

_AREAS = {
    "syntax": "Reaction files: how a line is written",
    "meaning": "Reaction files: what the lines mean",
    "model": "Values and settings",
    "files": "Files",
    "simulation": "Simulation",
    "stochastic": "Stochastic runs",
    "jobs": "Parallel work",
    "reproduction": "R0",
    "equilibria": "Equilibria, bifurcations and phase planes",
    "sweeps": "Scans and sensitivity",
    "cases": "Case files",
    "fitting": "Fitting",
    "statistics": "Trends and tests",
    "imports": "Opening SBML, COPASI, Antimony and archives",
    "exports": "Exporting",
    "papers": "The papers",
    "sheets": "Lab sheets",
    "lab": "The lab",
}
_OPENING = """# Errors and warnings

Each message ends with its code in square brackets; look it up here. An error stops the command, with exit status 1.
A warning does not. Words in *italics* stand for your own names and numbers. `--lang es` gives the messages in Spanish.

`make docs` writes this page from the catalogue in `workbench/support/problems/`.
"""


def error_page() -> str:
    tables = read_tables("problems")
    lines = [_OPENING]
    for area in dict.fromkeys([*_AREAS, *tables]):
        entries = {code: entry for code, entry in tables.get(area, {}).items() if entry.get("severity") != "note"}
        if not entries:
            continue
        lines += [f"## {_AREAS.get(area, area.capitalize())}", "", "| code | message | remedy |", "|---|---|---|"]
        for code, entry in sorted(entries.items()):
            kind = " (warning)" if entry.get("severity") == "warning" else ""
            lines.append(f"| `{code}`{kind} | {' | '.join(map(_markdown, entry['en']))} |")
        lines.append("")
    return "\n".join(lines)


def _markdown(template: str) -> str:
    text = re.sub(r"([\\*_|<\[`$])", r"\\\1", " ".join(template.split()))
    return re.sub(r"\{(\w[\w\\]*)[^{}]*\}", r"*\1*", text).replace("{{", "{").replace("}}", "}")


if __name__ == "__main__":
    write_file(sys.argv[1], error_page())
