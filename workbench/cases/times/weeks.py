"""Numbered weeks and months: their years, week 53, and the wrap at New Year."""

import re

import numpy as np
from epiweeks import Week, Year

from workbench.cases.cells.table import Notes
from workbench.cases.times.axis import TimeAxis


def count_years(numbers: np.ndarray, groups: np.ndarray, unit: str, lines: np.ndarray, notes: Notes) -> np.ndarray:
    """For weeks or months with no year, how many New Years have passed at each row.

    `groups` tells apart the series that share the table, such as towns, each of which may start again.
    """
    period = 52 if unit == "week" else 12
    years = np.zeros(len(numbers), int)
    if numbers.max() > period + (unit == "week") or numbers.min() < 1:
        return years  # a running number
    order = np.argsort(groups, kind="stable")
    members = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
    found = [_wraps(numbers[rows], period) for rows in members]
    ordered = [(rows, passed) for rows, passed in zip(members, found, strict=True) if passed is not None]
    wrapped = [(rows, passed) for rows, passed in ordered if passed.any()]
    if len(ordered) < len(members) or not wrapped:
        return _in_any_order(numbers, period, is_sorted=len(ordered) == len(members), notes=notes)
    for rows, passed in wrapped:
        years[rows] = passed
    line = lines[wrapped[0][0][np.flatnonzero(np.diff(wrapped[0][1]))[0] + 1]]
    last_new = numbers[years > 0].max()
    if years.max() == 1 and all(numbers[rows][passed == 0].min() > last_new for rows, passed in wrapped):
        notes.add("cases-new-year", line)
        return (numbers < _after_widest_gap(numbers[numbers >= last_new])).astype(int)
    if len(wrapped) < len(members) or len({passed.max() for _, passed in wrapped}) > 1:
        raise notes.error("cases-which-year", line)
    notes.add("cases-several-years", line, number=years.max() + 1)
    return years


def _wraps(numbers: np.ndarray, period: int) -> np.ndarray | None:
    """New Years passed along rows that run forwards or backwards in time; None for rows in no order."""
    steps = np.diff(numbers, prepend=numbers[0])
    options = []
    for direction in (1, -1):
        against = direction * steps < 0
        # One step back, in rows that are otherwise in order, is New Year even where the weeks around it are absent.
        least = 0.5 if against.sum() == 1 and len(set(numbers.tolist())) > 5 else 0.75
        if (np.abs(steps[against]) >= least * period).all():
            passed = direction * np.cumsum(against)
            options.append(passed - passed.min())
    return min(options, key=lambda passed: np.ptp(numbers + passed * period)) if options else None


def _after_widest_gap(numbers: np.ndarray) -> float:
    distinct = np.unique(numbers)
    return float(distinct[np.argmax(np.diff(distinct)) + 1])


def _in_any_order(numbers: np.ndarray, period: int, *, is_sorted: bool, notes: Notes) -> np.ndarray:
    """Weeks 1 to 10 and 40 to 52 may be the two ends of a year, or one season."""
    distinct = np.unique(numbers)
    if distinct[0] > 1 or distinct[-1] < period or np.diff(distinct).max() <= period / 4:
        return np.zeros(len(numbers), int)
    first = _after_widest_gap(numbers)
    notes.add("cases-ends-of-year" if is_sorted else "cases-one-season", first=f"{first:g}")
    return np.zeros(len(numbers), int) if is_sorted else (numbers < first).astype(int)


def mended_years(
    years: np.ndarray, numbers: np.ndarray, groups: np.ndarray, unit: str, lines: np.ndarray, notes: Notes
) -> np.ndarray:
    """In a series in order, weeks may pass New Year while the year does not: mend a lone week, and refuse more."""
    order = np.argsort(groups, kind="stable")
    falls = (np.diff(numbers[order]) < -10) & (numbers[order][1:] == 1) & (np.diff(years[order]) == 0)
    years, said = years.copy(), Notes(notes.path)
    for group in np.unique(groups[order][1:][falls & (np.diff(groups[order]) == 0)]):
        rows = order[slice(*np.searchsorted(groups, [group, group + 1], sorter=order))]
        years[rows] = _mended(years[rows], numbers[rows], unit, lines[rows], said)
    notes.told += said.told[:1]
    return years


def _mended(years: np.ndarray, numbers: np.ndarray, unit: str, lines: np.ndarray, notes: Notes) -> np.ndarray:
    period = 52 if unit == "week" else 12
    steps = np.diff(years * (period + 1) + numbers)
    back = np.flatnonzero(steps <= 0)
    stuck = (np.diff(years)[back] == 0) & (numbers[back] >= period) & (numbers[back + 1] == 1)
    if len(steps) < 3 or not len(back) or not stuck.all():
        return years
    for row in back.tolist():
        opens = row == 0 or years[row - 1] < years[row]
        closes = row + 2 == len(years) or years[row + 2] > years[row + 1]
        if unit != "week" or opens == closes:
            raise notes.error("cases-year-stuck", lines[row + 1], year=int(years[row]))
        lone = row if opens else row + 1
        years[lone] += -1 if opens else 1
        notes.add("cases-lone-week", lines[lone], week=int(numbers[lone]), year=int(years[lone]))
    return years


def calendar_named(header: frozenset[str]) -> str | None:
    """The value of the option `weeks` that a header's words amount to."""
    if any(re.fullmatch(r"iso(?:week|year|wk)?\w?|(?:week|semana)iso", word) for word in header):
        return "iso"
    return "epi" if any(re.fullmatch(r"(?:mmwr|cdc|epi)(?:weeks?|year|wk)?", word) for word in header) else None


def place_weeks(
    years: np.ndarray, weeks: np.ndarray, said: str | None, iso: bool, notes: Notes
) -> tuple[np.ndarray, TimeAxis]:
    """Positions for weeks of known years, on the calendar that was `said`, or else the one that their weeks 53 fit.

    `iso` says that they are written as ISO weeks are.
    """
    iso = said == "iso" if said else iso
    first, last = int(years.min()), int(years.max())
    long_years = set(years[weeks == 53].astype(int).tolist())
    systems = [
        system
        for system in (("iso", "cdc") if iso else ("cdc", "iso"))
        if weeks.min() >= 1 and all(Year(year, system).totalweeks() == 53 for year in long_years)
    ]
    if said and ("iso" if iso else "cdc") not in systems:
        notes.add("cases-not-that-calendar", name=said)
    if not systems:
        notes.add("cases-own-weeks")
        return place_undated(years - first, weeks, "week", first)
    lacking = {
        s: [y for y in range(first, last) if Year(y, s).totalweeks() == 53 and y not in long_years] for s in systems
    }
    system = systems[0] if iso or said else min(systems, key=lambda name: len(lacking[name]))
    notes.add("cases-iso-weeks" if system == "iso" else "cases-epidemiological-weeks")
    for year in [year for year in lacking[system] if not all(year in lacks for lacks in lacking.values())][:1]:
        if not said and ((years == year) & (weeks == 52)).any() and ((years == year + 1) & (weeks == 1)).any():
            notes.add("cases-no-week-53", year=year, other="epi" if system == "iso" else "iso")
    starts = np.array([Week(year, 1, system).startdate().toordinal() for year in range(first, last + 1)])
    return (starts - starts[0])[years.astype(int) - first] / 7 + weeks, TimeAxis("week", True, first, system)


def place_undated(
    passed: np.ndarray, numbers: np.ndarray, unit: str, first_year: int = 0
) -> tuple[np.ndarray, TimeAxis]:
    """Positions off the calendar: a year has 53 weeks only if the file has its week 53."""
    passed = passed.astype(int)
    usual = 52 if unit == "week" else 12
    lengths = [
        int(numbers[passed == year].max(initial=usual)) + int((numbers[passed == year + 1] == 0).any())
        for year in range(passed.max())
    ]
    offsets = np.cumsum([0, *lengths])
    return offsets[passed] + numbers, TimeAxis(unit, first_year=first_year, new_years=tuple((offsets[1:] + 1).tolist()))
