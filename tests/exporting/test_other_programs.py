"""Our exports in real COPASI and Tellurium."""

import random

import COPASI
import libsbml
import numpy as np
import pytest

import workbench as wb
from tests.exchange.programs import (
    assert_agree,
    copasi_time_course,
    in_copasi,
    named,
    roadrunner_time_course,
    tellurium_archive,
)
from workbench.engine.span import natural_span
from workbench.engine.timecourse import time_course
from workbench.exchange.sbml.identifiers import RESERVED_IN_ANTIMONY, safe_ids
from workbench.support.bundled import library_models

STEPS = 20


def exported(model, folder, extension, check=False, **options):
    """The check is left out where it has nothing to add to the file."""
    return wb.export(model, folder / f"model{extension}", check=check, **options).paths[0]


def from_antimony(model, path, names, until, steps):
    import tellurium

    ids = safe_ids([*model.starts, *model.definitions], RESERVED_IN_ANTIMONY)
    runner = tellurium.loada(path.read_text(encoding="utf-8"))
    return roadrunner_time_course(runner, [ids[name] for name in names], until, steps)


def assert_travels(model, folder, until, check=True):
    """Every program gives our curves from every format, and every format reads back as the same model."""
    span = {"until": until, "step": until / STEPS}
    ours = time_course(model, **span).values
    paths = {
        extension: exported(model, folder, extension, check, **span) for extension in (".xml", ".cps", ".ant", ".omex")
    }

    document = libsbml.readSBMLFromString(paths[".xml"].read_text(encoding="utf-8"))
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) + document.getNumErrors(libsbml.LIBSBML_SEV_FATAL) == 0
    with in_copasi(paths[".xml"]) as data:
        assert_agree(copasi_time_course(data, model.species, until, STEPS), ours)
    for extension in (".cps", ".omex"):
        with in_copasi(paths[extension]) as data:
            assert_agree(copasi_time_course(data, model.species), ours)
    assert_agree(from_antimony(model, paths[".ant"], model.species, until, STEPS), ours)
    assert_agree(tellurium_archive(paths[".omex"])[:, 1:], ours)
    for path in paths.values():
        assert wb.load(path) == model, path.suffix


@pytest.mark.parametrize("name", library_models())
def test_library_model_travels_and_comes_back(name, tmp_path):
    model = wb.load(name)
    assert_travels(model, tmp_path, natural_span(model))


def random_model(seed):
    """Nothing in it grows faster than linearly, so every run ends."""
    draw = random.Random(seed)
    words = [
        "gamma",
        "lambda",
        "β",
        "año",
        "E",
        "I",
        "N",
        "pi",
        "end",
        "at",
        "day",
        "species",
        "compartment",
        "e",
        "inf",
    ]
    draw.shuffle(words)
    species, constants = words[:4], words[4:8]
    lines = [f"time unit: {draw.choice(['hour', 'day', 'week', 'month', 'year'])}", f"total = {' + '.join(species)}"]
    lines += [f"{name} = {draw.uniform(0.05, 0.6):.4f}" for name in constants]
    lines += [f"{name}(0) = {draw.randint(1, 500)}" for name in species[1:]]
    lines += [f"{species[0]}(0) = 1000 - {species[1]}(0)"]
    shapes = [
        "{a} -> {b} @ {k}",
        "{a} + {b} -> 2 {b} @ {k}/total",
        "{a} + {c} -> {b} + {c} @ {k}/1000",
        "2 {a} -> {b} @ {k}/{a}(0)",
        "0 -> {a} @ 10*{k}",
        "{a} <-> {b} @ {k}, {k}^2",
        "{a} -> {b} ; {k}*{a}*{c}/(100 + {c})",
        "{a} -> 0 ; {k}*{a}*(1 + sin(time))*exp(-{c}/total)",
        "{a} -> {c} ; piecewise({k}, time < 3.3, min({k}, 0.2))*{a}",
        "{a} -> {c} ; {a}*log10(10 + {b})*max(sqrt({k}), ln(1.5))*(time > 1.7)/10",
    ]
    for number, shape in enumerate(draw.sample(shapes, 6)):
        a, b, c = draw.sample(species, 3)
        lines.append(draw.choice(["", f"step{number}: "]) + shape.format(a=a, b=b, c=c, k=draw.choice(constants)))
    lines += [f"{name} -> 0 @ 0.01" for name in species]
    lines += [f"level' = {constants[0]}*({species[0]} - level)"] * draw.randint(0, 1)
    lines += [f"at time >= 4.21: {constants[1]} = {constants[1]}/2, {species[2]} = {species[2]} + 50"] * (seed % 2)
    return wb.parse("\n".join(lines))


@pytest.mark.parametrize("seed", range(4))
def test_random_model_travels_and_comes_back(seed, tmp_path):
    assert_travels(random_model(seed), tmp_path, 10)


def test_copasi_sees_mass_action_and_people(tmp_path):
    with in_copasi(exported("chikungunya", tmp_path, ".xml")) as data:
        model = data.getModel()
        laws = {reaction.getFunction().getObjectName() for reaction in model.getReactions()}
        assert model.getNumReactions() == 12
        assert laws == {"Mass action (irreversible)", "Constant flux (irreversible)"}
        assert named(model.getMetabolites(), "S").getInitialValue() == 49_999
        assert (model.getQuantityUnit(), model.getTimeUnit()) == ("#", "d")


def test_copasi_file_is_ready_to_run(tmp_path):
    model = wb.parse("# After Ross.\ntitle: A & B\ntime unit: week\nrecover: I -> R @ 1/3\nI = 10")
    with in_copasi(exported(model, tmp_path, ".cps", until=12, step=0.5)) as data:
        native, task = data.getModel(), data.getTask("Time-Course")
        assert (native.getObjectName(), native.getTimeUnit()) == ("A & B", "7*d")
        assert "After Ross." in native.getNotes()
        assert [reaction.getObjectName() for reaction in native.getReactions()] == ["recover"]
        assert task.isScheduled()
        assert (task.getProblem().getDuration(), task.getProblem().getStepSize()) == (12, 0.5)
        plot = data.getPlotSpecification(0)
        assert [plot.getItem(curve).getTitle() for curve in range(plot.getNumPlotItems())] == ["I", "R"]


@pytest.mark.parametrize("extension", [".xml", ".cps"])
@pytest.mark.parametrize(("name", "until"), [("chikungunya", 0.5), ("dengue", 20)])
def test_copasi_makes_stochastic_runs(name, until, extension, tmp_path):
    model = wb.load(name)
    with in_copasi(exported(model, tmp_path, extension, until=until)) as data:
        task = data.getTask("Time-Course")
        task.getProblem().setDuration(until)
        for method in ("stochastic", "directMethod", "tauLeap", "adaptiveSA"):
            task.setMethodType(getattr(COPASI.CTaskEnum, f"Method_{method}"))
            task.getMethod().getParameter("Use Random Seed").setBoolValue(True)
            counts = copasi_time_course(data, model.species)
            assert (counts[0] == list(model.starting_values.values())).all()
            assert (counts == counts.round()).all()
            assert (counts[-1] != counts[0]).any()


@pytest.mark.parametrize("name", ["gamma", "lambda", "beta", "N", "pi", "β"])
def test_reserved_name_keeps_its_meaning_after_each_export(name, tmp_path):
    model = wb.parse(f"I -> R @ {name}\n{name} = 0.1\nI = 100")
    assert time_course(model, until=10, step=10).values[-1, 0] == pytest.approx(100 * np.exp(-1))
    assert_travels(model, tmp_path, 10, check=False)
    assert wb.load(exported(model, tmp_path, ".rxn")) == model


def test_every_word_of_antimony_can_be_a_name(tmp_path):
    names = sorted((RESERVED_IN_ANTIMONY | {"DNA", "rateOf", "NaN", "gamma_", "t0"}) - {"time", "and", "or", "not"})
    model = wb.parse("\n".join([*(f"0 -> X @ {name}\n{name} = 1" for name in names)]))
    path = exported(model, tmp_path, ".ant")
    assert from_antimony(model, path, ["X"], 1, 1)[-1, 0] == pytest.approx(len(names))
    assert wb.load(path) == model


@pytest.mark.parametrize("extension", [".xml", ".cps"])
def test_total_falls_in_copasi(extension, tmp_path):
    model = wb.parse(
        "S + I -> 2 I @ 0.5/N\nI -> R @ 0.1\nS -> @ m\nI -> @ m\nR -> @ m\nm = 0.1\nN = S + I + R\nS = 990\nI = 10"
    )
    with in_copasi(exported(model, tmp_path, extension)) as data:
        assert copasi_time_course(data, ["N"], 10, 1)[:, 0] == pytest.approx([1000, 1000 * np.exp(-1)], rel=1e-6)


def test_to_tellurium_gives_the_papers_peak():
    result = wb.to_tellurium("chikungunya").simulate(0, 50, 5001, ["time", "Z"])
    assert result[result[:, 1].argmax()] == pytest.approx([18.19, 387_454.7], rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "1.5 A -> B @ 0.1",
        "0.5 A -> 1.5 B ; k*A^0.5",
        "A -> B ; A*(2^k)^3*exp(-(-k))/10",
        "A -> B @ k\nat A > 5: k = 0.3",
        "A -> B @ k\nat A > 5 after start: k = 0.3",
        "A + V -> B + V @ k\nV' = -V\nV = 3",
        'title: it\'s "x" \\ $a_b^$ [1], =<>%\nA -> B @ k',
    ],
)
def test_form_that_other_programs_are_apt_to_misread(text, tmp_path):
    assert_travels(wb.parse(text + "\nk = 0.1\nA = 10"), tmp_path, 10)


@pytest.mark.parametrize(
    "text",
    [
        "-> X ; piecewise(1000, time > 50 and time < 50.01, 0)",
        "-> X @ k\nk = 0\nat time > 50: k = 1000\nat time > 50.01: k = 0",
        "-> X ; 20*(time/20 - floor(time/20) > 0.995)",
    ],
)
def test_short_pulse_is_not_stepped_over(text, tmp_path):
    model, span = wb.parse(text), {"until": 110, "step": 110, "check": True}
    with in_copasi(exported(model, tmp_path, ".cps", **span)) as data:
        assert copasi_time_course(data, ["X"])[-1, 0] == pytest.approx(10, rel=1e-4)
    archive = exported(model, tmp_path, ".omex", **span)
    with in_copasi(archive) as data:
        assert copasi_time_course(data, ["X"])[-1, 0] == pytest.approx(10, rel=1e-4)
    assert tellurium_archive(archive)[-1, 1] == pytest.approx(10, rel=1e-4)
    with in_copasi(exported(model, tmp_path, ".xml", **span)) as data:
        assert copasi_time_course(data, ["X"], 110, 1)[-1, 0] == pytest.approx(10, rel=1e-4)
