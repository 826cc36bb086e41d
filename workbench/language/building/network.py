"""Reaction lines as the model's reactions."""

from dataclasses import dataclass, replace

from workbench.language.building.expansion import Repeats, give_up
from workbench.language.building.families import Binding
from workbench.language.building.scope import Scope
from workbench.language.findings import Findings, Mistake
from workbench.language.limits import STAGES
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Name, Node, ReactionLine, Term
from workbench.model.expression import ONE, Expr, Symbol
from workbench.model.parts import Member, Reaction, Side


@dataclass
class Written:
    """A reaction with the line that it came from. The line with fewer free `indices` overrides."""

    reaction: Reaction
    line: ReactionLine
    indices: int

    @property
    def token(self) -> Token:
        return self.line.mark or self.line.arrow

    @property
    def scheme(self) -> tuple[frozenset[tuple[str, float]], ...]:
        return frozenset(self.reaction.reactants), frozenset(self.reaction.products)


def build_reactions(repeats: Repeats, scope: Scope, findings: Findings) -> list[Written]:
    lines = [line for line in repeats if isinstance(line, ReactionLine)]
    is_bare_list = not any(line.mark for line in lines)
    written: list[Written] = []
    for line in lines:
        try:
            for binding in repeats[line]:
                if not line.mark and (binding or not is_bare_list):
                    raise Mistake("missing-rate" if not is_bare_list else "bare-family", line.arrow)
                written += _reactions(line, binding, len(written) + 1, scope)
        except Mistake as mistake:
            give_up(line, mistake, findings)
    free = scope.families.free
    literal = {line for line in lines if any(not free(index) for name in line.species() for index in name.indices)}
    written = _after_overrides(written, literal, findings)
    for item in written:
        _register_label(item, scope)
    return written


def _reactions(line: ReactionLine, binding: Binding, number: int, scope: Scope) -> list[Written]:
    reactants, products = _side(line.reactants, binding, scope), _side(line.products, binding, scope)
    label = _label(line, binding, scope)
    directions = [(reactants, products, label), (products, reactants, label and f"{label}_back")]
    stages, written = _stages(line, binding, scope), []
    for way, (used, made, name) in enumerate(directions[: 2 if line.arrow.kind == "<->" else 1]):
        law = scope.expression(line.laws[way], binding) if line.mark else _numbered_constant(line, number + way, scope)
        mass_action = not line.mark or line.mark.kind == "@"
        if line.mark and not mass_action and (modifier := _modifier(line.laws[way], binding, used, scope)):
            raise Mistake("modifier", line.mark, name=scope.families.spelling(modifier))
        written.append(Written(Reaction(used, made, law, mass_action, name, stages), line, len(binding)))
    return written


def _stages(line: ReactionLine, binding: Binding, scope: Scope) -> int:
    if line.stages is None:
        return 1
    count = scope.families.value(line.stages, binding)
    if isinstance(count, str) or not 1 <= count <= STAGES or count % 1:
        value = count if isinstance(count, str) else f"{count:g}"
        raise Mistake("stage-count", line.mark or line.arrow, value=value, limit=STAGES)
    if line.arrow.kind == "<->":
        raise Mistake("stages-of-what", line.arrow)
    return int(count)


def _modifier(law: Node, binding: Binding, reactants: Side, scope: Scope) -> str | None:
    """The name alone after ';', if it is another species, or has no value and is one capital as species are."""
    if not isinstance(law, Name) or law.role or law.text in binding:
        return None
    name = scope.families.flat(law, binding)
    is_species = name in scope.species or (len(name) == 1 and name.isupper() and not scope.knows(name))
    return name if is_species and name not in dict(reactants) else None


def _side(terms: list[Term], binding: Binding, scope: Scope) -> Side:
    counts: dict[str, float] = {}
    for name, count in terms:
        flat = scope.families.flat(name, binding)
        counts[flat] = counts.get(flat, 0.0) + count
    return tuple(counts.items())


def _label(line: ReactionLine, binding: Binding, scope: Scope) -> str:
    """A label gains the line's free indices that it does not show."""
    if not line.label:
        return ""
    shown = scope.families.free(*line.label.indices)
    hidden = [Name(line.label.token._replace(text=index)) for index in binding if index not in shown]
    return scope.families.flat(replace(line.label, indices=(*line.label.indices, *hidden)), binding)


def _numbered_constant(line: ReactionLine, number: int, scope: Scope) -> Expr:
    name = f"k{number}"
    scope.used.add(name)
    if name in scope.definitions:
        return Symbol(name)
    if not scope.findings.doubtful:  # else a line was skipped, and the numbers are off
        scope.findings.add("missing-constant", line.arrow, number=number)
    return ONE


def _after_overrides(written: list[Written], literal: set[ReactionLine], findings: Findings) -> list[Written]:
    """A line overrides a family's reaction of the same label or, where labels cannot tell, of the same species."""
    by_label: dict[str, Written] = {}
    special: dict[object, Written] = {}
    for item in sorted(written, key=lambda item: item.indices):
        label = item.line.label
        if label:
            rival = by_label.setdefault(item.reaction.label, item)
            if rival is not item and rival.indices == item.indices:
                findings.add("defined-twice", label.token, name=item.reaction.label, line=rival.token.line)
        if item.line in literal and not (label and label.indices):
            special.setdefault((label and label.text, item.scheme), item)

    def is_overridden(item: Written) -> bool:
        label = item.line.label
        if label and by_label[item.reaction.label].indices < item.indices:
            return True
        for key in (label and label.text, None) if special else ():
            if (winner := special.get((key, item.scheme))) and winner.indices < item.indices:
                if key is None:
                    findings.add("overrides", winner.line.arrow, name=item.reaction.scheme, line=item.token.line)
                return True
        return False

    return [item for item in written if not is_overridden(item)]


def _register_label(item: Written, scope: Scope) -> None:
    """`new(label)` counts a whole family of reactions, and `new(label[1])` one of them."""
    label, flat = item.line.label, item.reaction.label
    if not label:
        return
    member = scope.families.members.get(flat, Member(flat, ()))
    groups = {Member(member.family, member.indices[:size]).flat for size in (0, len(label.indices))}
    for name in {flat, *groups}:
        scope.labels[name].append(flat)
