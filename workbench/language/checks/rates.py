"""Checks that a rate agrees with its reaction, and that each species can appear."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from workbench.language.advice.fixes import replacing
from workbench.language.building.assembly import Assembly
from workbench.language.building.network import Written
from workbench.language.checks.intentions import names_outside_sums
from workbench.language.syntax.tokens import Token
from workbench.model.expression import Call, Expr, Symbol, add, names, operands
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.support.errors import closest, listed

_MOST_NAMES_READ = 200_000
_TIMES_TRIED = (0.0, 1.37, 45.3, 211.7, 1e4)
_LIKE_NOTHING = frozenset({"O", "φ", "Φ", "null", "NULL", "none", "empty", "nada", "vacio", "vacío"})


def family_of(model: Model, name: str) -> str:
    return f"{model.members[name].family}[]" if name in model.members else name


def chosen_later(model: Model) -> set[str]:
    """What a scenario or a fit gives another value."""
    found = {free.name for free in model.free}
    for scenario in model.scenarios.values():
        found.update(name for name, _ in scenario.values)
        found.update(name for event in scenario.events for name, _ in event.assignments)
    return found & model.values.keys()  # a scenario's 'every' line brings its counter with it


class RateChecks:
    def __init__(self, model: Model, assembly: Assembly) -> None:
        self.model, self.assembly, self.findings = model, assembly, assembly.findings
        self._moving = [name for name in model.order if name in model.definitions and name in model.dynamic_names]
        self._rank = {name: rank for rank, name in enumerate(self._moving)}
        self._mentions = {name: names(model.definitions[name]) for name in self._moving}
        self._crowd = {**model.values, **{name: v if v > 0 else 1.0 for name, v in model.starting_values.items()}}
        self._effort = 0
        self._factors_of = {name: {name} for name in model.starts}
        for name in self._moving:
            self._factors_of[name] = self._factors(model.definitions[name])

    def run(self) -> None:
        for item in self.assembly.reactions:
            if item.reaction.mass_action:
                self._reactant_in_constant(item)
            elif not any(self.findings.has(f"rate-without-{part}", item.token) for part in ("reactant", "partner")):
                self._rate_that_outlasts_a_reactant(item)
        self._species_typed_as_constants()
        self._species_that_never_appear()
        self._species_that_look_like_nothing()

    def _factors(self, expr: Expr) -> set[str]:
        """The species that make `expr` zero by being zero, as far as its form shows."""
        if isinstance(expr, Symbol):
            return self._factors_of.get(expr.name, set())
        if not isinstance(expr, Call):
            return set()
        if expr.function == "*":
            return set().union(*map(self._factors, expr.args))
        if expr.function == "+":
            return set.intersection(*map(self._factors, expr.args))
        return self._factors(expr.args[0]) if expr.function in ("/", "-", "^", "sqrt") else set()

    def _reads(self, expr: Expr) -> set[str]:
        found = names(expr)
        pending = list(found)
        while pending:
            more = self._mentions.get(pending.pop(), set()) - found
            found |= more
            pending += more
        return found

    def _reactant_in_constant(self, item: Written) -> None:
        if twice := self._factors(item.reaction.law) & dict(item.reaction.reactants).keys():
            is_whole = len(twice) == len(item.reaction.reactants) and len(item.line.laws) == 1
            self.findings.add(
                "reactant-in-constant", item.token, *[replacing(item.token, ";")] * is_whole, name=min(twice)
            )

    def _rate_that_outlasts_a_reactant(self, item: Written) -> None:
        reaction = item.reaction
        doubtful = dict(reaction.reactants).keys() - self._factors(reaction.law)
        if not doubtful or not self.assembly.scope.resolved(item.line.laws):
            return
        if self._effort > _MOST_NAMES_READ:  # thousands of rates that each read a total of thousands
            return
        reads = self._reads(reaction.law)
        self._effort += len(reads)
        for name in sorted(name for name in doubtful if reaction.changes.get(name, 0) < 0):
            if self._is_positive_without(reaction.law, name, reads):
                is_constant = reads.isdisjoint(dict(reaction.reactants)) and len(item.line.laws) == 1
                self.findings.add(
                    "rate-without-reactant", item.token, *[replacing(item.token, "@")] * is_constant, name=name
                )
                return
        if ignored := {name for name in doubtful - reads if reaction.changes.get(name, 0) >= 0}:
            self.findings.add("rate-without-partner", item.token, name=min(ignored))

    def _is_positive_without(self, law: Expr, absent: str, reads: set[str]) -> bool:
        values, usual = self._crowd, self._crowd[absent]
        needed = sorted(reads & self._rank.keys(), key=self._rank.__getitem__)
        values[absent] = 0.0
        try:
            for values["time"] in _TIMES_TRIED if "time" in reads else (0.0,):
                for name in needed:
                    values[name] = evaluate(self.model.definitions[name], values)
                if evaluate(law, values) > 0:
                    return True
            return False
        finally:
            values[absent] = usual

    def _flows(self) -> Iterator[tuple[Expr, list[str]]]:
        """Each reaction's rate and each term of an equation, with the species that it can make."""
        for reaction in self.model.reactions:
            yield reaction.rate, [name for name, _ in reaction.products]
        for name, derivative in self.model.equations.items():
            yield from ((term, [name]) for term in operands(derivative, "+"))

    def _species_typed_as_constants(self) -> None:
        """As with `R = 2` and `beta = R*gamma`, where R is also the recovered."""
        model, origins = self.model, self.assembly.values
        plain = {n for n in model.starts if n in origins and origins[n].line.kind == "=" and model.values[n] > 0}
        if not (plain := plain - model.members.keys()):
            return
        changes = [change for reaction in model.reactions for change in reaction.changes.items()]
        # A species that only piles up is seldom what a rate is made of, and nor is a third factor.
        ends = {name for r in model.reactions if min(r.changes.values(), default=0) < 0 for name in r.changes}
        ends -= {name for name, change in changes if change < 0}
        takes_part = {
            name for reaction in model.reactions if len(reaction.reactants) > 1 for name, _ in reaction.reactants
        }
        thirds = {name for rate, _ in self._flows() if len(factors := self._factors(rate)) > 2 for name in factors}
        rated = self._reads(add(rate for rate, _ in self._flows()))
        written = [o.line.value for name, o in origins.items() if name in rated and self._is_of_one_species(name)]
        written += [law for item in self.assembly.reactions if item.reaction.mass_action for law in item.line.laws]
        uses: dict[str, set[Token]] = defaultdict(set)
        for node in (node for formula in written for node in names_outside_sums(formula) if not node.role):
            uses[node.text].add(node.token)
        for name in (plain & (ends | thirds) & uses.keys()) - takes_part:
            tokens = (origins[name].token, *uses[name]) if f"{name}_value" not in model.values else ()
            fix = [replacing(token, f"{name}_value") for token in tokens]
            self.findings.add("species-as-constant", origins[name].token, *sorted(fix), name=name)

    def _is_of_one_species(self, name: str) -> bool:
        return name in self._mentions and len(self._mentions[name] & self.model.dynamic_names) == 1

    def _species_that_look_like_nothing(self) -> None:
        for item in self.assembly.reactions:
            if len(item.reaction.reactants) == 1:
                name = item.reaction.reactants[0][0]
                if name in _LIKE_NOTHING and name not in self.assembly.values:
                    self.findings.add("name-for-nothing", self.assembly.species[name], name=name)

    def _species_that_never_appear(self) -> None:
        """A family counts as one, since it is usual to seed one strain; so does a start that is written as 0."""
        model, assembly = self.model, self.assembly
        given = {*assembly.values, *self.findings.explained, *model.event_targets, *chosen_later(model)}
        given.update(name for name, token in assembly.species.items() if token.text in self.findings.doubtful)
        present = self._reachable({family_of(model, name) for name in given})
        absent = [name for name in model.starts if family_of(model, name) not in present]
        if absent:
            made = {name for reaction in model.reactions for name, change in reaction.changes.items() if change > 0}
            made.update(model.equations)
            first = next((name for name in absent if name not in made), absent[0])
            guess = closest(first, sorted(set(model.starts) - {first})) if first not in made else None
            spellings = listed(map(assembly.families.spelling, dict.fromkeys([first, *absent])))
            self.findings.add("never-appears", assembly.species[first], names=spellings, suggestion=guess)
            self.findings.explained.update(absent)

    def _reachable(self, present: set[str]) -> set[str]:
        family = {name: family_of(self.model, name) for name in self.model.starts}
        waiting: Mapping[str, list[tuple[set[str], list[str]]]] = defaultdict(list)
        arrivals: list[str] = []
        for rate, products in self._flows():
            if not (made := [family[name] for name in products if family[name] not in present]):
                continue
            needs = {family[name] for name in self._factors(rate)} - present
            arrivals += [] if needs else made
            for name in needs:
                waiting[name].append((needs, made))
        while arrivals:
            if (name := arrivals.pop()) not in present:
                present.add(name)
                for needs, made in waiting[name]:
                    needs.discard(name)
                    arrivals += [] if needs else made
        return present
