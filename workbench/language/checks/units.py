"""In a file that gives units: each name's unit, and the durations and rates that stand in each other's place."""

from collections.abc import Mapping

from workbench.language.advice.fixes import replacing
from workbench.language.building.assembly import Assembly
from workbench.language.building.families import Binding
from workbench.language.checks.dimensions import Dimensions, losses, rates_in
from workbench.language.syntax.tokens import Token, plain_signs
from workbench.language.syntax.tree import Apply, Changes, Date, FitLine, Name, Node, Timed, nodes_in
from workbench.model.expression import ONE, Expr, names, references
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.units import UNIT_WORDS, Unit
from workbench.support.errors import Edit


def checked_units(model: Model, assembly: Assembly) -> Mapping[str, Unit]:
    if not assembly.times.is_used or assembly.findings.errors:
        return {}
    checks = _UnitChecks(model, assembly)
    checks.run()
    return checks.units


def doubt_about(
    value: Expr, power: float | None, name: str, unit: Unit, time_unit: str
) -> tuple[str, dict[str, str]] | None:
    """The code and details of what is amiss with a new value for a name that has a unit."""
    details = {"name": name, "unit": unit.label, "own": Unit(time_unit, "duration" if unit.power > 0 else "rate").label}
    if power == -unit.power:
        return "other-kind-of-unit", details
    is_bare = power is None and not references(value) and evaluate(value, {}) != 0
    if is_bare and unit.form != "date" and UNIT_WORDS[unit.word] != time_unit:
        return "number-without-unit", details
    return None


class _UnitChecks:
    def __init__(self, model: Model, assembly: Assembly) -> None:
        self.model, self.assembly, self.findings = model, assembly, assembly.findings
        self.dimensions = Dimensions(model, assembly.times.power, {})
        self.units = {
            name: _unit_of(origin.line.value, power, assembly.times.unit)
            for name, origin in assembly.values.items()
            if (power := self.dimensions.names[name].known) in (1, -1)
        }

    def run(self) -> None:
        model, assembly = self.model, self.assembly
        for item in assembly.reactions:
            self._formula(item.reaction.law, item.token, -1, item.line.laws[0] if len(item.line.laws) == 1 else None)
        for name, origin in assembly.equations.items():
            for loss in losses(model.equations[name]):
                self._formula(loss, origin.token, -1, origin.line.value)
        for name, origin in assembly.values.items():
            self._formula(model.definitions.get(name) or model.starts[name], origin.token)
        assembly.each(Changes, self._changes)
        assembly.each(FitLine, self._bounds)

    def _formula(self, expr: Expr, token: Token, wanted: int = 0, node: Node | None = None) -> None:
        if self.dimensions.is_mixed(expr):
            self.findings.add("units-mixed", token)
        elif self.dimensions.of(expr).is_opposite_of(wanted):
            code = "duration-as-rate" if wanted < 0 else "rate-as-duration"
            self.findings.add(code, token, *self._inverting(node) if node else ())

    def _inverting(self, formula: Node) -> list[Edit]:
        """The edit that turns over the formula's one name with a unit, where the signs around it leave no doubt."""
        nodes = list(nodes_in(formula))
        named = [node for node in nodes if isinstance(node, Name) and node.text in self.units and not node.indices]
        if len(named) != 1 or any(isinstance(node, Timed) for node in nodes):
            return []
        token = named[0].token
        line = plain_signs(self.findings.lines[token.line - 1])
        before, after = line[: token.column - 1].rstrip(), line[token.column - 1 + token.width :].lstrip()
        if after.startswith(("^", "**")) or before.endswith(("^", "**")):
            return []
        if _inverted(formula) is named[0] and before.endswith("1/"):
            return [Edit(token.line, len(before) - 1, token.column, "")]
        if before.endswith(("*", "/")):
            return [Edit(token.line, len(before), len(before) + 1, "/" if before[-1] == "*" else "*")]
        return [replacing(token, f"1/{token.text}")]

    def _changes(self, line: Changes, binding: Binding) -> None:
        expression = self.assembly.scope.expression
        for node in filter(None, (line.delay, line.period, line.first, line.last)):
            self._formula(expression(node, binding), line.token, 1, node)
        if line.condition:
            self._formula(expression(line.condition, binding), line.token)
        for target, node in line.assignments:
            self._new_value(target, expression(node, binding), binding)

    def _bounds(self, line: FitLine, binding: Binding) -> None:
        for target in line.targets:
            for node in (line.lower, line.upper):
                self._new_value(target, self.assembly.scope.expression(node, binding), binding)

    def _new_value(self, target: Name, value: Expr, binding: Binding) -> None:
        self._formula(value, target.token)
        name, found = self.assembly.families.flat(target, binding), self.dimensions.of(value)
        if unit := self.units.get(name):
            power = found.power if found.has_unit and found.unknowns <= 1 else None
            if doubt := doubt_about(value, power, target.text, unit, self.assembly.times.unit):
                self.findings.add(doubt[0], target.token, **doubt[1])
        elif found.known in (1, -1) and (code := misuse(self.model, self.units, name, int(found.power))):
            self.findings.add(code, target.token)


def misuse(model: Model, units: Mapping[str, Unit], name: str, power: int) -> str | None:
    """The code of the mistake, if a name that the file gives no unit cannot have this power of time."""
    given = {other: unit.power for other, unit in units.items()} | {name: power}
    dimensions, moved = Dimensions(model, lambda _: None, given), model.following({name})
    if any(dimensions.of(rate).is_opposite_of(-1) for rate in rates_in(model) if not moved.isdisjoint(names(rate))):
        return "duration-as-rate" if power > 0 else "rate-as-duration"
    return None


def _unit_of(value: Node, power: float | None, time_unit: str) -> Unit:
    if isinstance(value, Date):
        return Unit("day", "date")
    word = next((node.unit.word for node in nodes_in(value) if isinstance(node, Timed)), time_unit)
    if power == 1:
        return Unit(word)
    return Unit(word, "inverse" if isinstance(_inverted(value), Timed) else "rate")


def _inverted(node: Node) -> Node | None:
    """The x of `1/x`."""
    return node.args[1] if isinstance(node, Apply) and node.function == "/" and node.args[0] == ONE else None
