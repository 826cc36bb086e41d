"""A `--keep` folder of any release is taken up again. The samples' counts are invented."""

import shutil
from pathlib import Path

import pytest

SAMPLES = sorted(Path(__file__).with_name("samples").glob("*/keep"))


@pytest.mark.parametrize("folder", SAMPLES, ids=lambda folder: folder.parent.name)
def test_kept_fits_are_not_fitted_again(folder, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "keep"))
    batch = cli("fit", "inflow.rxn", "towns.csv", "--by", "town", "--keep", "kept", "--json").json()
    assert batch["resumed"] == 2
    assert [fit["parameters"]["k"]["estimate"] for fit in batch["fits"]] == pytest.approx([4 / 7, 30 / 7], rel=1e-4)
