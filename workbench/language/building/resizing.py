"""What a file says about members that are gone, once its families have been made smaller."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from workbench.language.building.families import Families, Slot, Value
from workbench.language.syntax.tree import (
    Assignment,
    Changes,
    FitLine,
    Infected,
    Name,
    ReactionLine,
    Statement,
    names_in,
)
from workbench.model.expression import Number


def without_lost_members(statements: Sequence[Statement], families: Families) -> Iterator[Statement]:
    """With two strains, `beta[4] = 0.5` is left out. A formula that reads `beta[4]` remains, as an error."""
    ranges = _ranges(statements, families)

    def exists(name: Name) -> bool:
        return all(
            node.value in ranges.get((name.text, len(name.indices), position), (node.value,))
            for position, node in enumerate(name.indices)
            if isinstance(node, Number)
        )

    for line in statements:
        if isinstance(line, Changes):
            yield replace(line, assignments=[pair for pair in line.assignments if exists(pair[0])])
        elif isinstance(line, FitLine):
            yield replace(line, targets=list(filter(exists, line.targets)))
        elif isinstance(line, Infected):
            yield replace(line, names=list(filter(exists, line.names)))
        elif isinstance(line, ReactionLine):
            if all(map(exists, [*line.species(), *([line.label] if line.label else [])])):
                yield line
        elif not isinstance(line, Assignment) or exists(line.target):
            yield line


def _ranges(statements: Sequence[Statement], families: Families) -> dict[Slot, set[Value]]:
    """The values that each position of a family runs over. One that is ever computed, as in `E[i+1]`, has no entry."""
    indices: dict[Slot, set[str]] = defaultdict(set)
    computed: set[Slot] = set()
    for name in (node for line in statements for node in names_in(*line.parts())):
        for position, node in enumerate(name.indices):
            slot = (name.text, len(name.indices), position)
            if isinstance(node, Name) and node.text in families.sets:
                indices[slot].add(node.text)
            elif families.free(node):
                computed.add(slot)
    return {
        slot: {value for index in names for value in families.sets[index]}
        for slot, names in indices.items()
        if slot not in computed
    }
