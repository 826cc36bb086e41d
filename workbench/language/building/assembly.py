"""Statements as a model. With errors, it is a stand-in that lets the remaining checks run."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from workbench.language.building.expansion import declared_species, give_up, repeat_lines
from workbench.language.building.families import Binding, Families
from workbench.language.building.network import build_reactions
from workbench.language.building.resizing import without_lost_members
from workbench.language.building.scope import Scope
from workbench.language.building.timekeeping import SeriesLoader, Timekeeping
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import (
    Assignment,
    Header,
    ReactionLine,
    Series,
    Statement,
    names_in,
    nodes_in,
    read_on,
)
from workbench.model.expression import ONE, ZERO, Expr, references
from workbench.model.model import Model
from workbench.support.errors import listed

Line = TypeVar("Line", bound=Statement)


@dataclass
class Origin:
    """The line that gives a name its formula, with the values of the line's indices."""

    line: Assignment
    binding: Binding

    @property
    def token(self) -> Token:
        return self.line.target.token


class Assembly:
    def __init__(
        self,
        statements: Sequence[Statement],
        findings: Findings,
        sizes: Mapping[str, float],
        series: SeriesLoader | None = None,
    ) -> None:
        self.findings = findings
        self._headers = headers = _headers(statements, findings)
        start_date = datetime.date.fromisoformat(headers["start date"]) if "start date" in headers else None
        self.times = Timekeeping(findings, headers.get("time unit"), start_date, series)
        if any("series" in line for line in findings.lines):  # also those that only another size of the model reads
            for node in nodes_in(*(part for line in statements for part in line.parts())):
                if isinstance(node, Series):
                    self.times.column(node)
        self.families = Families(statements, findings, sizes)
        if sizes:
            statements = list(without_lost_members(statements, self.families))
        self.repeats = repeat_lines(statements, self.families, findings)
        self.species = declared_species(self.repeats, self.families, findings)
        self.values = self._origins("=", ":=", "start")
        self._find_idle_species()
        self.equations, self.observations = self._origins("equation"), self._origins("observe")
        definitions = self.values.keys() - self.species.keys()
        self.scope = Scope(self.families, findings, self.species, definitions, self.times, statements)
        for name in self.scope.inliner.lines:
            self.scope.inliner.function(name)
        self.reactions = build_reactions(self.repeats, self.scope, findings)
        self._check_names()

    def each(self, kind: type[Line], handle: Callable[[Line, Binding], None]) -> None:
        """Handle every repeat of every line of a kind; a mistake costs only its line."""
        for line, bindings in self.repeats.items():
            if isinstance(line, kind):
                try:
                    for binding in bindings:
                        handle(line, binding)
                except Mistake as mistake:
                    give_up(line, mistake, self.findings)

    def token(self, name: str) -> Token:
        return self.values[name].token if name in self.values else self.species[name]

    def _origins(self, *kinds: str) -> dict[str, Origin]:
        rivals: dict[str, list[Origin]] = {}
        on_left: dict[Assignment, list[str]] = {}

        def collect(line: Assignment, binding: Binding) -> None:
            if line.kind not in kinds:
                return
            if line not in on_left:
                on_left[line] = self.families.free(line.target)
            if stray := [index for index in binding if index not in on_left[line]]:
                self.findings.doubtful.add(line.target.text)
                raise Mistake("index-not-on-left", line.target.token, name=line.target.text, index=stray[0])
            flat = self.families.flat(line.target, binding, declares=True)
            rivals.setdefault(flat, []).append(Origin(line, binding))

        self.each(Assignment, collect)
        chosen = {}
        for name, origins in rivals.items():
            chosen[name] = winner = min(origins, key=lambda origin: len(origin.binding))
            for origin in origins:
                if origin is not winner and len(origin.binding) == len(winner.binding):
                    spelling = self.families.spelling(name)
                    self.findings.add("defined-twice", origin.token, name=spelling, line=winner.token.line)
        return chosen

    def _find_idle_species(self) -> None:
        """`X(0) = 5` makes a species only if some formula reads X or an event sets it: else it is a typo."""
        strays = {name: o for name, o in self.values.items() if o.line.kind == "start" and name not in self.species}
        if not strays:
            return
        families = {self.families.members[name].family for name in self.species if name in self.families.members}
        read = {name.text for line in self.repeats for name in names_in(*read_on(line))} - families
        for name, origin in strays.items():
            target = origin.line.target
            if target.text in read:
                self.species[name] = origin.token
                continue
            del self.values[name]
            if not (origin.binding and target.text in families) and target.text not in self.findings.doubtful:
                guess = self.findings.suggest(target.text, [*families, *self.species])
                guess = None if guess == target.text else guess
                self.findings.add("start-of-unknown", origin.token, name=self.families.spelling(name), suggestion=guess)

    def mentioned_by_empty_lines(self) -> set[str]:
        """Names on lines that, at this size of the model, are repeated no times."""
        parts = [part for line, bindings in self.repeats.items() if not bindings for part in line.parts()]
        return {node.text + "[]" * bool(node.indices) for node in names_in(*parts)}

    def _check_names(self) -> None:
        declared = {*self.values, *self.species}
        for name, token in [*((name, origin.token) for name, origin in self.values.items()), *self.species.items()]:
            member = self.families.members.get(name)
            if token.text == "time":
                self.findings.add("time-reserved", token)
            elif name in self.families.sets:
                self.findings.add("defined-twice", token, name=name, line=self.families.declared_at[name].line)
            elif member and token.text == name:
                self.findings.add("same-flat-name", token, name=name, other=member, flat=name)
        for line in self.repeats if self.families.members else ():
            for term in line.species() if isinstance(line, ReactionLine) else ():
                if not term.indices and (member := self.families.members.get(term.text)) and term.text in declared:
                    self.findings.add("same-flat-name", term.token, name=term.text, other=member, flat=term.text)
        for name, function in self.scope.inliner.lines.items():
            if name in declared:
                self.findings.add("function-and-value", function.token, name=name, line=self.token(name).line)
        if "time" in self.observations:
            self.findings.add("time-reserved", self.observations["time"].token)
        if "time" in self.families.declared_at:
            self.findings.add("time-reserved", self.families.declared_at["time"])

    def _formulas(self, origins: Mapping[str, Origin], *, counting: bool = False) -> dict[str, Expr]:
        formulas: dict[str, Expr] = {}
        for name, origin in origins.items():
            try:
                formulas[name] = self.scope.expression(origin.line.value, origin.binding, counting=counting)
            except Mistake as mistake:
                give_up(origin.line, mistake, self.findings)
                formulas[name] = ONE
        return formulas

    def model(self) -> Model:
        """All but events, scenarios, `infected` and `fit`."""
        formulas = self._formulas(self.values)
        self._break_circles(formulas)
        model = Model(
            starts={name: formulas.get(name, ZERO) for name in self.species},
            definitions={name: expr for name, expr in formulas.items() if name not in self.species},
            reactions=tuple(item.reaction for item in self.reactions),
            equations=self._formulas(self.equations),
            observations=self._formulas(self.observations, counting=True),
            title=self._headers.get("title", ""),
            time_unit=self._headers.get("time unit"),
            start_date=self.times.start_date,
            functions=self.scope.inliner.functions,
            series=self.times.series,
        )
        named = {*model.starts, *model.definitions, *model.observations, *(r.label for r in model.reactions)}
        return replace(model, members={name: m for name, m in self.families.members.items() if name in named})

    def _break_circles(self, formulas: dict[str, Expr]) -> None:
        needs = {name: found for name, expr in formulas.items() if (found := [r.name for r in references(expr)])}
        while True:
            try:
                TopologicalSorter(needs).prepare()
                return
            except CycleError as cycle:
                circle = cycle.args[1][::-1]
            token = min((self.token(name) for name in circle), key=lambda token: token.line)
            self.findings.add("circular", token, names=listed(circle).replace(", ", " -> "))
            self.scope.used.update(circle)
            for name in circle:
                formulas[name] = ONE
                needs.pop(name, None)
            if self.families.members:  # a family repeats its circle, and one report is enough
                for name in [name for name in needs if self.token(name) == token]:
                    formulas[name] = ONE
                    del needs[name]


def _headers(statements: Sequence[Statement], findings: Findings) -> dict[str, str]:
    first: dict[str, Header] = {}
    for line in statements:
        if isinstance(line, Header) and first.setdefault(line.token.text, line) is not line:
            findings.add("defined-twice", line.token, name=line.token.text, line=first[line.token.text].token.line)
    return {keyword: line.value for keyword, line in first.items()}
