"""Units, dates and series as formulas in the file's own unit of time."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from workbench.language.findings import Findings
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Date, Series, Timed
from workbench.model.expression import ONE, TIME, Call, Expr, Number, operands, references
from workbench.model.functions import evaluate
from workbench.model.units import UNIT_WORDS, time_at
from workbench.support.errors import WorkbenchError, error, hearing

# From a file's name, a column's, the start date and the unit of time, a formula of time. It raises `WorkbenchError`.
SeriesLoader = Callable[[str, str, datetime.date | None, str], Expr]


@dataclass(frozen=True)
class Loaded:
    """The loader that gives a model's own series again, `Model.series`, and reads no file."""

    series: Mapping[tuple[str, str], Expr]

    def __call__(self, file: str, column: str, start_date: datetime.date | None, time_unit: str) -> Expr:
        if (file, column) not in self.series:
            raise error("series-unavailable", file=file)
        return self.series[file, column]


class Timekeeping:
    """A file that names no unit counts in days."""

    def __init__(
        self,
        findings: Findings,
        time_unit: str | None = None,
        start_date: datetime.date | None = None,
        loader: SeriesLoader | None = None,
    ) -> None:
        self.findings, self.start_date, self._loader = findings, start_date, loader or Loaded({})
        self.unit, self._is_stated = time_unit or "day", time_unit is not None
        self.is_used = start_date is not None
        self.series: dict[tuple[str, str], Expr] = {}
        # By identity, the numbers that were typed with a unit, and its power of time. Equal numbers may differ in that.
        self._powers: dict[int, tuple[Expr, int]] = {}

    def power(self, number: Expr) -> int | None:
        return self._powers.get(id(number), (number, None))[1]

    def _marked(self, value: float, power: int) -> Number:
        number = Number(value)
        self._powers[id(number)] = number, power
        return number

    def timed(self, node: Timed, amount: Expr) -> Expr:
        self._used_at(node.token, UNIT_WORDS[node.unit.word])
        if references(amount):
            factor = self._marked(node.unit.converted(1.0, self.unit), node.unit.power)
            return Call("*", (*operands(amount, "*"), factor))
        inner = self.power(amount) or 0
        return self._marked(node.unit.converted(evaluate(amount, {}), self.unit), node.unit.power + inner)

    def quotient(self, top: Expr, bottom: Expr) -> Expr:
        """`1/(70 years)` is one number, as `5 days` is."""
        call = Call("/", (top, bottom))
        if not isinstance(top, Number) or not (power := self.power(bottom)) or bottom == Number(0.0):
            return call
        return self._marked(evaluate(call, {}), (self.power(top) or 0) - power)

    def _used_at(self, token: Token, unit: str) -> None:
        if not self._is_stated and unit != "day":
            self.findings.add("no-time-unit", token)
            self._is_stated = True
        self.is_used = True

    def date(self, node: Date) -> Expr:
        if self.start_date is None:  # its own line has been told of
            return ONE
        if node.day < self.start_date:
            self.findings.add("date-before-start", node.token, text=node.token.text, start=self.start_date.isoformat())
        return self._marked(time_at(node.day, self.unit, self.start_date), 1)

    def column(self, node: Series) -> Expr:
        """Whatever the loader has to say is told at the line that names the file."""
        key = node.file.text, node.column.text
        if key not in self.series:
            self.series[key] = TIME
            try:
                with hearing(lambda found: self.findings.relay(found, node.file)):
                    self.series[key] = self._loader(*key, self.start_date, self.unit)
            except WorkbenchError as failure:
                for found in failure.problems:
                    self.findings.relay(found, node.file)
        return self.series[key]
