"""Units of time and dates in values."""

import datetime
import random

import pytest

import workbench as wb
from workbench.cli.options.common import open_model
from workbench.cli.options.fitting import parse_free
from workbench.fitting.problem.choices import model_to_fit
from workbench.lab.tasks.controls import sliders
from workbench.lab.tasks.request import Request
from workbench.language.editing import with_values_written
from workbench.language.reader import mended, read_text
from workbench.model.units import SECONDS_IN, Unit
from workbench.support.errors import hearing

DECAY = "I -> R @ 1/period + mu\nI(0) = 100\nperiod = 2 semanas  # ill\nmu = 1/(70 years)\ntime unit: day\n"


def codes(text):
    return [found.code for found in read_text(text).problems]


@pytest.mark.parametrize(
    ("typed", "in_days", "power"),
    [
        ("5 days", 5, 1),
        ("5 días", 5, 1),
        ("5 DIAS", 5, 1),
        ("36 hours", 1.5, 1),
        ("1 month", 30.4375, 1),
        ("2 años", 730.5, 1),
        ("1 week + 2days", 9, 1),
        ("10^2 minutes", 100 / 1440, 1),
        ("(1/2) week", 3.5, 1),
        ("n weeks", 21, 1),
        ("0.1 per day", 0.1, -1),
        ("0.7 por semana", 0.1, -1),
        ("2 al mes", 2 / 30.4375, -1),
        ("1/14 per week", 1 / 98, -1),
        ("3 per 2 weeks", 3 / 14, -1),
        ("0.7/week", 0.1, -1),
        ("0.7 week⁻¹", 0.1, -1),
        ("0.7 weeks^-1", 0.1, -1),
        ("1/(70 years)", 1 / 25567.5, -1),
        ("1/70 years", 1 / 25567.5, -1),
    ],
)
@pytest.mark.parametrize(("unit", "days"), [("day", 1), ("week", 7), ("año", 365.25)])
def test_a_value_is_converted_to_the_files_unit(typed, in_days, power, unit, days):
    model = read_text(f"time unit: {unit}\nI' = -I*n*k^{-power}\nI(0) = 1\nn = 3\nk = {typed}").model
    assert model.values["k"] == pytest.approx(in_days / days**power, rel=1e-14)


def test_a_file_with_no_units_has_none():
    model = wb.parse("I -> R @ period\nperiod = 5\nI(0) = 1")
    assert (model.time_unit, model.units) == (None, {})


def test_a_name_takes_its_unit_from_its_formula():
    units = wb.parse(DECAY + "gamma = 1/period\nratio = gamma/mu").units
    assert {name: unit.label for name, unit in units.items()} == {
        "period": "semanas",
        "mu": "per year",
        "gamma": "per day",
    }


@pytest.mark.parametrize(
    ("law", "right"),
    [("@ period", "@ 1/period"), ("@ p*period", "@ p/period"), ("@ 1/gamma", "@ gamma"), ("; I/gamma", "; I*gamma")],
)
def test_a_duration_as_a_rate_is_mended(law, right):
    text = "I -> R {}\nR -> I @ p*gamma/(gamma*period)\nI(0) = 1\nperiod = 5 days\ngamma = 0.2 per day\np = 0.5"
    assert codes(text.format(law)) == ["duration-as-rate"]
    assert mended(text.format(law)) == text.format(right)
    assert codes(text.format(right)) == []


@pytest.mark.parametrize("law", ["a*b*period", "-ln(a)/period", "a*exp(-time/period)", "a*(time > period)"])
def test_a_duration_may_stand_in_a_rate(law):
    assert "duration-as-rate" not in codes(f"I -> R @ {law}\nI(0) = 1\nperiod = 5 days\na = 0.5\nb = 2")


def test_units_in_options_scenarios_and_bounds(tmp_path):
    path = tmp_path / "decay.rxn"
    path.write_text(DECAY + "scenario short: period = 36 hours\nfit period in 1 week .. 1 month", encoding="utf-8")
    model = open_model(str(path), ["mu=0.7 per week"], "short")
    assert model.parameters == pytest.approx({"period": 1.5, "mu": 0.1})
    assert model.with_values(period="3 semanas").parameters["period"] == 21
    free = model_to_fit(model, parse_free(["mu=1/(2 weeks)..7 por semana"]), observe="I").free
    assert [(one.lower, one.upper) for one in free] == [(7, 30.4375), (1 / 14, 1)]


@pytest.mark.parametrize(
    ("text", "value", "told"),
    [
        (DECAY, {"period": "3"}, ["number-without-unit"]),
        (DECAY, {"period": "3 per day"}, ["other-kind-of-unit"]),
        (DECAY, {"period": 3}, []),
        ("I -> R @ g\ng = 1\nI(0) = 1", {"g": "5 days"}, ["duration-as-rate", "no-time-unit"]),
        ("I -> R @ 1/d\nd = 1\nI(0) = 1\ntime unit: day", {"d": "5 per day"}, ["rate-as-duration"]),
    ],
)
def test_a_doubtful_setting_is_told(text, value, told):
    model, heard = wb.parse(text), []
    with hearing(heard.append):
        model.with_values(value)
    assert [found.code for found in heard] == told


def test_new_values_keep_the_unit_that_was_typed():
    values = {"period": 21.0, "mu": 1 / (80 * 365.25)}
    expected = DECAY.replace("2 semanas", "3 semanas").replace("70 years", "80 years")
    assert with_values_written(DECAY, values) == expected
    assert Request({"text": DECAY, "values": values}, None, print).written() == expected
    assert [(s["unit"], s["ratio"]) for s in sliders(wb.parse(DECAY))[:2]] == [
        ("semanas", (7, 1)),
        ("per year", (4, 1461)),
    ]


def test_a_written_value_reads_back_exactly():
    chance = random.Random(1)
    for _ in range(300):
        unit = Unit(chance.choice(list(SECONDS_IN)), chance.choice(["duration", "rate", "inverse"]))
        own, value = chance.choice(list(SECONDS_IN)), 10 ** chance.uniform(-6, 6)
        assert read_text(f"time unit: {own}\nI' = k\nk = {unit.text(value, own)}").model.values["k"] == value


def test_dates_become_times():
    text = (
        "start date: 2015-05-17\ntime unit: week\nX' = time > begin\nbegin = 2015-05-31\nat time >= 2015/06/14: X = 10"
    )
    model = wb.parse(text + "\nfit begin in 2015-05-24..2016-05-15")
    assert model.start_date == datetime.date(2015, 5, 17)
    assert list(wb.simulate(model, until=5, step=1)["X"]) == pytest.approx([0, 0, 0, 1, 10, 11], abs=1e-6)
    assert (model.free[0].lower, model.free[0].upper) == (1, 52)  # 2016 is a leap year
    assert model.with_values(begin="2015-06-07").parameters["begin"] == 3
    assert "begin = 2015-06-07\n" in with_values_written(text, {"begin": 3})


def test_without_a_start_date_a_date_is_still_arithmetic():
    reading = read_text("X' = k\nk = 2015-09-15")
    assert reading.model.values["k"] == 1991
    assert "start date:" in reading.problems[0].remedy


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("start date: 17/05/2015", "start date: 2015-05-17"),
        ("fecha de inicio: 2015-05-17", "start date: 2015-05-17"),
        ("start date: 2015-05-17\nat 2015-09-15: I = 5", "start date: 2015-05-17\nat time >= 2015-09-15: I = 5"),
        ("cada 30 días desde 60: I = I/2", "every 30 días from 60: I = I/2"),
        ("cuando R > 5 esperar 7 días: I = 0", "at R > 5 wait 7 días: I = 0"),
        ("R -> I @ 0.1 en 3 etapas", "R -> I @ 0.1 in 3 stages"),
    ],
)
def test_other_ways_to_say_it_are_mended(typed, meant):
    assert mended(DECAY + typed) == DECAY + meant
