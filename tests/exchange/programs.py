"""Real COPASI, Tellurium and libroadrunner, used as their own users use them."""

from contextlib import contextmanager

import COPASI
import numpy as np

from workbench.engine.native import load_runner


def copasi_messages():
    text = COPASI.CCopasiMessage.getAllMessageText()
    COPASI.CCopasiMessage.clearDeque()
    return text.strip()


@contextmanager
def in_copasi(path):
    """The file opened in COPASI, which must have nothing to say about it."""
    copasi_messages()
    data = COPASI.CRootContainer.addDatamodel()
    try:
        opener = {".xml": data.importSBML, ".cps": data.loadModel, ".omex": data.openCombineArchive}[path.suffix]
        assert opener(str(path)), copasi_messages()
        messages = copasi_messages()
        # No solver's name is native to both programs, and COPASI says so of an archive.
        is_solver_only = path.suffix == ".omex" and messages.count(" - ") == 1 and "defaulting to LSODA" in messages
        assert not messages or is_solver_only, messages
        yield data
    finally:
        COPASI.CRootContainer.removeDatamodel(data)
        COPASI.CRootContainer.getFunctionList().purgeUnusedUserDefinedFunctions()


def named(collection, name):
    return next(each for each in collection if each.getObjectName() == name)


def copasi_time_course(data, names, until=None, steps=None):
    """Particle numbers and values by display name. Without `until`, the task runs as the file set it up."""
    task = data.getTask("Time-Course")
    if until is not None:
        task.getProblem().setDuration(until)
        task.getProblem().setStepNumber(steps)
        task.getMethod().getParameter("Relative Tolerance").setDblValue(1e-9)
    model, handler = data.getModel(), COPASI.CDataHandler()
    for name in names:
        quantity = named([*model.getMetabolites(), *model.getModelValues()], name)
        handler.addDuringName(COPASI.CRegisteredCommonName(quantity.getValueReference().getCN().getString()))
    assert task.initializeRawWithOutputHandler(COPASI.CCopasiTask.OUTPUT_UI, handler), copasi_messages()
    assert task.processRaw(True), copasi_messages()
    task.restore()
    return np.array([handler.getNthRow(row) for row in range(handler.getNumRowsDuring())])


def roadrunner_time_course(runner, ids, until, steps):
    runner = load_runner(runner) if isinstance(runner, str) else runner
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-14
    return np.array(runner.simulate(0, until, steps + 1, list(ids)))


def tellurium_archive(path):
    """The archive's data generators, in order, after Tellurium has run its SED-ML."""
    import tellurium

    [result] = tellurium.executeCombineArchive(str(path), createOutputs=False).values()
    return np.hstack(list(result["dataGenerators"].values()))


def assert_agree(found, expected):
    """To 1e-4 of each value, or to a millionth of its curve's peak where it is all but zero."""
    assert found.shape == expected.shape
    allowed = 1e-4 * np.abs(expected) + 1e-6 * np.abs(expected).max(axis=0) + 1e-10
    assert (np.abs(found - expected) / allowed).max() <= 1
