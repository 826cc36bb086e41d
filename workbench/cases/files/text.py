"""Tables saved as text: any separator, or the web page that some systems save under the name '.xls'."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from html.parser import HTMLParser
from itertools import chain, islice, pairwise

from workbench.cases.cells.table import Notes, Table, table_of_rows

_SEPARATORS = "\t;|,"  # where two fit equally, a comma is the likelier to be part of a cell


def read_text_table(text: str, notes: Notes) -> Table:
    if re.match(r"\s*<", text) and re.search(r"<(?:\w+:)?table\b", text, re.IGNORECASE):
        page = _PageTables()
        page.feed(text)
        return table_of_rows(enumerate(page.rows, 1), notes, str)
    separator = find_separator(text)
    if separator is None:
        return table_of_rows(_spaced_rows(text), notes, None)
    return replace(table_of_rows(_separated_rows(text, separator, notes), notes, None), separator=separator)


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, since a StringIO of the whole would take four bytes for each character."""
    edges = [0]
    while edges[-1] < len(text):
        edges.append(text.find("\n", edges[-1] + 100_000) + 1 or len(text))
    return chain.from_iterable(io.StringIO(text[start:end]) for start, end in pairwise(edges))


def find_separator(text: str) -> str | None:
    """The mark that splits the most lines into the same number of cells; None where spaces do."""
    if declared := re.match(r'"?sep=(.)"?\s*\n', text, re.IGNORECASE):
        return declared.group(1)
    head = [line[:100_000] for line in islice(_lines(text), 300) if line.strip() and not line.startswith("#")]
    scores = {}
    for separator in _SEPARATORS:
        sizes = Counter(len(next(csv.reader([line], delimiter=separator))) for line in head)
        scores[separator] = max((lines for size, lines in sizes.items() if size > 1), default=0)
    best = max(scores.values())
    spaced = Counter(len(_split_at_spaces(line)) for line in head if re.search(r"\d\s+-?\d", line))
    if max(spaced.values(), default=0) > 2 * best:
        return None
    return next(separator for separator in _SEPARATORS if scores[separator] >= 0.8 * best)


def _separated_rows(text: str, separator: str, notes: Notes) -> Iterator[tuple[int, list[str]]]:
    # ', "a, b"' is quoted text after a space; without quotes, a leading space may be indentation.
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=f'{separator} "' in text[:20_000])
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(_swallowed_rows(cell, separator, len(row)) for cell in row):
                raise notes.error("cases-open-quote", line)
            if row:
                yield line, row
            line = reader.line_num + 1
    except csv.Error:
        raise notes.error("cases-open-quote", line) from None


def _swallowed_rows(cell: str, separator: str, width: int) -> bool:
    """Whether a cell of several lines is really rows of the table, run together by a stray quotation mark."""
    later = [line for line in cell.split("\n")[1:] if line.strip()]
    like_rows = [line for line in later if line.count(separator) >= max(1, width - 1) and re.search(r"\d", line)]
    return 2 * len(like_rows) > len(later) and not any(f"{separator} " in line for line in like_rows)


def _spaced_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(_lines(text), 1):
        yield number, [line.strip()] if line.startswith("#") else _split_at_spaces(line)


def _split_at_spaces(line: str) -> list[str]:
    return re.findall(r'"[^"]*"|(?i:semana|week|se|d[ií]a|day) \d+(?=\s)|\S+', line)


class _PageTables(HTMLParser):
    """The rows of a web page's tables, or of a workbook saved as XML."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._open: int | None = None  # the cell that text goes into
        self._covered: dict[int, int] = {}  # the last row that a tall cell reaches, by column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        sizes = {
            name: min(int(value), 1000) for name, value in attrs if re.fullmatch(r"[0-9]{1,9}", value or "") and value
        }
        if tag in ("tr", "row"):
            self.rows.append([])
            self._open = None
        elif tag in ("td", "th", "cell") and self.rows:
            row = self.rows[-1]
            while self._covered.get(len(row), 0) >= len(self.rows) or len(row) + 1 < sizes.get("ss:index", 0):
                row.append("")
            self._open = len(row)
            for _ in range(max(1, sizes.get("colspan", 1)) + sizes.get("ss:mergeacross", 0)):
                self._covered[len(row)] = len(self.rows) + sizes.get("rowspan", 1) - 1
                row.append("")
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "cell", "tr", "row", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None:
            self.rows[-1][self._open] += data
