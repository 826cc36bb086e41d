"""Our exports, changed in another program and read again."""

import COPASI
import numpy as np
import pytest

import workbench as wb
from tests.exchange.programs import assert_agree, copasi_time_course, in_copasi, named
from workbench.engine.timecourse import time_course
from workbench.exchange.loading import read_model
from workbench.exchange.writing import annotated_sbml

TOWN = """\
title: A town <b> & "its" river
# After Ross & Macdonald; ``` R0 > 1. We import cases.
time unit: week

index a in child, adult
bite[a]: S[a] + I -> 2 I @ β/people   # per bite
recover: I -> R @ gamma
β = 0.9
gamma = 1/3
people = 1000
S[a](0) = people/2
I(0) = 1

infected: I
observe cases = 0.5*new(I)
fit β in 0.1 .. 2
fit gamma in 0.1 .. 1
scenario nets: β = 0.3
"""


@pytest.fixture
def town():
    return wb.parse(TOWN)


def changed_in_copasi(model, folder, change, extension=".cps"):
    """The reading of what COPASI saved, and COPASI's own time course of it."""
    saved = folder / f"saved{extension}"
    with in_copasi(wb.export(model, folder / "town.cps", until=10, step=1, check=False).paths[0]) as data:
        native = data.getModel()
        change(native)
        native.compileIfNecessary()
        native.updateInitialValues(COPASI.CCore.Framework_Concentration)
        assert data.saveModel(str(saved), True) if extension == ".cps" else data.exportSBML(str(saved), True, 2, 4)
        species = [each.getObjectName() for each in native.getMetabolites()]
        curves = copasi_time_course(data, species)
    reading = read_model(saved)
    assert_agree(time_course(reading.unwrap(), until=10, step=1, show=species).values, curves)
    return reading


@pytest.mark.parametrize("extension", [".xml", ".cps", ".ant", ".omex", ".rxn"])
def test_unchanged_export_gives_the_users_own_text(extension, town, tmp_path):
    assert wb.load(wb.export(town, tmp_path / f"town{extension}", check=False).paths[0]).source == TOWN


@pytest.mark.parametrize("extension", [".xml", ".rxn"])
def test_set_values_and_scenarios_are_exported(extension, town, tmp_path):
    path = wb.export(town.with_values(people=20), tmp_path / f"small{extension}", check=False).paths[0]
    assert wb.load(path).source == TOWN.replace("people = 1000", "people = 20")
    northwest = wb.load("zika_honduras", scenario="northwest")
    back = wb.load(wb.export(northwest, tmp_path / f"zika{extension}", check=False).paths[0])
    assert time_course(back, until=120, step=60, show=["X"]).values[1:, 0] == pytest.approx(
        [2754.17, 15266.92], rel=1e-5
    )


@pytest.mark.parametrize("extension", [".cps", ".xml"])
def test_new_numbers_go_into_the_users_own_text(extension, town, tmp_path):
    def change(native):
        named(native.getModelValues(), "β").setInitialValue(1.25)
        named(native.getMetabolites(), "I").setInitialConcentration(7)

    text = changed_in_copasi(town, tmp_path, change, extension).model.source
    assert text == TOWN.replace("β = 0.9", "β = 1.25").replace("I(0) = 1", "I(0) = 7")


def test_new_reaction_comes_back_beside_the_fit_lines(town, tmp_path):
    def change(native):
        reaction = native.createReaction("loss of immunity")
        reaction.setReactionScheme("R -> S_adult")
        reaction.setParameterValue("k1", 0.05)

    model = changed_in_copasi(town, tmp_path, change).model
    added = model.reactions[-1]
    assert (added.label, added.scheme, added.mass_action) == ("loss_of_immunity", "R -> S_adult", True)
    assert model.parameters["loss_of_immunity_k1"] == 0.05
    for kept in ("infected", "observations", "free", "scenarios", "title", "time_unit", "notes"):
        assert getattr(model, kept) == getattr(town, kept)


def test_renamed_species_is_followed_by_the_lines_that_mention_it(town, tmp_path):
    reading = changed_in_copasi(town, tmp_path, lambda native: named(native.getMetabolites(), "I").setObjectName("ill"))
    assert reading.model.infected == ("ill",)
    assert "observe cases = 0.5*new(ill)" in reading.model.source


def test_line_about_something_removed_is_left_out_with_a_warning(town, tmp_path):
    def change(native):
        native.removeModelValue(named(native.getModelValues(), "gamma").getKey())

    reading = changed_in_copasi(town, tmp_path, change)
    assert [free.name for free in reading.model.free] == ["β"]
    assert [found.details["line"] for found in reading.problems if found.code == "carried-line-lost"] == ["fit gamma"]


def test_larger_compartment_gives_more_people(town, tmp_path):
    model = changed_in_copasi(town, tmp_path, lambda native: native.getCompartment(0).setInitialValue(2)).model
    assert model.starting_values["I"] == 2


def test_edited_antimony_wins_over_the_file_that_it_carries(town, tmp_path):
    path = wb.export(town, tmp_path / "town.ant", check=False).paths[0]
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("recover: I => R;", "recover: I => 2 R;"), encoding="utf-8")
    assert wb.load(path).reactions[-1].scheme == "I -> 2 R"


def test_damaged_annotation_costs_only_its_own_lines(town, tmp_path):
    path = wb.export(town, tmp_path / "town.xml", check=False).paths[0]
    path.write_bytes(path.read_bytes().replace(b"infected: I", b"infected: nobody"))
    reading = read_model(path)
    assert [found.code for found in reading.problems] == ["carried-file-lost"]
    assert np.allclose(wb.simulate(reading.model, until=9)["R"], wb.simulate(town, until=9)["R"])


COMMENTED = """\
# A town.

index a in child, adult
# Transmission
bite[a]: S[a] + I -> 2 I @ β   # per bite
I -> R @ gamma   # recovery
waning: R -> S[adult] @ 0.01   # slow
β = 0.001   # a guess
gamma = 1/3
S[a](0) = 500   # census
I(0) = 1
fit β in 0.0001 .. 2   # wide
# The end.
"""


def test_comments_come_back_with_edited_reactions(tmp_path):
    def change(native):
        named(native.getReactions(), "I -> R").addProduct(named(native.getMetabolites(), "R").getKey(), 1)
        native.removeReaction(named(native.getReactions(), "waning").getKey())
        named(native.getModelValues(), "β").setObjectName("b")

    source = changed_in_copasi(wb.parse(COMMENTED), tmp_path, change).model.source
    lines = [" ".join(line.split()) for line in source.splitlines()]
    kept = ["I -> 2 R @ gamma # recovery", "b = 0.001 # a guess", "S_child(0) = 500 # census", "# The end."]
    assert {*kept, "fit b in 0.0001 .. 2 # wide", "# waning: R -> S[adult] @ 0.01 # slow"} <= set(lines)
    assert lines[lines.index("# Transmission") + 1] == "bite_child: S_child + I -> 2 I @ b # per bite"
    assert lines.count("# A town.") == 1


def test_export_whose_events_take_turns_in_copasi_is_still_the_users_own_text(tmp_path):
    text = "S -> V @ 0\nS(0) = 1000\nat time >= 30: S = 0.6*S\nat time >= 30: V = V + 0.4*S\n"
    (tmp_path / "plain.xml").write_text(annotated_sbml(wb.parse(text)).text, encoding="utf-8")
    with in_copasi(tmp_path / "plain.xml") as data:
        assert data.saveModel(str(tmp_path / "plain.cps"), True)
    reading = read_model(tmp_path / "plain.cps")
    assert reading.unwrap().source == text
    assert "carried-event-order" in [found.code for found in reading.problems]


@pytest.mark.parametrize("name", ["fractional_power", "two_events_same_day", "spell_after_event"])
def test_mended_export_gives_the_users_own_text(name, shared, tmp_path):
    model = wb.load(shared / f"faults/exchange/{name}.rxn")
    reading = read_model(wb.export(model, tmp_path / "mended.cps", until=365).paths[0])
    assert reading.unwrap().source == model.source
    assert not [found.code for found in reading.problems if found.code.startswith(("carried", "copasi"))]
