"""Seeded epidemics with pulses, seasons, events and very fast reactions."""

import numpy as np

import workbench as wb


def random_model(seed):
    random = np.random.default_rng(seed)

    def number(low, high):
        return f"{low * (high / low) ** random.random():.4g}"

    day = number(5, 60)
    contacts = [
        f"1 + 0.5*sin(2*pi*time/{number(7, 100)})",
        f"piecewise(0.3, time > {day} and time < {day} + {number(1, 20)}, 1)",
        f"1/(1 + (I/{number(50, 500)})^{number(0.5, 2)})",
        f"piecewise(0.8, R > {number(100, 2000)}, 1)",
        "1",
    ]
    imports = [
        f"piecewise(2000, abs(time - {number(5, 60)}) < 0.01, 0)",
        f"300*exp(-((time - {number(5, 60)})/0.05)^2)",
        f"piecewise(20, time - 14*floor(time/14) < {number(0.05, 1)}, 0)",
        f"max(0, 50 - 200*abs(time - {number(5, 60)}))",
        "0",
    ]
    events = [
        f"at time >= {number(5, 70)}: S = S/2, R = R + S/2",
        f"at I > {number(50, 800)}: care = 0.4\nat I < 20 after start: care = 1",
        f"due = {number(3, 10)}\nat time >= due: E = E + 5, due = due + {number(5, 20)}",
    ]
    lines = [
        "S + I -> E + I @ beta*care*contact/10000",
        f"E -> I @ {number(0.1, 1) if random.random() < 0.6 else number(300, 1e5)}",
        f"I -> R @ {number(0.1, 0.3)}",
        f"R -> S @ {number(1e-3, 0.05)}",
        f"0 -> E ; {random.choice(imports)}",
        f"contact = {random.choice(contacts)}",
        "beta = 0.6\ncare = 1\nS(0) = 10000 - I(0)\nI(0) = 5",
        *(event for event in events if random.random() < 0.5),
        *[f"I <-> H @ {number(100, 1e4)}, {number(1e3, 1e5)}"] * (random.random() < 0.3),
    ]
    return wb.parse("\n".join(lines))
