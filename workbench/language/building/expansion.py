"""Each line repeated for its free indices, within the limits, and the species that the file declares."""

from collections.abc import Sequence

from workbench.language import limits
from workbench.language.building.families import Binding, Families
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Assignment, Name, ReactionLine, Statement, names_in

Repeats = dict[Statement, list[Binding]]


def repeat_lines(statements: Sequence[Statement], families: Families, findings: Findings) -> Repeats:
    free = _free_indices_within_limits(statements, families, findings)
    repeats: Repeats = {}
    reactions = 0
    for line in statements:
        weight = _reactions_in(line)
        repeats[line] = []
        try:
            for binding in families.bindings(free[line], line.only_if, {}):
                repeats[line].append(binding)
                if (reactions := reactions + weight) > limits.REACTIONS:
                    raise findings.refuse("too-many-reactions", line.token, limit=limits.REACTIONS)
        except Mistake as mistake:
            give_up(line, mistake, findings)
            repeats[line] = []
        if not repeats[line]:
            findings.doubtful.update(_names_on(line) if findings.errors else ())
    return repeats


def _reactions_in(line: Statement) -> int:
    return (2 if line.arrow.kind == "<->" else 1) if isinstance(line, ReactionLine) else 0


def _free_indices_within_limits(
    statements: Sequence[Statement], families: Families, findings: Findings
) -> dict[Statement, list[str]]:
    free: dict[Statement, list[str]] = {line: [] for line in statements}
    repeats = terms = reactions = 0
    for line in statements if families.sets else ():
        parts = [*line.parts(), *([line.only_if] if line.only_if else [])]
        free[line] = families.free(*parts)
        count = families.count(free[line])
        if line.only_if is None and _reactions_in(line):
            assert isinstance(line, ReactionLine)
            if any(families.count(_plain_indices(name, families)) > limits.SPECIES for name in line.species()):
                raise findings.refuse("too-many-species", line.token, limit=limits.SPECIES)
            if (reactions := reactions + count * _reactions_in(line)) > limits.REACTIONS:
                raise findings.refuse("too-many-reactions", line.token, limit=limits.REACTIONS)
        if free[line] and (repeats := repeats + count) > limits.REPEATS:
            raise findings.refuse("too-many-repeats", line.token, limit=limits.REPEATS)
        if (terms := terms + count * sum(map(families.terms, parts))) > limits.TERMS:
            raise findings.refuse("too-many-terms", line.token, limit=limits.TERMS)
    return free


def _plain_indices(name: Name, families: Families) -> list[str]:
    return list({node.text for node in name.indices if isinstance(node, Name) and node.text in families.sets})


def _names_on(line: Statement) -> list[str]:
    return [node.text for node in names_in(*line.parts())]


def give_up(line: Statement, mistake: Mistake, findings: Findings) -> None:
    findings.add(mistake.code, mistake.token, **mistake.details)
    findings.doubtful.update(_names_on(line))


def declared_species(repeats: Repeats, families: Families, findings: Findings) -> dict[str, Token]:
    """Where each species first appears, in the order in which they first change, with each family together."""
    seen: dict[str, Token] = {}
    changed: dict[str, None] = {}
    for line, bindings in repeats.items():
        if isinstance(line, ReactionLine):
            names, catalysts = line.species(), len(line.reactants)
        elif isinstance(line, Assignment) and line.kind == "equation":
            names, catalysts = [line.target], 0
        else:
            continue
        try:
            for binding in bindings:
                flats = [families.flat(name, binding, declares=True) for name in names]
                both = set(flats[:catalysts]) & set(flats[catalysts:])
                for flat, name in zip(flats, names, strict=True):
                    seen.setdefault(flat, name.token)
                    if flat not in both:
                        changed[flat] = None
                if len(seen) > limits.SPECIES:
                    raise findings.refuse("too-many-species", line.token, limit=limits.SPECIES)
        except Mistake as mistake:
            give_up(line, mistake, findings)
            repeats[line] = []
    return {name: seen[name] for name in _by_family([*dict.fromkeys([*changed, *seen])], families)}


def _by_family(names: list[str], families: Families) -> list[str]:
    groups: dict[tuple[str, int], list[str]] = {}
    for name in names:
        member = families.members.get(name)
        groups.setdefault((member.family, len(member.indices)) if member else (name, 0), []).append(name)
    for (_, size), group in groups.items():
        if size:
            group.sort(key=lambda name: [families.rank(index) for index in families.members[name].indices])
    return [name for group in groups.values() for name in group]
