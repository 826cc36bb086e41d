"""Equilibria, which are found stage by stage, in the species that the file names."""

from collections.abc import Iterable
from dataclasses import replace

from workbench.analysis.equilibria.results import Equilibria, Equilibrium, Family
from workbench.model.expression import add
from workbench.support.results import FrozenMap


def by_species(result: Equilibria) -> Equilibria:
    model = result.model
    if not model.stages:
        return result

    def species(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(model.totals.get(name, name) for name in names))

    def equilibrium(one: Equilibrium) -> Equilibrium:
        formulas = {
            name: add(one.expressions[part] for part in parts)
            for name in species(one.expressions)
            if set(parts := model.stages.get(name, (name,))) <= one.expressions.keys()
        }
        stages = FrozenMap({name: one.state[name] for name in model.totals})
        return replace(one, state=model.totalled(one.state), expressions=FrozenMap(formulas), stages=stages)

    def family(one: Family) -> Family:
        absent = tuple(model.by_species(one.absent))
        end_state = one.end_state and model.totalled(one.end_state)
        sizes = model.totalled(one.final_size)
        return replace(one, absent=absent, varying=species(one.varying), end_state=end_state, final_size=sizes)

    return replace(
        result,
        equilibria=tuple(map(equilibrium, result.equilibria)),
        families=tuple(map(family, result.families)),
        totals=tuple((FrozenMap(model.weights_by_species(weights)), value) for weights, value in result.totals),
    )
