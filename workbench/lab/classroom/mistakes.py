"""A question's commonest wrong answers.

Students have different numbers, so one mistake gives many values. They are grouped by how they stand to each student's
right answer, as well as by value.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from workbench.lab.classroom.answers import Attempt
from workbench.lab.classroom.outlines import Item
from workbench.sheets.typed_numbers import readings
from workbench.support.results import Json
from workbench.support.translation import tr

_MOST = 4
_EXAMPLES = 3
_SAME = 0.02


def commonest(item: Item, wrong: Iterable[Attempt]) -> list[Json]:
    """The largest groups, by how many students are in them. An attempt is counted in only one."""
    groups: dict[str, list[Attempt]] = defaultdict(list)
    values = set()
    for attempt in wrong:
        value, *relations = _descriptions(item, attempt)
        values.add(value)
        for description in (value, *relations):
            groups[description].append(attempt)
    found: list[Json] = []
    while groups and len(found) < _MOST:
        # Between equal groups, the plain value says more.
        best = max(groups, key=lambda name: (_students(groups[name]), name in values))
        taken = groups.pop(best)
        examples = [] if best in values else list(dict.fromkeys(attempt.typed for attempt in taken))[:_EXAMPLES]
        found.append({"what": best, "students": _students(taken), "examples": examples})
        gone = set(taken)
        groups = {name: rest for name, group in groups.items() if (rest := [one for one in group if one not in gone])}
    return found


def _students(attempts: list[Attempt]) -> int:
    return len({attempt.student for attempt in attempts})


def _descriptions(item: Item, attempt: Attempt) -> Iterator[str]:
    """The answer itself, and then how it stands to the right one."""
    values, expected = readings(attempt.typed, item.unit) if item.kind == "number" else [], attempt.expected
    if not values or expected is None:
        yield item.shown(attempt.typed)
        return
    value = min(values, key=lambda reading: abs(reading - expected))
    yield f"{value:.6g}"
    if not value or not expected:
        return
    ratio = value / expected
    if math.isclose(value * expected, 1, rel_tol=_SAME):
        yield tr("1 divided by the right answer")
    elif math.isclose(value + expected, 100 if item.unit == "%" else 1, rel_tol=_SAME / 2):
        yield tr("the rest of the whole, instead of the share")
    elif math.isclose(ratio, -1, rel_tol=_SAME):
        yield tr("the right answer with the wrong sign")
    elif 0.9 < ratio < 1.1:
        yield tr("within 10%, but not close enough")
    else:
        yield tr("about {ratio} × the right answer", ratio=f"{float(f'{ratio:.2g}'):g}")
