"""The library's models against values computed with SciPy from the papers' printed equations, and closed forms."""

import math
import runpy

import numpy as np
import pytest
from scipy.special import lambertw

import workbench as wb
from workbench.analysis.reproduction.r0 import r0_value
from workbench.engine.simulator import Simulator
from workbench.exchange.loading import read_model
from workbench.model.functions import evaluate
from workbench.support.bundled import library_models


def state(model, time):
    return dict(zip(model.species, Simulator(model).run([0, time])[-1], strict=True))


def peak(model, name, until):
    times = np.linspace(0, until, 50001)
    curve = Simulator(model, [name]).run(times)[:, 0]
    return curve.max(), times[curve.argmax()]


def holds(found, relative=2e-6, **expected):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=relative)


@pytest.mark.parametrize("name", library_models())
def test_every_model_and_scenario_is_clean_and_credited(name):
    model = wb.load(name)
    assert model.title and model.time_unit
    assert model.notes.count('"') >= 2
    assert "our own choice" in model.source.lower()
    for scenario in (None, *model.scenario_names):
        assert not read_model(name, scenario=scenario).problems
    for free in model.free:
        assert free.lower <= model.values[free.key] <= free.upper


def test_chikungunya():
    model = wb.load("chikungunya")
    assert model.species == ("S", "E", "I", "Ia", "R", "X", "Y", "Z")
    assert list(model.parameters) == [f"k{n}" for n in range(1, 13)]
    for name, height, day in (("Z", 387454.7, 18.19), ("I", 15616.8, 7.87)):
        assert peak(model, name, 50) == (pytest.approx(height, abs=0.06), pytest.approx(day, abs=0.006))
    holds(state(model, 50), R=49996.02, X=335991.7, Y=683.379, Z=163324.9)
    assert r0_value(model) == pytest.approx(53879.31, abs=0.005)


def test_chikungunya_with_the_misprinted_equation():
    misprinted = wb.parse(wb.load("chikungunya").source.replace("Y -> Z", "Y -> Y + Z"))
    assert peak(misprinted, "Z", 50)[1] == pytest.approx(36.5, abs=0.05)


@pytest.mark.parametrize(
    ("town", "r0"), [("escuintla", 0.95), ("la_gomera", 0.97), ("palin", 0.04), ("san_jose", 218.5)]
)
def test_guatemalan_towns_are_copied_rightly(town, r0):
    assert r0_value(wb.load("chikungunya_guatemala", scenario=town)) == pytest.approx(r0, rel=1e-5)


def test_san_jose_settles_at_its_endemic_point():
    model = wb.load("chikungunya_guatemala")
    assert model.values == model.with_scenario("san_jose").values
    assert len(model.free) == 9
    holds(state(model, 5000), Sh=0.4935001, Ih=0.0322412, Sm=95973.11, Im=169.7439)


def test_zika():
    model = wb.load("zika_honduras")
    holds(state(model, 5000), X=3854.907, Y=11850.362)
    assert r0_value(model) == pytest.approx(2.132805, abs=5e-7)


@pytest.mark.parametrize(
    ("name", "values", "endemic"),
    [
        ("v", (0.01, 0.02, 0.03, 0.04), (6236.99, 5216.10, 4195.20, 3174.31)),
        ("q", (5, 7, 9, 10), (3854.91, 5237.53, 6112.25, 6439.25)),
        ("p", (0.20, 0.22, 0.24, 0.26), (3276.99, 3716.81, 4102.62, 4443.79)),
    ],
)
def test_zika_sweeps(name, values, endemic):
    model = wb.load("zika_honduras")
    assert [state(model.with_values({name: value}), 5000)["X"] for value in values] == pytest.approx(endemic, abs=0.006)


def test_north_west_honduras():
    model = wb.load("zika_honduras", scenario="northwest")
    assert [state(model, day)["X"] for day in (60, 120)] == pytest.approx([2754.17, 15266.92], abs=0.006)


@pytest.mark.parametrize(("strains", "species"), [(4, 47), (2, 17)])
def test_dengue(strains, species):
    model = wb.load("dengue").with_values(strains=strains)
    assert len(model.species) == species
    holds(state(model, 30), S=0.299991, I_1=1.985206, S_1=12.675469, Iv_1=4.477559)
    holds(state(model.with_values(I_2=1), 30), R=2.781331, I_1_2=1.382792, I_2_1=0.481940)
    assert r0_value(model) == pytest.approx(42.07734, abs=5e-6)


def test_dengue_is_short_and_works_with_one_strain():
    model = wb.load("dengue")
    assert len(model.source.splitlines()) < 60
    holds(state(model.with_values(strains=1), 30), S=0.299991, I_1=1.985206)


def test_sir():
    model = wb.load("sir")
    assert peak(model, "I", 100)[0] == pytest.approx(0.153927, abs=5e-7)
    assert state(model, 1000)["S"] == pytest.approx(0.202846, abs=5e-7)


def test_sis_is_logistic():
    holds(state(wb.load("sis"), 20), I=500 / (1 + 499 * math.exp(-0.25 * 20)))


def test_seir_has_the_final_size_of_sir():
    holds(state(wb.load("seir"), 2000), S=-1e5 / 2.5 * lambertw(-2.5 * 0.9999 * math.exp(-2.5)).real)


@pytest.mark.parametrize(
    ("scenario", "susceptible"), [(None, 0.5), ("no_vaccine", 1), ("herd_immunity", 0.2), ("waning", 1 - 0.8 / 8)]
)
def test_vaccination_lowers_r0_with_the_share_left_susceptible(scenario, susceptible):
    r0 = 0.5 / (1 / 8 + 1 / (70 * 365))
    assert r0_value(wb.load("vaccination", scenario=scenario)) == pytest.approx(r0 * susceptible)


def test_equal_age_groups_are_the_papers_model():
    model = wb.load("chikungunya_ages", scenario="paper").with_values(susceptibility_child=1, susceptibility_elder=1)
    end = state(model, 50)
    holds(end | {"R": end["R_child"] + end["R_adult"] + end["R_elder"]}, R=49996.02, Z=163324.9)


def test_the_share_that_escapes_follows_susceptibility():
    end = state(wb.load("chikungunya_ages"), 400)
    assert end["S_elder"] / 6000 == pytest.approx((end["S_adult"] / 29999) ** 1.5, rel=1e-5)
    assert end["S_adult"] < 25000


def test_without_rains_it_is_the_papers_model():
    model = wb.load("chikungunya_rainy_season", scenario="paper").with_values(amplitude=0)
    holds(state(model, 50), R=49996.02, Z=163324.9)


def test_mosquitoes_follow_the_rains_with_a_lag():
    end, turn = state(wb.load("chikungunya_rainy_season"), 800), 2 * math.pi / 365
    wave = 0.8 / math.hypot(0.04, turn) * math.cos(turn * (800 - 150) - math.atan2(turn, 0.04))
    assert end["X"] + end["Y"] + end["Z"] == pytest.approx(20000 * (1 / 0.04 + wave), rel=1e-6)


def test_arbovirus_starts_with_its_mosquitoes_in_balance():
    model = wb.load("arbovirus").with_values(people=184000, seeded=0)
    assert evaluate(model.derivatives["X"], model.values) == pytest.approx(0, abs=1e-9)
    assert r0_value(wb.load("arbovirus")) == pytest.approx(2 * 0.2**2 * 5 * 14 * 14 / (8 + 14))


def test_dengue_suits_29_degrees_best():
    model, temperatures = wb.load("dengue_temperature"), np.arange(5, 45, 0.01)
    index = np.array([model.values_with({"temp": value})["suitability"] for value in temperatures])
    assert temperatures[index.argmax()] == pytest.approx(29.0, abs=0.05)
    assert not index[(temperatures < 17.05) | (temperatures > 34.61)].any()


def test_dengue_at_a_steady_temperature_has_the_r0_of_ross_and_macdonald():
    model = wb.load("dengue_temperature").with_values(temp=29, imported=0)
    biting, death = 2.02e-4 * 29 * 15.65 * 11.08**0.5, 1 / (0.148 * 19.84 * 8.73)
    to_person, to_mosquito = 8.49e-4 * 29 * 11.95 * 6.83**0.5, 4.91e-4 * 29 * 16.78 * 8.46**0.5
    ripening, per_person = 6.56e-5 * 29 * 18.32 * 16.9**0.5, model.values["mosquitoes"] / 500000
    expected = per_person * biting**2 * to_person * to_mosquito * ripening / (ripening + death) / death * 5
    assert r0_value(model) == pytest.approx(expected)


def test_the_manual_gives_the_scores_of_san_juan(root, tmp_path):
    table = runpy.run_path(str(root / "examples" / "san_juan.py"))["main"](picture=tmp_path / "san_juan.png")
    page = (root / "docs" / "how-to" / "weather.md").read_text(encoding="utf-8")
    for (_, name), (weekly, _, totals, weeks) in table.iterrows():
        assert f"| {name} | {weekly:.2f} | {round(totals, 2) + 0:.2f} | {weeks:g} weeks |" in page
