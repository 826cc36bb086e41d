"""Random models with events, waits and pulses, and a judge of their exports that shares no code with the replay."""

import random
import warnings

import numpy as np

import workbench as wb
from tests.exchange.programs import copasi_time_course, in_copasi
from workbench.engine.timecourse import time_course

EXTENSIONS = (".cps", ".xml", ".omex", ".ant", "to_tellurium")
UNTIL, STEPS = 200, 37  # other times than the replay's, and none at which an event is due
_TOLD = {"export-differs", "export-needs-settings", "export-not-run-there", "export-out-of-time"}


def random_text(seed):
    draw = random.Random(seed)

    def size(low, high):
        return f"{low * (high / low) ** draw.random():.3g}"

    day, other = draw.randint(5, 180), draw.randint(5, 180)
    width, period = size(0.05, 8), draw.choice([7, 30, 45])
    infection = [
        f"S + I -> 2 I @ b/{size(800, 1200)}",
        f"S + I -> 2 I ; b*S^{size(0.5, 0.95)}*I/{size(30, 300)}",
        f"S + I -> 2 I @ b*(1 + 0.5*sin(2*pi*time/{period}))/1000",
    ]
    parts = [
        f"0 -> I ; {size(1, 10)}*exp(-((time - {day})/{width})^2)",
        f"S -> V ; piecewise({size(0.1, 2)}, time > {other} and time < {other} + {width}, 0)*S",
        f"S -> V ; piecewise({size(0.05, 0.5)}*S, time - {period}*floor(time/{period}) > {period} - {size(0.2, 3)}, 0)",
        f"0 -> S ; {size(5, 50)}*max(0, 1 - abs(time - {day})/{width})",
        f"V -> R ; {size(0.1, 2)}*sqrt(V)",
        f"0.5 V -> R @ {size(0.1, 1)}",
        f"R -> S @ {size(0.002, 0.05)}*(cos(2*pi*time/{period}) > 0.9)",
        f"at time >= {day}: S = 0.6*S\nat time >= {day}: V = V + 0.4*S",
        f"at I > {size(5, 100)}: b = b/2",
        f"at time >= {other}.5: I = I + {size(1, 20)}",
        f"due = {period}.1\nat time >= due: R = 0.9*R, due = due + {period}",
        f"0 -> C @ 1\nt0 = 9999\nat C >= {day}.3: t0 = time\nS -> R ; (time > t0 + 4 and time < t0 + 4 + {width})*S",
    ]
    lines = [draw.choice(infection), f"I -> R @ {size(0.05, 0.4)}", "V -> S @ 0.001", *draw.sample(parts, 3)]
    lines += [f"b = {size(0.2, 1)}", "S(0) = 1000", f"I(0) = {draw.choice([0, 0, 1])}"]
    timing = f"wait {size(1, 40)}" + draw.choice(["", " while it holds", " with values from before"])
    extras = [
        f"at I > {size(2, 100)} {timing}: S = 0.7*S, V = V + 0.3*S",
        f"at time >= {other}.2 {timing}: R = 0.5*R",
        f"every {period} from {size(1, 50)} until {day + 60}: S = S + 0.5*V, V = 0.5*V",
        f"share(x, half) = x/(x + half)\nR -> S ; {size(0.1, 5)}*share(R, 100)",
    ]
    return "\n".join([*lines, *draw.sample(extras, draw.randint(0, 2)), ""])


def theirs(model, extension, folder, until=UNTIL, steps=STEPS):
    """The other program's curves, run as its user would; and whether the workbench warned that they would differ."""
    import tellurium

    if extension == "to_tellurium":
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            runner = wb.to_tellurium(model, until=until)
        told = any(each.category is UserWarning for each in caught)
    else:
        exported = wb.export(model, folder / f"model{extension}", until=until)
        path, told = exported.paths[0], any(note.code in _TOLD for note in exported.notes)
    if told:
        return None, True
    if extension == ".ant":
        runner = tellurium.loada(path.read_text(encoding="utf-8"))
    elif extension != "to_tellurium":
        with in_copasi(path) as data:
            data.getTask("Time-Course").getProblem().setDuration(until)
            data.getTask("Time-Course").getProblem().setStepNumber(steps)
            return copasi_time_course(data, model.species), False
    return np.array(runner.simulate(0, until, steps + 1, list(model.species))), False


def outcome(text, extension, folder):
    model = wb.parse(text)
    try:
        ours = time_course(model, until=UNTIL, step=UNTIL / STEPS).values
        peaks = time_course(model, until=UNTIL, step=UNTIL / 1000).values.max(axis=0)
    except wb.WorkbenchError:
        return "does not run here"
    try:
        found, told = theirs(model, extension, folder)
    except (AssertionError, RuntimeError):  # the other program's run failed
        return "differs untold"
    if told:
        return "told"
    agrees = found.shape == ours.shape and (abs(found - ours) <= 2e-3 * peaks + 1e-6).all()
    return "agrees" if agrees else "differs untold"
