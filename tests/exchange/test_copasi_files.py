"""Files made in COPASI give COPASI's own curves."""

import random
import re

import COPASI
import numpy as np
import pytest

import workbench as wb
from tests.exchange.programs import assert_agree, copasi_messages, copasi_time_course, in_copasi
from workbench.analysis.simulation.simulate import smooth_run
from workbench.exchange.copasi.session import data_model
from workbench.exchange.copasi.verification import differences
from workbench.exchange.loading import read_content, read_model

SHOWN = ["A", "B", "x", "y", "z"]


def made_in_copasi(path, events=(), formula="{x} + 2*{y}", volume=1, growth=None):
    """A -> B from A = 10, with z = `formula`. An event is (trigger, assignments, settings); {A} is a reference."""
    with data_model() as data:
        model = data.getModel()
        model.setQuantityUnit("#", COPASI.CCore.Framework_Concentration)
        box = model.createCompartment("box", volume)
        things = {name: model.createMetabolite(name, "box", start) for name, start in (("A", 10), ("B", 1))}
        things |= {name: model.createModelValue(name, 1) for name in "xyz"}
        things |= {"box": box, "r": model.createReaction("r")}
        things["r"].setReactionScheme("A -> B")

        def written(text):
            def reference(found):
                name, _, kind = found[1].partition(".")
                if name == "time":
                    return f"<{model.getValueReference().getCN().getString()}>"
                owner = things[name].getCN().getString()
                if kind == "k1":
                    return f"<{owner},ParameterGroup=Parameters,Parameter=k1,Reference=Value>"
                return f"<{owner},Reference={kind or ('Concentration' if name in 'AB' else 'Value')}>"

            return re.sub(r"\{(.*?)\}", reference, text)

        things["z"].setStatus(COPASI.CModelEntity.Status_ASSIGNMENT)
        things["z"].setExpression(written(formula))
        if growth:
            box.setStatus(COPASI.CModelEntity.Status_ODE)
            box.setExpression(growth)
        for number, (trigger, changes, settings) in enumerate(events):
            event = model.createEvent(f"e{9 - number}")
            event.setTriggerExpression(written(trigger))
            for name, value in changes.items():
                assignment = event.createAssignment()
                assignment.setTargetCN(COPASI.CRegisteredCommonName(things[name].getCN().getString()))
                assignment.setExpression(written(value))
            for setting, value in settings.items():
                getattr(event, f"set{setting}")(value)
        model.forceCompile()
        model.updateInitialValues(COPASI.CCore.Framework_Concentration)
        assert data.saveModel(str(path), True)
    return path


def reading_as_copasi(path):
    with in_copasi(path) as data:
        expected = copasi_time_course(data, SHOWN, 9.9, 9)
    reading = read_model(path)
    assert_agree(smooth_run(reading, 9.9, 1.1, SHOWN).values, expected)
    assert "copasi-differs" not in [found.code for found in reading.problems]
    return reading


def digit(trigger, number, **settings):
    """An event that writes its number at the end of x."""
    return trigger, {"x": f"10*{{x}} + {number}"}, settings


AT_3 = "{time} > 3"
EVENTS = {
    "listed": [digit(AT_3, number) for number in (1, 2, 3)],
    "equality first": [digit(AT_3, 1), digit("{time} >= 3", 2), digit("3 < {time}", 3), digit("{time} == 3", 4)],
    "priorities": [digit(AT_3, number, PriorityExpression=str(number)) for number in (1, 3, 2)],
    "delay and rate": [digit("{time} > 2", 1, DelayExpression="1", DelayAssignment=False), digit("{A.Rate} > -0.5", 2)],
    "values from before": [digit(AT_3, number, DelayExpression="0", DelayAssignment=True) for number in (1, 2)],
    "threshold": [digit("{A} < 5", 1), digit("{A} <= 5", 2), digit("{A} < 5", 3)],
    "two levels and a date": [digit("{A} < 5", 1), digit("{A} < 7", 2), digit(AT_3, 3)],
    "through a formula": [(AT_3, {"y": "5"}, {}), (AT_3, {"A": "{z}"}, {})],
    "called off": [("{A} < 5", {"A": "6"}, {}), digit("{A} < 5", 2)],
    "persistent": [("{A} < 5", {"A": "6"}, {}), digit("{A} < 5", 2, PersistentTrigger=True)],
    "at the start": [digit("{A} > 1", number, FireAtInitialTime=True) for number in (1, 2)],
}


@pytest.mark.parametrize("kind", EVENTS)
def test_events_fire_in_copasis_order_in_every_command(kind, tmp_path):
    assert reading_as_copasi(made_in_copasi(tmp_path / "a.cps", EVENTS[kind])).model


@pytest.mark.parametrize(
    "events",
    [
        [(AT_3, {"y": "2", "x": "10*{x} + 1"}, {}), digit(AT_3, 2), digit("{y} > 1.5", 3)],
        [digit("{A} < 6", 1), ("{A} <= 6", {"A": "4"}, {}), digit("{A} <= 6", 2)],
    ],
    ids=["one sets off another", "jump across a shared threshold"],
)
def test_order_that_no_reaction_file_can_say_is_named_and_still_simulated(events, tmp_path):
    reading = reading_as_copasi(made_in_copasi(tmp_path / "a.cps", events, volume=2))
    assert reading.model is None
    assert {found.code for found in reading.problems} == {"sbml-event-order"}


def random_events(chance):
    moments = ["{time} > 3", "{time} >= 3", "{time} > 5", "{A} < 6", "{A} <= 6", "{B} > 4.2", "{y} > 1.5"]
    triggers, events = chance.sample(moments, chance.choice([1, 2, 2, 3])), []
    ranked = chance.random() < 0.3
    for rank in chance.sample(range(9), chance.randint(2, 4)):
        values = (f"{chance.uniform(0.2, 0.9):.2f}*{{{chance.choice(SHOWN)}}} + 0.7" for _ in range(2))
        changes = dict(zip(chance.sample("Axy", chance.randint(1, 2)), values, strict=False))
        changes |= {"A": "0.7*{A}"} if "A" in changes else {}  # a refill could fire ever faster, and COPASI never end
        settings = {"PersistentTrigger": chance.random() < 0.3} | ({"PriorityExpression": str(rank)} if ranked else {})
        if chance.random() < 0.2:
            settings |= {"DelayExpression": "0", "DelayAssignment": True}
        events.append((chance.choice(triggers), changes, settings))
    return events


@pytest.mark.parametrize("seed", range(12))
def test_random_events_give_copasis_curves(seed, tmp_path):
    reading_as_copasi(made_in_copasi(tmp_path / "a.cps", random_events(random.Random(seed))))


@pytest.mark.parametrize("growth", [None, "0.3"])
@pytest.mark.parametrize(
    "formula",
    [
        "{A.Rate} + 3*{B.ParticleNumberRate} + 7*{y.Rate}",
        "if({A} > 9.99, 1, 2)",
        "{r.Flux} + 3*{r.ParticleFlux} + 7*{r.k1}",
        "{A.InitialConcentration} + 3*{B.InitialParticleNumber} + 7*{A.ParticleNumber}",
    ],
)
def test_references_mean_what_they_do_in_copasi(formula, growth, tmp_path):
    assert reading_as_copasi(made_in_copasi(tmp_path / "a.cps", formula=formula, volume=2, growth=growth)).model


@pytest.mark.parametrize("level", [(2, 4), (3, 1), (3, 2)])
@pytest.mark.parametrize("delay", [{}, {"DelayExpression": "1"}])
def test_rate_in_the_sbml_that_copasi_writes(level, delay, tmp_path):
    path = made_in_copasi(tmp_path / "a.cps", [("{A.Rate} > -0.5", {"x": "{time}"}, delay)])
    with in_copasi(path) as data:
        assert data.exportSBML(str(tmp_path / "a.xml"), True, *level)
    found = smooth_run(read_model(tmp_path / "a.xml"), 10, 10, ["x"]).values[-1, 0]
    assert found == pytest.approx(10 * np.log(2), rel=1e-5)


def test_model_that_is_not_copasis_is_noticed():
    model, ids = wb.parse("A -> B @ 0.1\nA(0) = 10\nz = 2*A"), {"a": "A", "b": "B", "c": "z"}
    right = {"a": (4, -0.4), "b": (1, 0.4), "c": (8, np.nan)}
    assert differences(model, ids, [{}, right]) == []
    assert differences(model, ids, [{}, right | {"b": (1, 0.8), "c": (4, 0)}]) == ["B", "z"]


def test_two_events_on_one_day(shared):
    model = wb.load(shared / "faults/exchange/native_two_events.cps")
    assert wb.simulate(model, until=40)["V"].iloc[-1] == pytest.approx(240)


@pytest.mark.parametrize("name", ["peak_rateOf.ant", "copasi_peak_day.cps", "copasi_peak_day_L2V4.xml"])
def test_day_of_the_peak(name, shared):
    course = wb.simulate(wb.load(shared / "faults/exchange" / name), until=40, show=["peak_day"])
    assert course["peak_day"].iloc[-1] == pytest.approx(17.51507, rel=1e-6)


@pytest.mark.parametrize(
    "lines",
    [
        "x := rateOf(A)",
        "x := rateOf(B)\nB' = -k*B\nB = 10",
        "x := rateOf(A)\ny = 0\nat 1 after time > 1: y = 1",
    ],
)
def test_rate_in_antimony(lines):
    reading = read_content(f"{lines}\nA => ; k*A\nA = 10\nk = 0.1".encode(), "a.ant")
    assert smooth_run(reading, 10, 10, ["x"]).values[-1, 0] == pytest.approx(-1 / np.e)


def test_event_that_fires_a_thousand_times_a_second(shared):
    """By time 92, one has fired 52,000 times. COPASI is slow over this, so it runs only the first two seconds."""
    path, shown = shared / "sbml/BIOMD0000000408.xml", ["Cr", "PCr", "Cri", "PCri"]
    with data_model() as data:
        assert data.importSBML(str(path))
        copasi_messages()
        expected = copasi_time_course(data, shown, 2, 1) / data.getModel().getQuantity2NumberFactor()
    found = smooth_run(read_model(path), 92, 2, shown).values
    assert_agree(found[:2], expected)
    assert found[-1].sum() == pytest.approx(found[0].sum())  # creatine is neither made nor lost
