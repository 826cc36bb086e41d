"""Where a table's header is, below any titles."""

from collections.abc import Sequence
from itertools import pairwise

from workbench.cases.cells.numbers import is_broken, is_dash, is_missing, is_number
from workbench.cases.cells.table import is_filled
from workbench.cases.cells.time_formats import parse_time, year_of
from workbench.cases.cells.words import Cell, is_total, text_of

Row = Sequence[Cell]


def is_value(cell: Cell) -> bool:
    return bool(parse_time(cell).kind) or is_number(cell) or is_dash(cell) or is_broken(cell)


def _filled(row: Row) -> list[int]:
    return [at for at, cell in enumerate(row) if is_filled(cell)]


def time_cells(row: Row) -> list[int]:
    """The columns of a row that runs through time, as 'SE 1, SE 2, ...' or '1, 2, 3, ...' does; otherwise none."""
    times = {at: parsed for at, cell in enumerate(row) if (parsed := parse_time(cell)).kind}
    labelled = [at for at, parsed in times.items() if parsed.kind != "number"]
    numbered = [at for at in times if at not in labelled]
    if len(labelled) > len(numbered):
        needed = 2 if times[labelled[0]].kind == "week" else 3
        return labelled if len({times[at] for at in labelled}) >= needed else []
    numbers = [times[at].parts[0] for at in numbered]
    steps = [after - before for before, after in pairwise(numbers) if after != before]
    # Weeks in which nothing was reported may be left out, and weeks start again at New Year.
    falls = [(before, after) for before, after in pairwise(numbers) if after < before]
    rising = all(before >= 12 and after <= 4 for before, after in falls) and len(falls) <= 1 + len(steps) // 12
    regular = len(steps) >= 2 and 2 * max(steps.count(1), steps.count(7)) >= len(steps)
    is_sparse = len(steps) >= 4 and min(steps) > 0 and len(steps) + 1 == len(numbers) and numbers[-1] <= 53
    return numbered if (regular and rising) or is_sparse else []


def find_header(rows: Sequence[Row]) -> tuple[list[int], int]:
    """Among the first rows that are not empty: those of the header, and the first one of the body."""
    is_data = _data_rows(rows)
    first = _first_of_table(rows, is_data)
    least = min(2, len(rows[0]))
    over_values = [at for at, cell in enumerate(rows[first]) if is_value(cell)] if first < len(rows) else []
    for bottom in reversed(range(first)):
        row = rows[bottom]
        names_values = not over_values or any(not is_missing(row[at]) for at in over_values)
        is_corner_blank = len(row) == 2 and not is_filled(row[0])
        if names_values and not _is_caption(row) and (len(_filled(row)) >= least or is_corner_blank):
            top = bottom
            while top > max(0, bottom - 2) and not is_data[top - 1] and _heads(rows[top - 1], rows[top]):
                top -= 1
            return list(range(top, bottom + 1)), bottom + 1
    return [], first


def _is_caption(row: Row) -> bool:
    """A line such as 'Año:, 2016' or '# a comment'."""
    texts = [text_of(row[at]) for at in _filled(row)]
    is_pair = texts[0].endswith(":") and not all(text.endswith(":") for text in texts) and not time_cells(row)
    return is_pair or (texts[0].startswith("#") and len(texts[0].split()) > 4)


def _heads(upper: Row, lower: Row) -> bool:
    """Whether a row is one more level of the header below it, rather than a title."""
    filled = _filled(upper)
    if _is_caption(upper) or any(len(text_of(upper[at]).split()) > 6 for at in filled):
        return False
    is_whole = len({lower[at] for at in _filled(lower)}) == len(lower) and not time_cells(lower)
    if len({upper[at] for at in filled}) == 1:
        return not is_whole and (filled[0] > 0 or not is_filled(lower[0]))
    is_split_title = all(str(upper[at]).startswith(" ") for at in filled[1:]) and not str(lower[1]).startswith(" ")
    return not is_split_title


def _data_rows(rows: Sequence[Row]) -> list[bool]:
    flags: list[bool] = []
    has_times = False
    for at, row in enumerate(rows):
        filled = _filled(row)
        if not has_times and _is_time_header(rows[max(0, at - 2) : at], row, after_data=any(flags[-1:])):
            has_times = True
            flags.append(False)
            continue
        below = rows[at + 1] if at + 1 < len(rows) else row
        has_values = any(is_value(row[column]) for column in filled) and not _is_caption(row)
        is_alone = len(filled) == 1 < len(row) and not any(flags[-1:]) and not (at and _lacks_time(rows[at - 1], row))
        flags.append(has_values and not is_alone and not _names_years(row, below))
    return flags


def _lacks_time(above: Row, row: Row) -> bool:
    """A lone count just under a header is a row whose time is blank, and no part of that header."""
    (at,) = _filled(row)
    return at > 0 and is_number(row[at]) and not year_of(row[at]) and {0, at} <= set(_filled(above))


def _is_time_header(above: Sequence[Row], row: Row, *, after_data: bool) -> bool:
    """Counts can run 1, 2, 3 too, and a case can have several dates; but then the rows above name their columns."""
    times, filled = time_cells(row), _filled(row)
    if len(times) < max(2, 0.3 * len(filled)):
        return False
    if after_data:
        return len(filled) > 2 * len(_filled(above[-1]))
    if parse_time(row[times[0]]).kind == "week":
        return True
    names = {tuple(upper[at] for upper in above) for at in times if any(is_filled(upper[at]) for upper in above)}
    is_bare = times[0] == 0 and len(times) < 5 and parse_time(row[0]).kind == "number"
    return 2 * len(names) <= len(times) and not is_bare


def _names_years(row: Row, below: Row) -> bool:
    """A header such as 'Semana, 2015, 2016', or years over weeks."""
    values = [cell for cell in row if is_value(cell)]
    if not all(year_of(cell) for cell in values):
        return False
    over_values = [cell for cell, under in zip(row, below, strict=True) if is_value(under) and not is_value(cell)]
    is_named = any(not is_missing(cell) and not is_total(cell) for cell in over_values)
    is_corner_blank = not is_filled(row[0]) and len(values) > 1
    return is_named or is_corner_blank or len(values) < len(time_cells(below)) or not any(map(is_value, below))


def _first_of_table(rows: Sequence[Row], is_data: list[bool]) -> int:
    """A few lines of particulars, such as 'Población, 50000', may stand above the table itself."""
    runs: list[list[int]] = [[]]
    for at, row in enumerate(rows):
        if is_data[at]:
            runs[-1].append(at)
        elif runs[-1] and sum(not is_missing(cell) for cell in row) > 1:
            runs.append([])
    runs = [run for run in runs if run]
    for run, following in pairwise(runs):
        has_header = run[0] > 0 and len(_filled(rows[run[0] - 1])) > 1
        is_particulars = len(run) <= 8 and all(_is_particular(rows[at]) for at in run)
        if not is_particulars or (has_header and len(following) < len(run)):
            return run[0]
    return runs[-1][0] if runs else min(1, len(rows))


def _is_particular(row: Row) -> bool:
    filled = _filled(row)
    return len(filled) <= 4 and not is_value(row[filled[0]]) and sum(map(is_value, row)) <= max(1, len(filled) // 2)
