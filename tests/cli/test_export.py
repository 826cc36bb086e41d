import libsbml
import pytest

import workbench as wb

DECAY = "title: Decay | # After Ross. | time unit: week | bite: I -> R ; gamma*I*Z | Z -> 0 @ 1"
DECAY += " | gamma = 0.1 | I = 100 | Z = 1"


def test_sbml_keeps_names_units_notes_and_modifiers(cli, rxn, tmp_path):
    outcome = cli("export", rxn(DECAY.replace("gamma", "β")), "-o", tmp_path / "a.XML", "--set", "I=5", "--no-check")
    assert (outcome.status, outcome.out) == (0, "")
    assert "β → beta" in outcome.err
    document = libsbml.readSBMLFromFile(str(tmp_path / "a.XML"))
    model = document.getModel()
    assert (document.getLevel(), model.getName(), model.getSubstanceUnits()) == (3, "Decay", "item")
    assert model.getUnitDefinition(model.getTimeUnits()).getUnit(0).getMultiplier() == 7 * 24 * 3600
    assert "After Ross." in model.getNotesString()
    assert model.getParameter("beta").getName() == "β"
    assert model.getReaction("bite").getModifier(0).getSpecies() == "Z"
    assert model.getSpecies("I").getInitialConcentration() == 5


def test_json_lists_the_files_and_notes(cli, rxn, tmp_path):
    result = cli("export", rxn("I -> R @ 1 | I = 1"), "-o", tmp_path / "a.omex", "--json").json()
    assert result["paths"] == [str(tmp_path / "a.omex")]
    assert "no unit of time" in result["notes"][0]


@pytest.mark.parametrize(
    ("output", "options", "code"),
    [
        ("old.docx", [], "export-format"),
        ("model.rxn", [], "output-is-input"),
        ("absent/a.xml", [], "output-folder"),
        ("old.cps", ["--set", "gamam=1"], "not-in-model"),
        ("old.cps", ["--until", "-1"], "bad-time"),
        ("old.cps", ["--step", "0"], "bad-time"),
    ],
)
def test_failure_leaves_every_file_as_it_was(output, options, code, cli, rxn, tmp_path):
    path = rxn(DECAY)
    (tmp_path / "old.cps").write_bytes(b"old")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    outcome = cli("export", path, "-o", tmp_path / output, *options)
    assert (outcome.status, f"[{code}]" in outcome.err) == (1, True)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_archive_is_not_written_over_itself(cli, rxn, tmp_path):
    path = wb.export(rxn(DECAY), tmp_path / "a.omex", check=False).paths[0]
    assert "[output-is-input]" in cli("export", path, "-o", path).err


def test_case_options_need_a_case_file(cli, tmp_path):
    assert cli("export", "sir", "-o", tmp_path / "a.cps", "--cumulative").status == 2


@pytest.mark.parametrize("extension", [".xml", ".cps", ".ant", ".omex"])
def test_every_format_is_a_model(extension, cli, tmp_path):
    path = wb.export("zika_honduras", tmp_path / f"a{extension}", check=False).paths[0]
    assert cli("r0", path, "--json").json()["r0"] == pytest.approx(2.132805)
