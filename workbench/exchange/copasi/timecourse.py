"""A time course of SBML in COPASI. It runs in a process of its own."""

from collections.abc import Sequence

import COPASI

from workbench.exchange.copasi.session import complaints, data_model

_FEWEST_STEPS = 1000


def time_course(sbml: str, times: Sequence[float], selections: Sequence[str]) -> list[list[float]]:
    """A row for each of `times`. A species' identifier selects its amount, and `[S]` its concentration."""
    with data_model() as data:
        if not data.importSBMLFromString(sbml):
            raise RuntimeError(complaints())
        model = data.getModel()
        columns = {each.getSBMLId(): (each.getFluxReference(), 1.0) for each in model.getReactions()}
        for each in (*model.getCompartments(), *model.getModelValues()):
            columns[each.getSBMLId()] = each.getValueReference(), 1.0
        for each in model.getMetabolites():
            columns[each.getSBMLId()] = each.getValueReference(), model.getQuantity2NumberFactor()
            columns[f"[{each.getSBMLId()}]"] = each.getConcentrationReference(), 1.0
        chosen = [columns[selection] for selection in selections]
        task, handler = data.getTask("Time-Course"), COPASI.CDataHandler()
        task.getProblem().setDuration(times[-1])
        task.getProblem().setUseValues(True)
        task.getProblem().setValues(" ".join(map(repr, times)))
        method = task.getMethod()
        method.getParameter("Relative Tolerance").setDblValue(1e-10)
        method.getParameter("Max Internal Step Size").setDblValue(times[-1] / _FEWEST_STEPS)
        for reference, _ in chosen:
            handler.addDuringName(COPASI.CRegisteredCommonName(reference.getCN().getString()))
        complaints()
        is_done = task.initializeRawWithOutputHandler(COPASI.CCopasiTask.OUTPUT_UI, handler) and task.processRaw(True)
        task.restore()
        if not is_done or handler.getNumRowsDuring() != len(times):
            raise RuntimeError(complaints())
        rows = (handler.getNthRow(row) for row in range(len(times)))
        return [[value / factor for value, (_, factor) in zip(row, chosen, strict=True)] for row in rows]
