"""The package as users get it, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys

import jedi
import pytest

import workbench as wb

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
ALONE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", timeout=200, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


SCRIPT = """\
from typing import assert_type
import workbench as wb
model = wb.load("sir")
assert_type(wb.r0(model).r0, float)
assert_type(wb.fit(model, wb.read_cases("cases.csv"), noise="negbin").parameters["b"].lower, float | None)
wb.fit(3, 4, noise="poison")
wb.simulat(model)
"""


def assert_typed(folder, away):
    (folder / "script.py").write_text(SCRIPT, encoding="utf-8")
    said = subprocess.run([sys.executable, "-m", "mypy", "script.py"], capture_output=True, text=True, **away).stdout
    errors = re.findall(r"^script.py:(\d+): error: .*\[(.*)\]$", said, re.MULTILINE)
    assert errors == [("6", "arg-type")] * 3 + [("7", "attr-defined")], said


def test_editors_see_every_name_and_importing_loads_no_library(root):
    offered = {found.name for found in jedi.Script("import workbench as wb\nwb.", path=root / "new.py").complete()}
    assert offered >= {*wb.__all__, "fit", "r0"}
    assert "numpy" not in run(sys.executable, "-c", "import sys, workbench; print(*sys.modules)", cwd=root).split()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_finds_its_models_and_writes_the_report(source, root, tmp_path):
    if source == "git" and not ((root / ".git").exists() and shutil.which("git")):
        pytest.skip("this is not a git checkout")
    site = tmp_path / "site"
    if source == "wheel":
        run(*PIP, "wheel", *ALONE, "--wheel-dir", tmp_path, root)
    origin = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{root.as_uri()}"
    run(*PIP, "install", *ALONE, "--no-compile", "--target", site, origin)
    away = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    assert run(sys.executable, "-c", "import workbench; print(workbench.__file__)", **away).startswith(str(site))
    command = [sys.executable, "-m", "workbench"]
    assert "zika_honduras" in run(*command, "models", **away)
    assert (site / "workbench" / "lab" / "static").is_dir()
    assert list((site / "workbench" / "_bundled" / "examples" / "labs").glob("*.md"))
    if source == "wheel":
        assert "Log-likelihood -458.308" in run(*command, "report", "tainan", "dengue_tainan_2015", **away)
    else:
        assert "R0 = 2" in run(*command, "report", "sir", **away)
    if source == "wheel":
        assert_typed(tmp_path, away)
    assert "<figure>" in (tmp_path / "report.html").read_text(encoding="utf-8")
