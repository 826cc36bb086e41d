"""Gaussian elimination, written out for one pattern of zeros.

Pivots are diagonal, in the order of Markowitz, "The elimination form of the inverse and its application to linear
programming" (1957). A poor pivot shows as a large error, and the shorter step that follows strengthens the diagonal.
"""

from collections.abc import Mapping, Sequence

from workbench.engine.kernel.lanes import Value


class Factors:
    def __init__(self, matrix: Mapping[tuple[int, int], Value], size: int) -> None:
        rows: dict[int, dict[int, Value]] = {row: {} for row in range(size)}
        columns: dict[int, set[int]] = {column: set() for column in range(size)}
        for (row, column), entry in matrix.items():
            rows[row][column] = entry
            columns[column].add(row)
        # For each pivot: its inverse, the multiples of its row that are added to later rows, and the rest of its row.
        self._pivots: list[tuple[int, Value, dict[int, Value], dict[int, Value]]] = []
        while rows:
            pivot = min(rows, key=lambda row: (len(rows[row]) - 1) * (len(columns[row]) - 1))
            rest = rows.pop(pivot)
            inverse = 1 / rest.pop(pivot)
            multiples = {row: rows[row].pop(pivot) * -inverse for row in sorted(columns.pop(pivot) - {pivot})}
            for column, entry in rest.items():
                columns[column] = (columns[column] - {pivot}) | multiples.keys()
                for row, multiple in multiples.items():
                    rows[row][column] = entry.code.dot([multiple], [entry], rows[row].get(column))
            self._pivots.append((pivot, inverse, multiples, {key: entry * -inverse for key, entry in rest.items()}))

    def solve(self, sides: Sequence[Value]) -> list[Value]:
        found = list(sides)
        for pivot, inverse, multiples, _ in self._pivots:
            for row, multiple in multiples.items():
                found[row] = inverse.code.fma(multiple, found[pivot], found[row])
        for pivot, inverse, _, rest in reversed(self._pivots):
            found[pivot] = inverse.code.dot(rest.values(), [found[column] for column in rest], found[pivot] * inverse)
        return found
