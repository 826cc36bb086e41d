"""COPASI's own files to SBML, through COPASI. It runs in a process of its own."""

from xml.etree import ElementTree

from workbench.exchange.copasi_session import complaints, data_model
from workbench.support.errors import Place, error


def copasi_to_sbml(text: str, path: str, folder: str) -> str:
    """`folder` is an empty one, where COPASI may look for the files that this one mentions."""
    if (noisy := ElementTree.fromstring(text).find(".//*[@addNoise='true']")) is not None:
        raise error("copasi-noise", Place(path), name=noisy.get("name", ""))
    with data_model() as data:
        if not data.loadModelFromString(text, folder) or not data.getModel().compileIfNecessary():
            raise error("copasi-unreadable", Place(path), reason=complaints() or "-")
        model = data.getModel()
        if model.getInitialTime() != 0 and not model.isAutonomous():
            raise error("copasi-initial-time", Place(path), time=f"{model.getInitialTime():g}")
        complaints()  # of tasks and plots, which are not read
        sbml = data.exportSBMLToString(3, 2)
        if (reason := complaints()) or not sbml:
            raise error("copasi-unreadable", Place(path), reason=reason or "-")
        return str(sbml)
