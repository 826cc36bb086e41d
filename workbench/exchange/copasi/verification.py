"""Whether a model that came from a COPASI file has the values and rates that COPASI itself gives it."""

import math
import re
from collections.abc import Mapping, Sequence

from workbench.model.expression import operands
from workbench.model.functions import evaluate
from workbench.model.model import Model

Sample = Mapping[str, tuple[float, float]]  # by SBML identifier: the amount at time 0, and its rate of change


def is_from_copasi(sbml: str) -> bool:
    return bool(re.search(r'metaid="COPASI\d|www\.copasi\.org/static/sbml', sbml))


def differences(model: Model, names: Mapping[str, str], samples: Sequence[Sample]) -> list[str]:
    """The names whose value or rate is not COPASI's. `names` are those of the identifiers.

    The first sample has the model's own starting values, and any other has its own.
    """
    found = []
    for position, state in enumerate(samples):
        theirs = {names[id_]: pair for id_, pair in state.items() if names.get(id_) in model.values}
        values = model.values_with({name: theirs[name][0] for name in model.starts if position and name in theirs})
        for name, (value, rate) in theirs.items():
            terms = operands(model.derivatives[name], "+") if name in model.starts else ()
            if _differs([values[name]], value) or (terms and _differs([evaluate(t, values) for t in terms], rate)):
                found.append(name)
    return list(dict.fromkeys(found))


def _differs(terms: Sequence[float], total: float) -> bool:
    """COPASI has no value for some things, such as the rate of a formula."""
    return math.isfinite(total) and abs(sum(terms) - total) > 1e-6 * sum(map(abs, terms)) + 1e-9
