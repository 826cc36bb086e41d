"""Simulated outbreaks, saved with a random mix of the habits of real bulletins, must read back as they were made."""

import csv
import io
import math
import random

import pytest
from epiweeks import Week

import workbench as wb

TIMES = [
    (["Fecha"], lambda week: [f"{week.startdate():%d/%m/%Y}"]),
    (["week ending"], lambda week: [f"{week.enddate():%m/%d/%y}"]),
    (["data"], lambda week: [str(week.startdate())]),
    (["SE"], lambda week: [f"{week.year}{week.week:02}"]),
    (["Semana"], lambda week: [f"SE {week.week}-{week.year}"]),
    (["Semana epidemiológica"], lambda week: [f"Semana {week.week:02}"]),
    (["semana"], lambda week: [week.week]),
    (["Año", "Semana"], lambda week: [week.year, week.week]),
    (["ANO", "SEM"], lambda week: [week.year, f"SE {week.week}"]),
]
TITLES = [["MINISTERIO DE SALUD"], ["Casos de dengue por semana, 2016"], [], ["Año:", 2016], ["Corte:", "12/05/2016"]]
NOTES = [[], ["Fuente: Sistema de vigilancia; datos preliminares"], ["* Hasta la semana 12 de 2016"], ["Notas"]]
TOWNS = ["San José", "Copán", "Yoro", "La Ceiba", "São Paulo"]


def outbreak(chance, weeks):
    size, peak = chance.choice([8, 200, 4000]), chance.uniform(2, weeks)
    return [round(size * math.exp(-(((at - peak) / 5) ** 2)) * chance.uniform(0.5, 1.5)) for at in range(weeks)]


def laid_out(chance, header, times, towns, write):
    shape = chance.choice(["long", "weeks across", "towns across"])
    totals = [sum(counts) for counts in zip(*towns.values(), strict=True)]
    if shape == "towns across" or chance.random() < 0.5:
        towns = towns | {"Total": totals}
    if shape == "weeks across":
        above = [["", *(time[0] for time in times)]] if len(header) == 2 else []
        top = [header[-1] if isinstance(times[0][-1], int) else "Municipio", *(time[-1] for time in times), "Total"]
        return [*above, top, *([town, *map(write, counts), write(sum(counts))] for town, counts in towns.items())]
    if shape == "towns across":
        rows = [[*time, *(write(counts[at]) for counts in towns.values())] for at, time in enumerate(times)]
        return [[*header, *towns], *rows[:: chance.choice([1, -1])]]
    cells = [(at, town) for at in range(len(times)) for town in towns]
    cells.sort(key=chance.choice([lambda cell: cell[0], lambda cell: -cell[0], lambda cell: cell[1]]))
    rows = [[town, *times[at], write(towns[town][at])] for at, town in cells]
    return [["Municipio", *header, chance.choice(["Casos", "N° de casos", "cases", "cantidad"])], *rows]


def bulletin(seed):
    chance = random.Random(seed)
    first, size = Week(chance.randrange(2012, 2023), chance.randrange(1, 53)), chance.randrange(8, 45)
    header, stamp = chance.choice(TIMES)
    towns = {town: outbreak(chance, size) for town in chance.sample(TOWNS, chance.randrange(2, 6))}
    mark, zero = chance.choice(["", ".", ",", " "]), chance.choice(["0", "-"])
    times = [stamp(first + at) for at in range(size)]
    rows = laid_out(chance, header, times, towns, lambda count: f"{count:,}".replace(",", mark) if count else zero)
    rows = [*chance.sample(TITLES, chance.randrange(4)), *rows, *chance.sample(NOTES, chance.randrange(4))]
    if chance.random() < 0.5:
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=chance.choice(",;\t"), quoting=chance.choice([0, 1])).writerows(rows)
    content = text.getvalue().encode(chance.choice(["utf-8", "utf-16", "cp1252"]))
    return content, [sum(counts) for counts in zip(*towns.values(), strict=True)]


@pytest.mark.parametrize("seed", range(100))
def test_it_reads_back(seed):
    content, right = bulletin(seed)
    timing = wb.read_cases(content).select().in_model_time("week")
    assert timing.values[:, 0].tolist() == right
    assert timing.ends[:, 0] == pytest.approx(range(1, len(right) + 1))
