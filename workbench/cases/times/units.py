"""What kind of time one column holds, by its cells and its header."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise

from workbench.cases.cells import words
from workbench.cases.cells.numbers import is_missing
from workbench.cases.cells.table import Column, remembered
from workbench.cases.cells.time_formats import is_year_and_part, parse_time, year_of
from workbench.cases.cells.words import fold, words_of
from workbench.cases.tables.layout import SECTION
from workbench.cases.times.dates import is_numeric_date

_BY_HEADER = (
    ("week", words.WEEK),
    ("day", words.DAY),
    ("month", words.MONTH),
    ("year", words.YEAR),
    ("hour", words.HOUR),
    ("time", words.TIME),
)
_KINDS = {"date": "date", "digits": "date", "week": "week", "month": "month", "day": "day"}


def time_kind(column: Column) -> str:
    """What kind of time a column holds, by its cells and then its header; '' for none."""
    return remembered(column.memo, "kind", lambda: _kind(column))


def _kind(column: Column) -> str:
    cells = [cell for cell in column.sample() if not is_missing(cell) and not words.is_total(cell)]
    times = [parsed for cell in cells if (parsed := parse_time(cell)).kind]
    if cells and all(year_of(cell) and not parse_time(cell).kind for cell in cells):
        return "year"
    if 2 * len(times) < len(cells) or not times:
        return ""
    kind = Counter(parsed.kind for parsed in times).most_common(1)[0][0]
    parts = [parsed.parts for parsed in times if parsed.kind == kind]
    if kind == "named":  # 'May 17' is a day if its month comes again with another number, and a year if not
        steps = [after[1] - before[1] for before, after in pairwise(parts) if before[0] == after[0]]
        return "date" if any(steps) else "month"
    if kind == "digits" and column.words & (words.WEEK | words.MONTH) and _have_short_years(parts):
        return _week_or_month(column, [part[0] for part in parts])
    if kind == "pair":
        return _week_or_month(column, [part for _, part in parts])
    return _KINDS.get(kind) or _kind_of_numbers(column, [part[0] for part in parts])


def _have_short_years(parts: list[tuple[float, ...]]) -> bool:
    """'01/16, 02/16, 03/16' are weeks or months of 2016."""
    seconds = {part[1] for part in parts}
    return all(part[2] < 0 for part in parts) and min(seconds) > 12 and len(seconds) <= 1 + len(parts) // 6


def _week_or_month(column: Column, parts: list[float]) -> str:
    if column.words & words.WEEK or max(parts) > 12:
        return "week"
    return "month" if column.words & (words.MONTH | words.DATE) or {1, 12} <= set(parts) else "pair"


def _kind_of_numbers(column: Column, numbers: list[float]) -> str:
    names = _time_words(column)
    if names and _most(numbers, is_year_and_part):
        return _week_or_month(column, [number % 100 for number in numbers])
    if (names - words.TIME or column.words & words.ONSET) and _most(numbers, is_numeric_date):
        return "date"
    if (names & (words.YEAR | words.PERIOD) or column.name == SECTION) and _most(
        numbers, lambda n: bool(year_of(float(n)))
    ):
        return "year"
    kind = next((kind for kind, known in _BY_HEADER if names & known), "")
    # Weeks and months are whole, so 'ndvi_se' and 'rain in the week' are measurements.
    is_measured = len(fold(column.name).split()) > 1 and 2 * sum(n < 190 and n % 1 > 0 for n in numbers) > len(numbers)
    return "" if is_measured and kind in ("week", "month") and not column.words & words.TIME else kind


def _time_words(column: Column) -> frozenset[str]:
    """What a header says of time. 'Casos por semana', '5 a 9 años' and 'Dengue sem sinais' say nothing."""
    for part in reversed(column.parts or (column.name,)):
        names, spoken = words_of(part), fold(part).split()
        leading = set([word for word in spoken if word not in words.FILLER][:1])
        if len(spoken) > 3 and spoken[0] in words.WEEK | words.DAY | words.DATE and spoken[1] in ("de", "of", "da"):
            names -= words.CASES  # 'Semana de notificación de casos'
        if names & (words.CASES | words.DEATHS | words.PERSONAL | words.RATES | words.CUMULATIVE | {"per", "por"}):
            break
        if names & words.WEATHER:
            break
        if any(map(year_of, spoken)):  # 'Año 2016' heads that year's counts
            names -= words.YEAR
        if len(spoken) > 2:
            names -= words.SHORT - (leading if "total" not in names else set())
        if any(word.isdigit() and not year_of(word) for word in spoken):
            names -= words.YEAR | words.MONTH | words.DAY
        if found := names & (words.DATE | words.TIME | words.WEEK | words.MONTH | words.YEAR | words.DAY | words.HOUR):
            return found
    return frozenset()


def _most(numbers: list[float], test: Callable[[float], bool]) -> bool:
    return sum(map(test, numbers)) > 0.8 * len(numbers)


def unnamed_kind(column: Column) -> str:
    """Numbers under a header that says nothing are model time, unless they are plainly dates or weeks."""
    numbers = [parsed.parts[0] for cell in column.sample() if (parsed := parse_time(cell)).kind == "number"]
    if numbers and _most(numbers, is_year_and_part):
        return _week_or_month(column, [number % 100 for number in numbers])
    if len(numbers) > 3 and max(numbers) <= 53 and {(52, 1), (53, 1)} & set(pairwise(numbers)):
        return "week"
    return "date" if numbers and min(numbers) > 30_000 and _most(numbers, is_numeric_date) else "time"
