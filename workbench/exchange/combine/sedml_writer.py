"""A time course and its plot in SED-ML, which Tellurium and COPASI both run."""

from collections.abc import Mapping
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from workbench.exchange.run_settings import MOST_STEPS, Run
from workbench.exchange.safe_xml import xml_characters
from workbench.model.model import Model

_NAMESPACES = {
    "xmlns": "http://sed-ml.org/sed-ml/level1/version3",
    "xmlns:sbml": "http://www.sbml.org/sbml/level3/version2/core",
}
_PARAMETER = "/sbml:sbml/sbml:model/sbml:listOfParameters/sbml:parameter[@id='{}']"  # the total of some stages
_SPECIES = "/sbml:sbml/sbml:model/sbml:listOfSpecies/sbml:species[@id='{}']"


def to_sedml(model: Model, ids: Mapping[str, str], run: Run) -> str:
    root = Element("sedML", _NAMESPACES, level="1", version="3")
    _simulation(SubElement(root, "listOfSimulations"), run)
    language = "urn:sedml:language:sbml"
    SubElement(SubElement(root, "listOfModels"), "model", id="model", language=language, source="model.xml")
    SubElement(SubElement(root, "listOfTasks"), "task", id="task", modelReference="model", simulationReference="run")

    generators, outputs = SubElement(root, "listOfDataGenerators"), SubElement(root, "listOfOutputs")
    curves = SubElement(SubElement(outputs, "plot2D", id="plot", name=_plain(model.title) or "plot"), "listOfCurves")
    columns = SubElement(SubElement(outputs, "report", id="table"), "listOfDataSets")
    time = _generator(generators, "time", "time", symbol="urn:sedml:symbol:time")
    SubElement(columns, "dataSet", id="column_time", label="time", dataReference=time)
    for name in model.species:
        id_ = ids[name]
        amount = _generator(
            generators, id_, name, target=(_PARAMETER if name in model.stages else _SPECIES).format(id_)
        )
        axes = {"xDataReference": time, "yDataReference": amount, "logX": "false", "logY": "false"}
        SubElement(curves, "curve", axes, id=f"curve_{id_}", name=name)
        SubElement(columns, "dataSet", id=f"column_{id_}", label=name, dataReference=amount)
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, "unicode")


def _plain(title: str) -> str:
    """Tellurium pastes names between the quotes of a Python program."""
    return xml_characters(title).translate(str.maketrans({"'": "’", '"': "”", "\\": "/", "$": " "}))


def _simulation(parent: Element, run: Run) -> None:
    span = {"initialTime": "0", "outputStartTime": "0", "outputEndTime": repr(float(run.until))}
    course = SubElement(parent, "uniformTimeCourse", span, id="run", numberOfPoints=str(run.steps))
    settings = SubElement(SubElement(course, "algorithm", kisaoID="KISAO:0000019"), "listOfAlgorithmParameters")
    terms = {"0000209": run.relative_tolerance, "0000211": run.absolute_tolerance}
    terms |= {"0000467": run.longest_step, "0000415": MOST_STEPS} if run.longest_step else {}
    for term, value in terms.items():
        SubElement(settings, "algorithmParameter", kisaoID=f"KISAO:{term}", value=repr(value))


def _generator(parent: Element, id_: str, name: str, **what: str) -> str:
    generator = SubElement(parent, "dataGenerator", id=f"data_{id_}", name=name)
    SubElement(SubElement(generator, "listOfVariables"), "variable", what, id=f"value_{id_}", taskReference="task")
    SubElement(SubElement(generator, "math", xmlns="http://www.w3.org/1998/Math/MathML"), "ci").text = f"value_{id_}"
    return f"data_{id_}"
