"""Rates that jump at a time, rewritten so that the solver stops at each jump and never has to cross one.

Crossing fails where the jump feeds a species that is still 0: no step is then short enough for the tolerance.
"""

from dataclasses import replace

from workbench.model.expression import COMPARISONS, Call, Expr, Symbol, is_call, names
from workbench.model.model import Model


def with_discrete_variables(model: Model) -> tuple[Model, dict[str, Expr]]:
    """The model whose rates read a discrete variable for each step in time, and the formula of each variable."""
    timed, on_state = model.following({"time"}), model.following(set(model.starts))
    discrete_variables: dict[Expr, str] = {}
    copies: dict[str, Expr] = {}  # events and outputs go on reading the definitions themselves

    def discretized(expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return Symbol(f"{expr.name} discretized") if isinstance(expr, Symbol) and expr.name in copies else expr
        if is_call(expr, *COMPARISONS, "floor", "ceil", "min", "max"):
            reads = names(expr)
            if on_state.isdisjoint(reads) and not timed.isdisjoint(reads):
                if not is_call(expr, "min", "max"):
                    return Symbol(discrete_variables.setdefault(expr, f"discrete {len(discrete_variables)}"))
                if len(expr.args) == 2:
                    first_wins = Call("<" if expr.function == "min" else ">", expr.args)
                    return discretized(Call("piecewise", (expr.args[0], first_wins, expr.args[1])))
        return Call(expr.function, tuple(map(discretized, expr.args)))

    for name in model.order:
        written = model.definitions.get(name)
        if written and name in timed and (formula := discretized(written)) != written:
            copies[name] = formula
    changed = replace(
        model,
        reactions=tuple(replace(reaction, law=discretized(reaction.law)) for reaction in model.reactions),
        equations={name: discretized(expr) for name, expr in model.equations.items()},
        definitions={**model.definitions, **{f"{name} discretized": expr for name, expr in copies.items()}},
    )
    return changed, {name: expr for expr, name in discrete_variables.items()}
