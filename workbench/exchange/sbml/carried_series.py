"""A model's series inside an export, whole and exact, so that it opens away from its data files."""

import json
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from workbench.language.building.timekeeping import Loaded
from workbench.model.series import MOST_ROWS, Series

_VERSION = 1


def series_record(series: Series) -> str:
    """One line of ASCII."""
    times, values = ([_short(number) for number in numbers] for numbers in (series.times, series.values))
    record = {"version": _VERSION, "file": series.file, "column": series.column, "dated": series.is_dated}
    return json.dumps(record | {"times": times, "values": values}, separators=(",", ":"))


def _short(number: float) -> float:
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def recorded_series(records: Iterable[str]) -> tuple[Series, ...]:
    """A damaged record is left out, and the reaction file that needs it then counts as lost."""
    found = []
    for text in records:
        try:
            record = json.loads(text)
            names = str(record["file"]), str(record["column"])
            series = Series(*names, record["times"], record["values"], bool(record["dated"]))
            if record["version"] == _VERSION and _is_sound(series):
                found.append(series)
        except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
            continue
    return tuple(found)


def _is_sound(series: Series) -> bool:
    is_finite = all(map(math.isfinite, (*series.times, *series.values)))
    is_ordered = all(time < later for time, later in pairwise(series.times))
    return 2 <= len(series.times) == len(series.values) <= MOST_ROWS and is_finite and is_ordered


def loader_of(carried: Sequence[Series]) -> Loaded:
    return Loaded({(series.file, series.column): series.call for series in carried})
