"""The parts of an infection that can each keep going alone: strains, or groups that do not infect each other."""

from dataclasses import dataclass

from workbench.analysis.network.graphs import predecessors, reached
from workbench.analysis.reproduction.invasion import Invasion, Linearization, largest
from workbench.analysis.reproduction.next_generation import Cycle


@dataclass(frozen=True)
class StrainCycles:
    """It has several `cycles` where a parameter of zero cuts it in parts."""

    infected: tuple[str, ...]
    cycles: list[Cycle]

    @property
    def r0(self) -> float:
        return largest(self.cycles)


def find_strains(invasion: Invasion, linear: Linearization) -> list[StrainCycles]:
    generation, species = invasion.generation, invasion.infection.species
    possible = generation.possible(linear.state, invasion.values)
    blocks = generation.blocks(possible)
    inside = {member for block in blocks for member in block.members}
    # Second infections take no part at the outset, but belong with the strain that they pass on.
    earlier = predecessors(edge for edge in generation.edges(possible) if edge[0] not in inside)
    return [
        StrainCycles(
            tuple(species[position] for position in sorted(reached(earlier, block.members))),
            [cycle for cycle in linear.cycles if cycle.members[0] in block.members]
            or [Cycle(block.members, block.classes, 0.0)],
        )
        for block in blocks
    ]
