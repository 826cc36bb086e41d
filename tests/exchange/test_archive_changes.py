"""An archive's experiment changes its model."""

import math

import pytest

import workbench as wb
from tests.exchange.test_sbml_reader import sbml_of
from workbench.exchange.combine.archive import pack
from workbench.exchange.loading import read_content

K = "/sbml:sbml/sbml:model/sbml:listOfParameters/sbml:parameter[@id='k']"
A = "/s:sbml/s:model/s:listOfSpecies/s:species[@id=&quot;A&quot;]"
DECAY = "compartment V = 2 | A in V | J: A => ; V*k*A | A = 5 | k = 0.1 | twice = 2*k"


def math_of(inside):
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{inside}</math>'


def model(changes="", id_="m", source="model.xml"):
    return f'<model id="{id_}" source="{source}"><listOfChanges>{changes}</listOfChanges></model>'


def attribute(value, target=f"{K}/@value"):
    return f'<changeAttribute target="{target}" newValue="{value}"/>'


def times_three(target=K, of="m"):
    return (
        f'<computeChange target="{target}"><listOfVariables><variable id="v" modelReference="{of}" target="{target}"/>'
        '</listOfVariables><listOfParameters><parameter id="p" value="3"/></listOfParameters>'
        f"{math_of('<apply><times/><ci>v</ci><ci>p</ci></apply>')}</computeChange>"
    )


def task(of="m", id_="t"):
    return f'<task id="{id_}" modelReference="{of}"/>'


def repeated(values, formula="<ci>r</ci>", target=K):
    return (
        f'{task()}<repeatedTask id="again" range="r"><listOfRanges><vectorRange id="r">'
        f"{''.join(f'<value>{value}</value>' for value in values)}</vectorRange></listOfRanges><listOfChanges>"
        f'<setValue modelReference="m" target="{target}" range="r">{math_of(formula)}</setValue></listOfChanges>'
        '<listOfSubTasks><subTask task="t" order="1"/></listOfSubTasks></repeatedTask>'
    )


def reading_of(models, tasks=None):
    plan = (
        f'<sedML xmlns="http://sed-ml.org/sed-ml/level1/version3"><listOfModels>{models}</listOfModels>'
        f"<listOfTasks>{tasks or task()}</listOfTasks></sedML>"
    )
    return read_content(pack(sbml_of(DECAY), plan), "a.omex")


def told(reading):
    return {found.code: found.message for found in reading.problems}


NEW_K = '<newXML><parameter id="k" value="0.5" constant="true"/></newXML>'
NEW_RULE = f'<newXML><initialAssignment symbol="k">{math_of("<cn>0.5</cn>")}</initialAssignment></newXML>'


@pytest.mark.parametrize(
    ("models", "tasks", "values"),
    [
        (model(attribute(0.5)), None, {"k": 0.5, "twice": 1}),
        (model(attribute(0.5, "descendant::*[@id='k']")), None, {"k": 0.5}),
        (model(attribute(7, f"{A}/@initialConcentration")), None, {"A": 14}),
        (model(attribute(7, f"{A}/@initialAmount")), None, {"A": 7}),
        (model(f'<changeXML target="{K}">{NEW_K}</changeXML>'), None, {"k": 0.5}),
        (model(f'<addXML target="//sbml:listOfInitialAssignments">{NEW_RULE}</addXML>'), None, {"k": 0.5}),
        (model(times_three() + times_three(A)), None, {"k": 0.3, "A": 30}),
        (model(times_three(), source="#base") + model(attribute(2), "base"), None, {"k": 6}),
        (model(times_three(of="other")) + model(attribute(2), "other", "./model.xml"), None, {"k": 6}),
        (model(), repeated([4]), {"k": 4}),
        (model(), repeated([1, 2], "<cn>4</cn>", K.replace("'k'", "'twice'")), {"k": 0.1, "twice": 4}),
    ],
    ids=range(11),
)
def test_values_are_changed_and_that_is_said(models, tasks, values):
    reading = reading_of(models, tasks)
    assert {name: reading.unwrap().values[name] for name in values} == pytest.approx(values)
    assert list(told(reading)) == ["archive-changed"]


def test_removed_reaction_is_gone_and_named():
    reading = reading_of(model("<removeXML target=\"//sbml:reaction[@id='J']\"/>"))
    assert reading.unwrap().reactions == ()
    assert "removeXML J" in told(reading)["archive-changed"]


@pytest.mark.parametrize(
    ("models", "tasks", "named"),
    [
        (model(), repeated([1, 2]), "setValue k"),
        (model(attribute(1, K.replace("'k'", "'q'"))), None, "changeAttribute q"),
        (model(attribute(1, K.replace("'k'", "'twice'"))), None, "changeAttribute twice"),
        (model(attribute("much")), None, "changeAttribute k"),
        (model(attribute(1, "[[")), None, "changeAttribute"),
        (model(f'<futureChange target="{K}"/>'), None, "futureChange k"),
        (model(f'<removeXML target="{K}"/>'), None, "removeXML k"),
        (model(attribute(1), source="other.xml"), None, "changeAttribute k"),
        (model(attribute(1), source="#b") + model("", "b", "#m"), None, "changeAttribute k"),
        (model() + model(attribute(1), "unused"), None, "changeAttribute k"),
        ("<", None, "simulation.sedml"),
    ],
    ids=range(11),
)
def test_what_is_not_applied_is_named(models, tasks, named):
    reading = reading_of(models, tasks)
    assert reading.unwrap().values["k"] == 0.1
    assert named in told(reading)["archive-changes"]


def test_other_tasks_are_named_with_their_values():
    reading = reading_of(model() + model(attribute(0.5), "fast", "m"), task() + task("fast", "second"))
    assert reading.unwrap().values["k"] == 0.1
    assert "second (k = 0.5)" in told(reading)["archive-other-tasks"]


def test_changed_export(shared):
    course = wb.simulate(wb.load(shared / "faults/exchange/change_xml.omex"), until=2)
    assert course["A"].iloc[-1] / course["A"].iloc[0] == pytest.approx(math.exp(-1))
