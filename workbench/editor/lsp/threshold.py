"""R0 of the open files, worked out in another process so that neither its imports nor its search delay an answer."""

import asyncio

from workbench.exchange.isolation import isolated
from workbench.model.model import Model
from workbench.support.errors import WorkbenchError
from workbench.support.translation import tr


async def threshold_lines(model: Model) -> list[str]:
    try:
        lines: list[str] = await asyncio.to_thread(isolated, "R0", "", f"{__name__}.worded", model)
    except WorkbenchError:
        return [tr("R0 could not be worked out here. Try: workbench r0 FILE")]
    return lines


def worded(model: Model) -> list[str]:
    """With the warnings that stand beside R0 everywhere else, or the reason why there is none."""
    from workbench.analysis.reproduction.invasion import Invasion
    from workbench.analysis.reproduction.r0 import r0_value, r0_warnings

    try:
        return [f"R0 = {r0_value(model):.6g}", *(found.sentence for found in r0_warnings(Invasion(model)))]
    except WorkbenchError as failure:
        return [f"R0: {failure.problems[0].sentence}"]
