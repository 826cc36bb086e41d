"""Advice is tested by following it: the mended file must be the model that was meant, and clean."""

import random

import pytest

import workbench as wb
from workbench.language.reader import mended, read_text
from workbench.model.functions import evaluate

VALUES = "beta = 0.5 | gamma = 0.25 | N = 1000"
STARTS = "S(0) = 990 | I(0) = 10"
REACTIONS = "S + I -> 2 I @ beta/N | I -> R @ gamma"
EQUATIONS = "dS/dt = -beta*S*I/N | dI/dt = beta*S*I/N - gamma*I | dR/dt = gamma*I"
SIR = f"{REACTIONS} | {VALUES} | {STARTS}"
SI = f"S + I -> 2 I @ 0.0005 | I -> 0 @ 0.25 | {STARTS}"


def with_beta(formula):
    return SIR.replace("beta = 0.5", f"beta = {formula}")


def slopes_named(form):
    return (
        EQUATIONS.replace("dS/dt", form.format("S"))
        .replace("dI/dt", form.format("I"))
        .replace("dR/dt", form.format("R"))
    )


STEP, SEASON = with_beta("piecewise(0.5, time < 10, 0.1)"), with_beta("0.5*(1 + 0.3*cos(2*pi*time/365))")

PROGRAMS = {
    "deSolve": """library(deSolve)
sir <- function(time, state, parameters) {
  with(as.list(c(state, parameters)), {
    dS <- -beta * S * I / N
    dI <-  beta * S * I / N - gamma * I
    dR <-  gamma * I
    return(list(c(dS, dI, dR)))
  })
}
init <- c(S = 990, I = 10, R = 0)
parameters <- c(beta = 0.5,
                gamma = 0.25,
                N = 1000)
times <- seq(0, 70, by = 1)
out <- ode(y = init, times = times, func = sir, parms = parameters)
plot(out)""",
    "odin": """deriv(S) <- -beta * S * I / N
deriv(I) <- beta * S * I / N - gamma * I
deriv(R) <- gamma * I
initial(S) <- N - I0
initial(I) <- I0
initial(R) <- 0
N <- 1000
I0 <- 10
beta <- 0.5
gamma <- 0.25""",
    "odeint": """import numpy as np
from scipy.integrate import odeint
N = 1000
I0, R0 = 10, 0
S0 = N - I0 - R0
beta, gamma = 0.5, 1./4
t = np.linspace(0, 160, 160)

def deriv(y, t, N, beta, gamma):
    S, I, R = y
    dSdt = -beta * S * I / N
    dIdt = beta * S * I / N - gamma * I
    dRdt = gamma * I
    return dSdt, dIdt, dRdt

y0 = S0, I0, R0
ret = odeint(deriv, y0, t, args=(N, beta, gamma))
S, I, R = ret.T""",
    "odeint with indices": """def model(y, t):
    S = y[0]
    I = y[1]
    R = y[2]
    dS_dt = -beta*S*I/N
    dI_dt = beta*S*I/N - gamma*I
    dR_dt = gamma*I
    return [dS_dt, dI_dt, dR_dt]
beta = 0.5; gamma = 0.25; N = 1000
y0 = [990, 10, 0]""",
    "MATLAB": """% An outbreak
clear all
beta = 0.5;   % per day
gamma = 0.25;
N = 1000;
y0 = [990 10 0];
tspan = [0 100];
[t, y] = ode45(@sir, tspan, y0);
function dydt = sir(t, y)
  S = y(1); I = y(2); R = y(3);
  dydt = zeros(3,1);
  dydt(1) = -beta.*S.*I./N;
  dydt(2) = beta*S*I/N - gamma*y(2);
  dydt(3) = gamma*I;
end""",
    "Madonna": """METHOD RK4
STARTTIME = 0
STOPTIME=100
DT = 0.02
{ the model }
d/dt (S) = -beta*S*I/N   {infection}
I' = beta*S*I/N - gamma*I
d/dt(R) = gamma*I
; starts
INIT S = N - 10
INIT I = 10
INIT R = 0
beta = 0.5
gamma = 0.25
N = 1000""",
    "Antimony": """model *sir()
  species S, I, R;
  J1: S + I => 2 I; beta*S*I/N;  // infection
  J2: I -> R; gamma*I;
  /* values */
  const N = 1000;
  beta = 0.5; gamma = 0.25;
  S = 990; I = 10
end""",
    "Word": "dS/dt = –βSI/N | dI/dt = β S I/N – γI | ∂R/∂t = γ·I | β = 0,5 | γ = 25% | N = 1 000 | S₀ = 990 | I₀ = 10",
    "a table": "Reactions | 1.\tS + I → 2I @ β/N | 2.\tI → R @ γ | Parameter\tMeaning\tValue"
    f" | beta\tTransmission rate\t0.5 | gamma\tRecovery rate\t1/4 | N 1000 | {STARTS}",
    "Spanish": "Título: Un brote | Unidad de tiempo: días | Reacciones: | S + I -> 2 I @ beta/N | I -> R @ gamma"
    " | Parámetros del modelo | beta = 0,5 | gamma: 0,25 | N = 1000 | S_inicial = 990 | I inicial = 10"
    " | infectados: I | observar casos = new(I) | ajustar beta entre 0.1 y 2",
}
SLOPES = ["d{}", "d{}dt", "d{}_dt", "{}dot", "{}_prime", "Δ{}", "cambio_{}", "f{}", "d({})/dt", "d{}(t)/dt", "{}'(t)"]
STARTS_AS = ["{}0", "{}_0", "{}o", "{}_init", "init{}", "{}inicial", "initial_{}", "{}(t=0)", "{}[0]"]
TYPED = [
    *((text, SIR) for text in PROGRAMS.values()),
    *((f"{slopes_named(form)} | {VALUES} | {STARTS}", SIR) for form in SLOPES),
    *((f"{slopes_named(form)} | {VALUES} | S = 990 | I = 10 | R = 0", SIR) for form in SLOPES[:3]),
    *(
        (f"{lines} | {VALUES} | {form.format('S')} = 990 | {form.format('I')} = 10", SIR)
        for form in STARTS_AS
        for lines in (REACTIONS, EQUATIONS)
    ),
    (f"{EQUATIONS.replace('dI/dt', 'dIdt')} | {VALUES} | {STARTS}", SIR),
    (f"Ṡ = -0.0005*S*I | İ = 0.0005*S*I - 0.25*I | {STARTS}", SI),
    (f"{REACTIONS} | {VALUES} | S(0) = 990 | I0 = 10", SIR),
    (f"{REACTIONS} | beta = 0.5 | gamma = 0.25 | N = S0 + I0 + R0 | S0 = 990 | I0 = 10 | R0 = 0", SIR),
    (f"{REACTIONS} | beta = R0*gamma | R0 = 2 | gamma = 0.25 | N = 1000 | S0 = 990 | I0 = 10", SIR),
    (f"{REACTIONS} | beta = R*gamma | R = 2 | gamma = 0.25 | N = 1000 | S = 990 | I = 10", SIR),
    (f"{EQUATIONS} | beta = R*gamma | R = 2 | gamma = 0.25 | N = 1000 | {STARTS}", SIR),
    (f"S + I -> 2 I @ 0.0005 | I -> D @ 1/D | D = 4 | {STARTS}", SI.replace("-> 0", "-> D")),
    (f"1 S + I -> 2 I @ beta/N | 2 I -> R @ gamma | {VALUES} | {STARTS}", SIR),
    (f"7\tS + I -> 2 I @ beta/N | 8\tI -> R @ gamma | {VALUES} | {STARTS}", SIR),
    ("1 0 -> S @ 5 | 2 S -> 0 @ 1", "0 -> S @ 5 | S -> 0 @ 1"),
    (SIR.replace("@ gamma", "; gamma"), SIR),
    (SIR.replace(" @ beta/N", "\tbeta*S*I/N").replace(" @ ", "\t"), SIR),
    (f"{REACTIONS} | {VALUES} | s = 990 | i = 10", SIR),
    (with_beta("0.5*exp(-t/9) | t = 0.5"), with_beta("0.5*exp(-time/9)")),
    (SIR.replace("@ beta/N", "@ beta*S*I/N"), SIR),
    (SIR.replace("@ beta/N", "; beta S I / N"), SIR),
    (SIR.replace("@ gamma", "@ Gamma"), SIR),
    *((with_beta(text), SIR) for text in ["5x10^-1", "5×10−1", "pow(0.25, 0.5)", "SQRT(0.25)", "2gamma", "log2(2)/2"]),
    *((with_beta(text), SIR) for text in ["log(8, 2)/6", "log(10, 1000)/6", "gamma(1 + 1)", "e^0/2", "np.exp(0)/2"]),
    *(
        (with_beta(text), STEP)
        for text in [
            "ifelse(t < 10, 0.5, 0.1)",
            "IF TIME < 10 THEN 0.5 ELSE 0.1",
            "0.5 if t < 10 else 0.1",
            "if (time < 10) 0.5 else 0.1",
            "np.where(t < 10, 0.5, 0.1)",
            "SI(tiempo<10; 0.5; 0.1)",
            "piecewise(time < 10, 0.5, 0.1)",
            "piecewise(0.1, time >= 10, 0.5, time < 10)",
            "ifelse(t >= 0 & t < 10, 0.5, ifelse(t < 20, 0.1, 0.1))",
            "piecewise(0.5, t < 10, 0.1) | t = 0",
        ]
    ),
    *((SEASON.replace("time", clock) + f" | {clock} = 1", SEASON) for clock in ("t", "tiempo", "dia")),
    (SEASON.replace("beta =", "beta(t) =").replace("time", "t").replace("2*pi", "2 pi"), SEASON),
    (f"{SIR} | cuando t >= 10: beta = 0.1", f"{SIR} | at time >= 10: beta = 0.1"),
    (f"{SIR} | at t = 10: beta = 0.1", f"{SIR} | at time >= 10: beta = 0.1"),
    (f"{SIR} | t = 0 | at t >= 10: beta = 0.1", f"{SIR} | at time >= 10: beta = 0.1"),
    ("I -> N*V @ 0.5 | N = 20 | I = 1", "I -> 20 V @ 0.5 | I = 1"),
    ("index i in 1..2 | dX[i] = -X[i] | X[i](0) = 1", "X_1 -> 0 @ 1 | X_2 -> 0 @ 1 | X_1 = 1 | X_2 = 1"),
]
FAULTS = {
    "dSdt_names": ("equation-as-value", SI),
    "desolve": ("equation-as-value", SIR),
    "numbered_rows_tab": ("rows-numbered", SIR),
    "S0_starts": ("start-as-value", SIR),
    "R_as_reproduction_number": ("species-as-constant", SIR),
    "t_zero": ("stopped-clock", SEASON),
    "S_of_t": ("other-notation", SI),
    "R_assign_arrow": ("other-notation", SIR),
    "burst_size": ("named-coefficient", "I -> 20 V @ 0.5 | I = 1"),
    "greek_glued": ("glued-names", SIR),
    "log_base": ("one-value", "0 -> X @ 3"),
    "piecewise_no_otherwise": ("piecewise-form", STEP),
    "ifelse": ("other-notation", STEP),
    "madonna": ("other-notation", SIR),
    "antimony_block": ("antimony-word", SIR),
}


def lines(text):
    return text.replace(" | ", "\n")


def behaviour(model):
    """The starts, and the slopes and events' conditions at some states and times."""
    species, found = sorted(model.species), []
    for time in (0, 7.5, 33, 200):
        draw = random.Random(time)
        values = {**model.values, **{name: draw.uniform(1, 500) for name in species}, "time": time}
        values |= {name: evaluate(expr, values) for name, expr in model.dynamic_definitions.items()}
        found += [evaluate(model.derivatives[name], values) for name in species]
        found += [evaluate(event.condition, values) for event in model.events]
    return species, [model.starting_values[name] for name in species] + found


def assert_mended_as_meant(typed, meant):
    assert read_text(typed).problems
    reading = read_text(text := mended(typed))
    assert not reading.problems, "\n".join([text, *map(str, reading.problems)])
    species, numbers = behaviour(wb.parse(lines(meant)))
    assert behaviour(reading.model) == (species, pytest.approx(numbers, rel=1e-12)), text


@pytest.mark.parametrize(("typed", "meant"), TYPED, ids=range(len(TYPED)))
def test_following_the_advice_gives_the_meant_model(typed, meant):
    assert_mended_as_meant(lines(typed), meant)


@pytest.mark.parametrize("name", FAULTS)
def test_a_known_fault_is_told_and_mended(shared, name):
    path = shared / "faults" / "typed" / f"{name}.rxn"
    code, meant = FAULTS[name]
    typed = path.read_text(encoding="utf-8")
    assert code in [found.code for found in wb.check(path)]
    assert_mended_as_meant(typed, meant)


@pytest.mark.parametrize(("name", "left"), [("desolve", 412.186), ("t_zero", 151.61)])
def test_a_mended_file_gives_the_known_curve(shared, name, left):
    text = mended((shared / "faults" / "typed" / f"{name}.rxn").read_text(encoding="utf-8"))
    assert wb.simulate(wb.parse(text), until=20)["S"].iloc[-1] == pytest.approx(left, abs=0.005)


def test_an_event_with_a_leading_minus_notes_the_peak(shared):
    path = shared / "faults" / "typed" / "event_leading_minus.rxn"
    assert wb.check(path) == ()
    assert wb.simulate(path, until=40, show=["peak"])["peak"].iloc[-1] == pytest.approx(17.51507, abs=1e-4)


@pytest.mark.parametrize(
    "typed",
    [
        with_beta("1/2gamma"),
        with_beta("50,000"),
        with_beta("2 bites"),
        with_beta("piecewise(0.5, time < 10, 0.1, time > 20)"),
        with_beta("log(2, 10)"),
        with_beta("0.5*I(t - 5)"),
        f"{SIR} | S -> E ; I R",
        f"{SIR} | I R -> S @ 1 | R = 3",
        f"{SIR} | R0 = 2",
        f"dS = -beta*S*I/N*dt | dI = (beta*S*I/N - gamma*I)*dt | dt = 0.1 | {VALUES} | {STARTS}",
        f"S_next = S - beta*S*I/N | I_next = I + beta*S*I/N - gamma*I | {VALUES} | {STARTS}",
    ],
)
def test_what_has_two_readings_is_told_and_left_alone(typed):
    assert read_text(lines(typed)).problems
    assert mended(lines(typed)) == lines(typed)


@pytest.mark.parametrize(
    "text",
    [
        f"{SIR} | R0 = beta/gamma | prevalence = I/N | dIdt = beta*S*I/N - gamma*I",
        f"{REACTIONS} | beta = R0*gamma | R0 = 2 | gamma = 0.25 | N = 1000 | {STARTS}",
        f"{SIR} | cost = price*I | price = 3 | dose = 2*I",
        f"{SIR} | I -> H @ t | t = 0",
        f"{SIR} | at I > 100: alarms = alarms + 1 | alarms = 0",
        f"{SIR} | lockdown = 0 | at lockdown > 0: beta = 0.1 | scenario shut: lockdown = 1",
        f"{SIR} | at time > 5: beta = 0.1 | at time > 9: beta = 0.5",
        f"{REACTIONS} | {VALUES} | S = 990 | I = 0 | at time >= 5: I = 1",
        f"{REACTIONS} | {VALUES} | S = 990 | I = 0 | scenario seeded: I = 1",
        f"{REACTIONS} | {VALUES} | S = 990 | 0 -> I ; piecewise(1, 100 < time < 100.1, 0)",
        with_beta("0.5*cos(pi*latitude/180) | latitude = 14"),
        with_beta("1/12/2000"),
        "S -> E @ force | E -> I @ 1 | I -> R @ 1 | force = 0.5*I/N | N = S + E + I + R | S = 9 | I = 1 | R = 5",
        "S -> E @ 0.1*Z | S = 9 | Z = 1 | 0 -> Z @ 1 | Z -> 0 @ 1",
        "2 A -> B @ 1 | 3 B -> C @ 1 | A = 9",
        "bite: S + Z -> S + Z @ 1 | S -> 0 @ 1 | S = 1 | Z = 1 | observe bites = new(bite)",
        "x' = y | y' = -x | x(0) = 1",
        "x' = cos(time)",
        f"{SIR} | at 30 < time < 30.001: beta = 0.1 | at time >= 9 and masks > 0: gamma = 1 | masks = 0",
    ],
)
def test_a_sound_model_gets_no_warning(text):
    assert list(map(str, read_text(lines(text)).problems)) == []


def test_no_shipped_or_reference_model_gets_a_warning_of_no_effect(root, shared):
    paths = [*root.glob("reactions/*.rxn"), *root.glob("examples/*.rxn"), *shared.glob("cases/*.rxn")]
    assert [str(found) for path in paths for found in wb.check(path) if found.severity == "warning"] == []


def test_a_reproduction_number_is_not_taken_for_the_recovered():
    text = mended(lines(f"{REACTIONS} | {VALUES} | S0 = 990 | I0 = 10 | R0 = 2"))
    assert wb.parse(text).starting_values == {"S": 990, "I": 10, "R": 0}


def test_python_warns_at_the_callers_line(rxn):
    path = rxn(f"{slopes_named('d{}dt')} | {VALUES} | {STARTS}")
    with pytest.warns(UserWarning, match="d[SIR]/dt") as caught:
        wb.simulate(path, until=1)
    assert {warning.filename for warning in caught} == {__file__}
