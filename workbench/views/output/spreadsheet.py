"""Tables as CSV that is safe to open in a spreadsheet."""

import csv
import io
import math
from collections.abc import Iterable, Sequence


def to_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(cell) for cell in row] for row in rows)
    return buffer.getvalue()


def csv_file(text: str) -> bytes:
    """Excel takes a file for Windows-1252 unless a byte-order mark says otherwise, so accents need one."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _cell(cell: object) -> object:
    if isinstance(cell, float):
        return f"{cell + 0.0:.12g}" if not math.isnan(cell) else ""
    if isinstance(cell, str) and (cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))):
        return "'" + cell  # or a spreadsheet would run it as a formula
    return cell
