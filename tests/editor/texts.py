"""Reaction files to try the editor on."""

from workbench.support.bundled import example_models, library_models

SHIPPED = {**library_models(), **example_models()}

EVERYTHING = """\
# The notes.
title: Lab #3  # not the title
time unit: week
start date: 2015-05-17

groups = 2
index i, j in 1..groups
index a in child, adult

bite:   S[a] + I[i] -> E[i] + I[i]  @ beta[a]*hump(temp, 10, 40)/N
onset:  E[i] -> I[i]                @ 1/latency in 3 stages  if i <= groups
move:   R <-> S[adult]              @ 0.01 per day, 1/(70 years)
birth:  0 -> S[child]               @ birth
I[i] -> R  ; gamma*I[i]

hump(T, low, high) = max(0, (T - low)*(high - T))/225
temp = 25 + 3*cos(2*pi*time/(1 year))
beta[a] = 0.3
beta[child] = 5 × 10⁻¹  # children meet more people
latency = 5 days
gamma = 0.25 per day
birth = 2
N = sum(S[a] for a) + sum(E[i] + I[i] for i) +
    R
first = I_1 + S_child
dV/dt = -V
V(0) = 1
S[a](0) = 500
I[1](0) = 5

at first > 1000 and time >= 2015-09-15 wait 7 days: gamma = 2*gamma
every 30 days from 60 until 100:
    birth = birth/2
    V = 1
observe cases = new(onset) + new(move_back) + new(bite[child,1]) + new(birth)
fit gamma in 0.1 .. 5
scenario high-risk 2: latency = 3 days
"""
