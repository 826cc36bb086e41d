"""Simulated tables with planted totals give the planted series or a question, and a saved series reads back.

For a long run: python -m tests.cases.test_random_tables 10000
"""

import datetime
import sys
from collections import Counter

import numpy as np
import pytest
from epiweeks import Week

from workbench.cases.reading import read_series
from workbench.support.errors import WorkbenchError
from workbench.views.cases import as_csv

QUESTIONS = {
    "cases-maybe-total",
    "cases-maybe-nameless-total",
    "cases-total-or-rest",
    "cases-counted-again",
    "cases-hidden-totals",
}


def places(chance, weeks):
    """Towns under up to three levels of totals, as (name, counts) in the order of a bulletin; and their true sum."""
    size, names = chance.choice([5, 30, 400]), (f"P{number}x" for number in chance.permutation(1500))
    style, totals_last = chance.choice(["names", "names", "words", "blank"]), chance.random() < 0.5
    has_total = chance.random(4) < 0.7

    def branch(depth, least):
        if depth == 0:
            curve = 0.3 + np.exp(-(((np.arange(weeks) - chance.uniform(0, weeks)) / (weeks / 3)) ** 2))
            counts = chance.poisson(size * chance.lognormal(0, 0.7) * curve) + 1
            return [(next(names), counts)], counts
        below = [branch(depth - 1, 1) for _ in range(chance.integers(least, 5))]
        rows, whole = [row for rows, _ in below for row in rows], sum(counts for _, counts in below)
        name = {"names": next(names), "words": f"Total {next(names)}", "blank": ""}[style]
        own = [(name, whole)] * int(has_total[depth])
        return (rows + own if totals_last or style == "blank" else own + rows), whole

    rows, whole = branch(chance.integers(1, 4), 2)
    return (sorted(rows, key=lambda row: row[0]) if style != "blank" and chance.random() < 0.6 else rows), whole


def planted(seed):
    chance = np.random.default_rng(seed)
    weeks = int(chance.choice([4, 8, 20, 52]))
    rows, whole = places(chance, weeks)
    header, is_named = "place", all(name for name, _ in rows)
    if is_named and chance.random() < 0.3:
        young = chance.binomial(whole, 0.4)
        header, rows = "place,age", [(f"{name},old", counts) for name, counts in rows]
        rows += [("Elsewhere,young", young)]
        whole = whole + young
        if chance.random() < 0.7:
            rows += [(label.split(",")[0] + ",00+", counts) for label, counts in rows]
    if chance.random() < 0.3:
        lines = [",".join([name, *map(str, counts)]) for name, counts in rows]
        return "\n".join([header + "".join(f",SE {week + 1}" for week in range(weeks)), *lines]), whole
    lines = [f"2021,{week + 1},{name},{counts[week]}" for week in range(weeks) for name, counts in rows]
    lines = list(chance.permutation(lines)) if is_named and chance.random() < 0.5 else lines
    return "\n".join([f"year,week,{header},cases", *lines]), whole


def countries(seed, days, grouped):
    """Many series; if `grouped`, among continents, income groups that omit some, and a union, but no world."""
    chance = np.random.default_rng(seed)
    size, times = chance.choice([60, 220]), np.arange(days)
    waves = 0.1 + np.exp(-(((times - chance.uniform(0, days, (size, 1))) / (days / 3)) ** 2))
    means = chance.lognormal(chance.choice([0, 4]), chance.choice([0.5, 1, 2]), (size, 1)) * waves
    noise = chance.gamma(5, 0.2, means.shape) * (1 + 0.4 * np.sin(0.9 * times))
    cases = chance.poisson(means * (noise if chance.random() < 0.5 else 1))
    continent, income = chance.integers(6, size=size), chance.choice(5, size, p=[0.33, 0.25, 0.23, 0.12, 0.07])
    groups = [*(continent == at for at in range(6)), *(income == at for at in range(4)), continent + income == 0]
    rows = chance.permutation([*cases, *(cases[members].sum(axis=0) for members in groups if grouped)])
    lines = [",".join([f"P{at}x", *map(str, row)]) for at, row in enumerate(rows)]
    return "\n".join(["place" + "".join(f",day {day + 1}" for day in times), *lines]), cases.sum(axis=0)


def outcome_of_totals(seed):
    return outcome_of(*planted(seed))


def outcome_of_groups(seed):
    return outcome_of(*countries(seed, [8, 14, 20, 30, 60][seed % 5], grouped=True))


def outcome_of_no_totals(seed):
    return outcome_of(*countries(seed, [8, 14, 20, 30, 60][seed % 5], grouped=False))


def outcome_of(text, whole):
    try:
        series = read_series(text.encode()).settled()
    except WorkbenchError as failure:
        return "asked" if failure.code in QUESTIONS else failure.code
    if series.values[:, 0].tolist() == whole.tolist():
        return "right"
    return "wrong, with a warning" if any(note.severity == "warning" for note in series.notes) else "wrong"


def any_series(seed):
    chance = np.random.default_rng(seed)
    year, first = int(chance.integers(2013, 2022)), int(chance.integers(30, 53))
    day = datetime.date(year, 11, 1) + datetime.timedelta(first)
    week = Week(year, first, chance.choice(["cdc", "iso"]))
    header, stamp, options = [
        ("date", lambda at: day + datetime.timedelta(at), {}),
        ("date", lambda at: day + datetime.timedelta(at), {"every": "week", "weeks": chance.choice(["epi", "iso"])}),
        ("date", lambda at: day + datetime.timedelta(3 * at), {"every": "month", "absent": "zero"}),
        ("week ending", lambda at: day + datetime.timedelta(7 * at), {}),
        ("date", lambda at: day + datetime.timedelta(at * (at + 3) // 2), {"covers": "preceding"}),
        ("date", lambda at: day + datetime.timedelta(7 * at), {"start": day - datetime.timedelta(14)}),
        ("year,week", lambda at: f"{(week + at).year},{(week + at).week}", {}),
        ("iso_year,iso_week", lambda at: f"{(week + at).year},{(week + at).week}", {}),
        ("semana", lambda at: (first + at - 1) % 52 + 1, {}),
        ("semana", lambda at: 2 * at + 2, {}),
        ("mes", lambda at: f"{year + at // 12}-{at % 12 + 1:02}", {}),
        ("day", lambda at: 7 * at + 7, {}),
        ("time", lambda at: (at + 1) / 4, {}),
    ][chance.integers(13)]
    names = list(chance.choice(["cases", "deaths", "Cortés", "total", "I"], chance.choice([1, 1, 2]), replace=False))
    times = np.flatnonzero(chance.random(chance.integers(4, 26)) < chance.choice([0.7, 1]))
    counts = chance.poisson(chance.choice([2, 900]), (len(times), len(names))) + chance.choice([0, 0, 0.125])
    options |= {"cumulative": chance.random() < 0.3, "count": names, "decimal": "point"}
    cells = (counts.cumsum(axis=0) if options["cumulative"] else counts).astype(str)
    cells[chance.random(cells.shape) < chance.choice([0, 0.15])] = ""
    lines = [",".join([str(stamp(int(at))), *row]) for at, row in zip(times, cells, strict=True)]
    return read_series("\n".join([",".join([header, *names]), *lines]).encode(), **options).settled()


def outcome_of_saving(seed):
    try:
        series = any_series(seed)
    except WorkbenchError:
        return "no series to save"
    text, reads_back = as_csv(series)
    if not reads_back:
        return "told"
    before, after = series.to_dict(), read_series(text.encode()).to_dict()
    keys = ("time", "label", "start", "end", "interval", "time_unit")
    is_same = all(after[key] == pytest.approx(before[key]) for key in keys) and after["counts"] == before["counts"]
    return "right" if is_same else "wrong"


def test_planted_totals_give_the_planted_series_or_a_question():
    found = Counter(map(outcome_of_totals, [*range(100), 1089, 1121, 1210, 1257, 2922]))
    assert set(found) <= {"right", "asked"}
    assert found["right"] > 80


def test_overlapping_groups_among_more_series_than_times_are_told():
    assert set(map(outcome_of_groups, range(5))) <= {"right", "asked", "wrong, with a warning"}


def test_answers_about_hidden_totals(refused, noted):
    text = countries(3, 30, grouped=True)[0]
    assert refused(text).code == "cases-hidden-totals"
    assert "maybe-hidden-totals" in noted(text, totals="drop")
    short = countries(0, 8, grouped=True)[0]
    assert "unchecked-totals" in noted(short) - noted(short, totals="add")


def test_many_series_without_totals_are_added():
    assert set(map(outcome_of_no_totals, range(15))) == {"right"}


def test_a_saved_series_reads_back():
    found = Counter(map(outcome_of_saving, range(100)))
    assert set(found) <= {"right", "no series to save"}
    assert found["right"] > 85


if __name__ == "__main__":
    for outcome in (outcome_of_totals, outcome_of_groups, outcome_of_no_totals, outcome_of_saving):
        seeds = {}
        for seed in range(int(sys.argv[1])):
            seeds.setdefault(outcome(seed), []).append(seed)
        for name, group in seeds.items():
            print(f"{outcome.__name__}: {name}: {len(group)}, as with seeds {group[:8]}", flush=True)
