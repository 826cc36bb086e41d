"""Checks that a model's stages can be written out."""

import math

from workbench.language import limits
from workbench.language.building.assembly import Assembly
from workbench.language.building.network import Written
from workbench.model.model import Model
from workbench.model.stages import is_taken, share, stage_names, waiting_species


def check_stages(model: Model, assembly: Assembly) -> None:
    waits = _waits(assembly)
    findings, spelling = assembly.findings, assembly.families.spelling
    counts = {name: item.reaction.stages for name, item in waits.items()}
    species, reactions = len(model.starts), 0
    for name, item in waits.items():
        for stage in model.values.keys() & stage_names(name, counts[name]):
            findings.add("stage-name-taken", assembly.token(stage), name=stage, other=spelling(name))
        if (species := species + counts[name] - 1) > limits.SPECIES:
            raise findings.refuse("too-many-species", item.token, limit=limits.SPECIES)
    for item in assembly.reactions if waits else ():
        reaction, pieces = item.reaction, []
        for name, count in (term for term in reaction.reactants if term[0] in waits):
            if count != 1:
                findings.add("stages-and-coefficient", item.line.arrow, name=spelling(name))
            elif is_taken(name, reaction):
                pieces.append(counts[name])
                if not (reaction.mass_action or share(reaction.law, name, name, model) or findings.errors):
                    findings.add("rate-of-stages", item.token, name=spelling(name))
        if (reactions := reactions + math.prod(pieces)) > limits.REACTIONS:
            raise findings.refuse("too-many-reactions", item.token, limit=limits.REACTIONS)


def _waits(assembly: Assembly) -> dict[str, Written]:
    """The first reaction in stages out of each species."""
    waits: dict[str, Written] = {}
    for item in (item for item in assembly.reactions if item.reaction.stages > 1):
        if not (name := waiting_species(item.reaction)):
            assembly.findings.add("stages-of-what", item.line.arrow)
        elif (first := waits.setdefault(name, item)).reaction.stages != item.reaction.stages:
            details = {"name": assembly.families.spelling(name), "count": first.reaction.stages}
            assembly.findings.add("stages-differ", item.token, line=first.token.line, **details)
    return waits
