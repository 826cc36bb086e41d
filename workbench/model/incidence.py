"""What `new(...)` counts."""

from collections.abc import Iterable
from dataclasses import replace

from workbench.model.expression import (
    ZERO,
    Call,
    Expr,
    New,
    add,
    is_call,
    operands,
    references,
    scale,
    substitute,
    walk,
)
from workbench.model.model import Model
from workbench.support.errors import error


def arrival_rate(model: Model, name: str) -> Expr:
    """The rate at which `new(name)` grows: net arrivals in a species, or firings of a labelled reaction."""
    if name in model.equations:
        gains = add(term for term in operands(model.equations[name], "+") if not _is_loss(term))
        # In (beta*S - gamma)*I nothing says which part is arrivals, and a guess would be a wrong count.
        if any(is_call(node, "-") for node in walk(substitute(gains, model.dynamic_definitions))):
            raise error("new-of-equation", name=name)
        return gains
    if name in model.starts or name in model.stages:
        return add(scale(count, r.rate) for r in model.reactions if (count := r.arrivals(name)))
    return add(reaction.rate for reaction in model.reactions if reaction.is_called(name))


def _is_loss(term: Expr) -> bool:
    while isinstance(term, Call) and term.function in ("*", "/"):
        term = term.args[0]
    return is_call(term, "-")


def with_counters(model: Model, expressions: Iterable[Expr]) -> Model:
    """The model with a running total, named `new(I)`, for each `new(...)` in `expressions`.

    For simulation only: COPASI refuses stochastic runs of a model with such equations.
    """
    counted = [node for expr in expressions for node in references(expr) if isinstance(node, New)]
    rates = {node.key: arrival_rate(model, node.name) for node in counted}
    if not rates:
        return model
    return replace(model, starts={**model.starts, **dict.fromkeys(rates, ZERO)}, equations={**model.equations, **rates})


def is_level(observation: Expr) -> bool:
    """Whether it is read at a moment, rather than counted over an interval."""
    return not any(isinstance(node, New) for node in references(observation))
