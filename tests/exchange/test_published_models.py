"""SBML that others wrote: BioModels' epidemics, and a sample of the SBML Test Suite."""

from dataclasses import replace

import libsbml
import pytest

import workbench as wb
from benchmarks.sbml_suite import directly, read_suite, through_a_reaction_file
from tests.exchange.programs import assert_agree, roadrunner_time_course
from workbench.engine.simulator import Simulator
from workbench.engine.timecourse import time_course
from workbench.model.expression import ZERO, Number, substitute

# The parameters that new infections are proportional to, read from each model's rates.
TRANSMISSION = {
    715: ["beta"],
    726: ["beta"],
    949: ["Beta_hv"],
    955: ["alpha", "beta", "gamma", "delta"],
    957: ["beta"],
    963: ["beta"],
    969: ["epsilon"],
    971: ["beta"],
    977: ["beta_s"],
    979: ["R_1_0", "R_2_0"],
    982: ["beta_0"],
    984: ["beta_o"],
}
# One of each kind: plain, local parameters, functions, rules, events, compartments that change, rare MathML, rateOf,
# events with priorities, assigned stoichiometry, conversion factors, a resized compartment, no species, delays.
CONVERTED = "00001 00009 00027 00051 00057 00161 00201 00041 00903 00191 01339 01225 01257 01463 01761 00931"
CONVERTED += " 01267 01333 01103 00975 01779 00957 00071 01119 01759"
REFUSED = {
    "00173": "sbml-function",
    "00953": "sbml-event-order",
}


@pytest.fixture(scope="module")
def suite(shared):
    return read_suite(shared / "sbml" / "test-suite.zip")


@pytest.mark.parametrize("number", CONVERTED.split())
def test_suite_case_is_right_through_a_reaction_file(number, suite, tmp_path):
    assert through_a_reaction_file(suite[number], tmp_path) == "right"


@pytest.mark.parametrize("number", REFUSED)
def test_suite_case_is_refused_by_name_and_still_simulated(number, suite, tmp_path):
    assert REFUSED[number] in through_a_reaction_file(suite[number], tmp_path)
    assert not (tmp_path / "case.rxn").exists()
    assert directly(suite[number], tmp_path) == "right"


def test_every_fortieth_suite_case_is_right(suite, tmp_path):
    verdicts = {case.number: directly(case, tmp_path) for case in list(suite.values())[::40]}
    assert verdicts == dict.fromkeys(verdicts, "right")


def biomodel(shared, number):
    return shared / "sbml" / f"BIOMD0000000{number}.xml"


@pytest.mark.parametrize("number", TRANSMISSION)
def test_biomodel_converts_to_a_reaction_file_with_the_same_curves(number, shared, tmp_path):
    original = biomodel(shared, number).read_text(encoding="utf-8")
    model = wb.load(wb.export(biomodel(shared, number), tmp_path / "mine.rxn").paths[0])
    document = libsbml.readSBMLFromString(original)
    species = [each.getId() for each in document.getModel().getListOfSpecies()]
    ours = time_course(model, until=150, step=2.5, show=species).values
    assert_agree(ours, roadrunner_time_course(original, species, 150, 60))
    assert sum(reaction.mass_action for reaction in model.reactions) >= len(model.reactions) / 2


@pytest.mark.parametrize("number", TRANSMISSION)
def test_biomodel_r0_is_the_threshold_of_simulated_growth(number, shared):
    model = wb.load(biomodel(shared, number))
    result = wb.r0(model).to_dict()
    start = {**result["disease_free"], **dict.fromkeys(result["infected"], 1e-15)}
    model = replace(model, events=(), starts={name: Number(start[name]) for name in model.starts})
    simulator = Simulator(model.rewritten(lambda expr: substitute(expr, {"time": ZERO})), result["infected"])
    # Malaria in 949 is slow, and the rabies of 726 is counted in years.
    times = {949: [20_000, 40_000], 715: [50, 100], 726: [50, 100]}.get(number, [400, 800])
    for share, grows in ((1.01, True), (0.99, False)):
        values = {name: model.values[name] * share / result["r0"] for name in TRANSMISSION[number]}
        earlier, later = simulator.run(times, values).sum(axis=1)
        assert (later > earlier) == grows
