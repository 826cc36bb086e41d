"""Results that are a table: `columns` for a CSV file, which needs no pandas, and `table` for Python."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from workbench.support.results import Displayed

if TYPE_CHECKING:
    import pandas as pd

Cell = str | float | bool | None
Columns = dict[str, Sequence[Cell]]


class Tabulated(Displayed):
    @property
    def columns(self) -> Columns:
        raise NotImplementedError

    @property
    def table(self) -> "pd.DataFrame":
        """The `columns` as a data frame."""
        import pandas as pd

        return pd.DataFrame(self.columns)


def by_column(headings: Iterable[str], rows: Iterable[Sequence[Cell]]) -> Columns:
    return dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))
