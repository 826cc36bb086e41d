"""Exports are run in the other program, and mended or told."""

import math

import pytest

import workbench as wb
from tests.exchange.programs import copasi_time_course, in_copasi
from tests.exporting.random_exports import EXTENSIONS, outcome, random_text, theirs
from workbench.exchange.isolation import isolated
from workbench.exchange.workarounds import unclipped, with_clipped_bases
from workbench.exporting import checking

SIR = "S + I -> 2 I @ 0.5/1000\nI -> R @ 0.25\nS(0) = 1000\n"
CAMPAIGN = "S -> V ; piecewise(0.2*S, time - 30*floor(time/30) > 28, 0)\nS(0) = 1000\n"
POWER = "S + I -> 2 I ; 0.01*S^0.9*I\nI -> R @ 0.2\nS(0) = 999\nI(0) = 1\n"
SAME_DAY = "S -> V @ 0\nS(0) = 1000\nat time >= 30: S = 0.6*S\nat time >= 30: V = V + 0.4*S\n"
LATE = "0 -> I ; 5*exp(-((time - 200)/3)^2)\n" + SIR
TROUGH = "X' = (time - 14)*X\nX(0) = 1\n"  # falls to exp(-98), and is 1 again at time 28
CHAOS = "x' = 10*(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8*z/3\nx(0) = 1\n"


def codes(exported):
    return {note.code for note in exported.notes} - {"export-no-time-unit"}


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize(
    ("name", "until", "species", "right"),
    [
        ("late_import", 365, "R", 840.34),
        ("spell_after_event", 365, "V", 1000 * (1 - math.exp(-1))),
        ("campaign_monthly", 100, "S", 1000 * math.exp(-1.2)),
        ("two_events_same_day", 50, "V", 400),
        ("fractional_power", 100, "R", 1000),
    ],
)
def test_other_program_gives_the_right_number(name, until, species, right, extension, shared, tmp_path):
    model = wb.load(shared / "faults" / "exchange" / f"{name}.rxn")
    curves, told = theirs(model, extension, tmp_path, until, 50)
    assert not told
    assert curves[-1, model.species.index(species)] == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_random_model_agrees_or_is_told(seed, tmp_path):
    assert {outcome(random_text(seed), extension, tmp_path) for extension in EXTENSIONS} <= {"agrees", "told"}


@pytest.mark.parametrize("extension", [".cps", ".xml", ".omex", ".ant"])
@pytest.mark.parametrize("text", [CAMPAIGN, SAME_DAY, LATE])
def test_mended_file_comes_back_as_typed(text, extension, tmp_path):
    assert wb.load(wb.export(wb.parse(text), tmp_path / f"a{extension}", until=300).paths[0]).source == text


def test_clipped_power_comes_back_as_typed(tmp_path):
    model = wb.parse(POWER)
    assert wb.load(wb.export(model, tmp_path / "a.ant").paths[0]).source == POWER
    assert unclipped(with_clipped_bases(model), ["S_clipped"]).reactions == model.reactions


def test_antimony_keeps_a_mend_that_the_user_has_built_on(tmp_path):
    path = wb.export(wb.parse(POWER), tmp_path / "a.ant").paths[0]
    path.write_text(path.read_text(encoding="utf-8").replace("max(S, 0)", "max(S, 5)"), encoding="utf-8")
    assert "max(S, 5)" in wb.load(path).source


@pytest.mark.parametrize("extension", [".cps", ".xml"])
def test_mends_leave_mass_action_alone(extension, tmp_path):
    model = wb.parse(LATE + "R -> 0 ; 5*sqrt(R)")
    with in_copasi(wb.export(model, tmp_path / f"a{extension}").paths[0]) as data:
        laws = [reaction.getFunction().getObjectName() for reaction in data.getModel().getReactions()]
    assert laws[1:3] == ["Mass action (irreversible)"] * 2


def test_to_tellurium_holds_past_the_checked_span_and_adds_no_column():
    result = wb.to_tellurium(wb.parse(CAMPAIGN)).simulate(0, 400, 2)
    assert result.colnames == ["time", "[S]", "[V]"]
    assert result[-1, 1] == pytest.approx(1000 * math.exp(-0.4 * 13), rel=1e-4)


def test_deep_trough_is_mended_where_a_file_holds_settings_and_told_where_not(tmp_path):
    model = wb.parse(TROUGH)
    with in_copasi(wb.export(model, tmp_path / "a.cps", until=28).paths[0]) as data:
        assert copasi_time_course(data, ["X"])[-1, 0] == pytest.approx(1, rel=1e-4)
    exported = wb.export(model, tmp_path / "a.xml", until=28)
    assert codes(exported) == {"export-needs-settings"}
    assert exported.checked.largest_difference > 1e-3


def test_what_cannot_be_mended_is_told(tmp_path):
    exported = wb.export(wb.parse(CHAOS), tmp_path / "a.cps", until=60)
    assert exported.checked.largest_difference > 0.1
    assert "small errors grow" in next(note.sentence for note in exported.notes if note.code == "export-differs")
    with pytest.warns(UserWarning, match="Tellurium gives"):
        wb.to_tellurium(wb.parse(CHAOS), until=60)


def test_model_that_does_not_run_here_is_written_unchecked(tmp_path):
    exported = wb.export(wb.parse("X -> 2 X ; X^2\nX = 1"), tmp_path / "a.cps", until=5)
    assert (exported.checked, codes(exported), exported.paths[0].exists()) == (None, {"export-not-run-here"}, True)


def test_replay_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "SECONDS", 0.2)
    monkeypatch.setattr(checking, "replayed", lambda *given: isolated("Slow", "", "time.sleep", 60, seconds=given[-1]))
    exported = wb.export(wb.parse(SIR), tmp_path / "a.cps", until=100)
    assert (exported.checked, codes(exported), exported.paths[0].exists()) == (None, {"export-out-of-time"}, True)


@pytest.mark.parametrize(
    ("reaction", "is_told"),
    [
        ("A -> B ; 2", True),
        ("A + C -> B ; A", True),
        ("A -> B ; k\nk = 0\nat time > 1: k = 2", True),
        ("A -> B ; dose\ndose = 2*(time > 1)", True),
        ("A -> B ; 2*min(A, 1)", False),
        ("2 A -> B @ 1", False),
        ("A -> A + B ; 2", False),
    ],
)
def test_reaction_that_goes_negative_in_copasis_stochastic_runs_is_told(reaction, is_told, tmp_path):
    import COPASI

    model = wb.parse(f"{reaction}\nA = 3")
    exported = wb.export(model, tmp_path / "a.cps", until=50, check=False)
    assert ("export-goes-negative" in codes(exported)) == is_told
    if "time" not in reaction:
        with in_copasi(exported.paths[0]) as data:
            data.getTask("Time-Course").setMethodType(COPASI.CTaskEnum.Method_directMethod)
            assert (copasi_time_course(data, model.species).min() < 0) == is_told


def test_command_reports_the_check_unless_told_not_to(cli, rxn, tmp_path):
    command = ("export", rxn(SAME_DAY), "-o", tmp_path / "a.cps")
    checked = cli(*command, "--json").json()["checked"]
    assert (checked["program"], checked["largest_difference"] < 1e-6) == ("COPASI", True)
    assert "COPASI ran this file" in cli(*command).err
    assert cli(*command, "--json", "--no-check").json()["checked"] is None
    with in_copasi(tmp_path / "a.cps") as data:
        assert copasi_time_course(data, ["V"])[-1, 0] == pytest.approx(400)
