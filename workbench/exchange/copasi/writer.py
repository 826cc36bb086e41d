"""COPASI's own files, through COPASI. It runs in a process of its own."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import COPASI

from workbench.exchange.copasi.estimation import Estimation
from workbench.exchange.copasi.session import complaints, data_model
from workbench.exchange.copasi.timecourse import set_up_time_course
from workbench.exchange.run_settings import Run
from workbench.model.model import Model
from workbench.support.translation import tr

# Read from SBML, a week would be shown as 604.8*ks.
_TIME_UNITS = {"second": "s", "minute": "min", "hour": "h", "day": "d", "week": "7*d"}
_TIME_UNITS |= {"month": "30.4375*d", "year": "365.25*d"}
_MOST_CURVES = 60
_FIT_PLOT = 910  # in COPASI's output assistant


def sbml_to_copasi(
    sbml: str,
    ids: Mapping[str, str],
    plotted: Sequence[str],
    time_unit: str | None,
    run: Run,
    estimation: Estimation | None,
    folder: str,
) -> bytes:
    with data_model() as data:
        imported = data.importSBMLFromString(sbml)
        if (reason := complaints()) or not imported:
            raise RuntimeError(reason)
        native = data.getModel()
        native.setTimeUnit(_TIME_UNITS[time_unit or "day"])
        by_id = {each.getSBMLId(): each for each in (*native.getMetabolites(), *native.getModelValues())}
        quantities = {name: by_id[id_] for name, id_ in ids.items()}
        set_up_time_course(data, run)
        _plot(data, {name: quantities[name] for name in plotted[:_MOST_CURVES]})
        if estimation:
            _experiment(data, estimation, quantities, Path(folder))
            _fit_items(data, estimation.model, quantities)
            _fit_plot(data)
        # Only then does COPASI keep the identifiers, by which a thing renamed there is known again.
        data.setSBMLFileName(str(Path(folder, "model.xml")))
        target = Path(folder, "model.cps")
        if not data.saveModel(str(target), True):
            raise RuntimeError(complaints())
        return target.read_bytes()


def _plot(data: COPASI.CDataModel, species: Mapping[str, COPASI.CModelEntity]) -> None:
    plot = data.getPlotDefinitionList().createPlotSpec(tr("Time course"), COPASI.CPlotItem.plot2d)
    plot.addTaskType(COPASI.CTaskEnum.Task_timeCourse)
    for name, each in species.items():
        curve = plot.createItem(name, COPASI.CPlotItem.curve2d)
        for axis in (data.getModel().getValueReference(), each.getValueReference()):
            curve.addChannel(COPASI.CPlotDataChannelSpec(axis.getCN()))


def _experiment(
    data: COPASI.CDataModel, estimation: Estimation, quantities: Mapping[str, COPASI.CModelEntity], folder: Path
) -> None:
    table = folder / estimation.file_name
    table.write_text(estimation.table, encoding="utf-8")
    experiment = COPASI.CExperiment(data, "cases")
    experiment.setFileName(str(table))
    experiment.setExperimentType(COPASI.CTaskEnum.Task_timeCourse)
    experiment.setSeparator("\t")
    experiment.setFirstRow(1)
    experiment.setLastRow(estimation.table.count("\n"))
    experiment.setHeaderRow(1)
    experiment.setNumColumns(1 + len(estimation.columns))
    experiment.setNormalizeWeightsPerExperiment(False)
    columns = experiment.getObjectMap()
    columns.setNumCols(1 + len(estimation.columns))
    columns.setRole(0, COPASI.CExperiment.time)
    for position, name in enumerate(estimation.columns, 1):
        columns.setRole(position, COPASI.CExperiment.dependent)
        columns.setObjectCN(position, quantities[name].getValueReference().getCN())
        columns.setScale(position, 1.0)  # a plain sum of squares, as in `fit --noise normal`
    task = data.getTask("Parameter Estimation")
    task.getProblem().getExperimentSet().addExperiment(experiment)
    task.setMethodType(COPASI.CTaskEnum.Method_NL2SOL)
    task.setUpdateModel(True)


def _fit_items(data: COPASI.CDataModel, model: Model, quantities: Mapping[str, COPASI.CModelEntity]) -> None:
    problem = data.getTask("Parameter Estimation").getProblem()
    for free in model.free:
        each = quantities[free.name]
        moved = each.getInitialConcentrationReference() if free.is_start else each.getInitialValueReference()
        item = problem.addFitItem(moved.getCN())
        item.setLowerBound(COPASI.CRegisteredCommonName(repr(free.lower)))
        item.setUpperBound(COPASI.CRegisteredCommonName(repr(free.upper)))
        item.setStartValue(model.values[free.name])


def _fit_plot(data: COPASI.CDataModel) -> None:
    """COPASI's own plot of the fitted curve over the counts, which it can make only once it has read them."""
    task = data.getTask("Parameter Estimation")
    if not task.initialize(COPASI.CCopasiTask.NO_OUTPUT):
        raise RuntimeError(complaints())
    COPASI.COutputAssistant.getListOfDefaultOutputDescriptions(task)
    COPASI.COutputAssistant.createDefaultOutput(_FIT_PLOT, task, data)
