"""Time courses in COPASI. They run in a process of their own."""

from collections.abc import Sequence
from pathlib import Path

import COPASI

from workbench.exchange.copasi.session import complaints, data_model
from workbench.exchange.run_settings import MOST_STEPS, Run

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
        task = data.getTask("Time-Course")
        task.getProblem().setDuration(times[-1])
        task.getProblem().setUseValues(True)
        task.getProblem().setValues(" ".join(map(repr, times)))
        method = task.getMethod()
        method.getParameter("Relative Tolerance").setDblValue(1e-10)
        method.getParameter("Max Internal Step Size").setDblValue(times[-1] / _FEWEST_STEPS)
        complaints()
        rows, is_done = _rows(data, [reference for reference, _ in chosen])
        if not is_done or len(rows) != len(times):
            raise RuntimeError(complaints())
        return [[value / factor for value, (_, factor) in zip(row, chosen, strict=True)] for row in rows]


def replay(
    content: bytes, extension: str, ids: Sequence[str], run: Run, with_settings: bool, folder: str
) -> list[list[float]]:
    """The time and the amounts of the species `ids`, as far as COPASI gets when it opens this file and runs it.

    The solver is set as the file says, or as `run` says if `with_settings`.
    """
    path = Path(folder, f"model{extension}")
    path.write_bytes(content)
    with data_model() as data:
        opener = {".cps": data.loadModel, ".omex": data.openCombineArchive}.get(extension, data.importSBML)
        if not opener(str(path)):
            raise RuntimeError(complaints())
        native, task = data.getModel(), data.getTask("Time-Course")
        if with_settings:
            set_up_time_course(data, run)
        task.getProblem().setDuration(run.until)
        task.getProblem().setStepNumber(run.steps)
        by_id = {each.getSBMLId(): each for each in native.getMetabolites()}
        return _rows(data, [each.getValueReference() for each in (native, *(by_id[id_] for id_ in ids))])[0]


def set_up_time_course(data: COPASI.CDataModel, run: Run) -> None:
    task = data.getTask("Time-Course")
    task.setScheduled(True)
    task.getProblem().setDuration(run.until)
    task.getProblem().setStepNumber(run.steps)
    task.getProblem().setTimeSeriesRequested(True)
    task.getMethod().getParameter("Relative Tolerance").setDblValue(run.relative_tolerance)
    task.getMethod().getParameter("Absolute Tolerance").setDblValue(run.absolute_tolerance)
    if run.longest_step:
        task.getMethod().getParameter("Max Internal Step Size").setDblValue(run.longest_step)
        task.getMethod().getParameter("Max Internal Steps").setUIntValue(MOST_STEPS)


def _rows(data: COPASI.CDataModel, columns: Sequence[COPASI.CDataObject]) -> tuple[list[list[float]], bool]:
    """Run the time course. Its rows as far as COPASI got, and whether that was the end."""
    task, handler = data.getTask("Time-Course"), COPASI.CDataHandler()
    for column in columns:
        handler.addDuringName(COPASI.CRegisteredCommonName(column.getCN().getString()))
    if not task.initializeRawWithOutputHandler(COPASI.CCopasiTask.OUTPUT_UI, handler):
        raise RuntimeError(complaints())
    is_done = task.processRaw(True)
    task.restore()
    return [list(handler.getNthRow(row)) for row in range(handler.getNumRowsDuring())], is_done
