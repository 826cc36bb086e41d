"""The tabs. Each is a call to the package, drawn by its views."""

from functools import lru_cache

from workbench.analysis.equilibria.equilibria import equilibria as find_equilibria
from workbench.analysis.reproduction.r0 import r0
from workbench.analysis.reproduction.results import Reproduction
from workbench.lab.tasks.replies import as_html, in_each_language, picture_first
from workbench.lab.tasks.request import Request
from workbench.model.model import Model
from workbench.model.text import expression_text, number_text
from workbench.support.results import Displayed, Json
from workbench.support.translation import tr
from workbench.views import model as model_view
from workbench.views.blocks import Formula, Heading, Paragraph, describe
from workbench.views.output.latex import expression_latex

_ALGEBRA_SECONDS = 10  # more than a command allows, since the processor is shared with the class
_LONGEST_FORMULA = 160  # characters that still fit above the tabs


def formula(request: Request) -> Json:
    model = request.model()
    found = _r0(model, model.source).expression
    if found is None:
        return {}
    text = expression_text(found)
    if len(text) > _LONGEST_FORMULA:
        return as_html([Paragraph(tr("Its formula is in the R0 tab."))])
    return {**as_html([Formula(text, f"R_0 = {expression_latex(found, model)}")]), "text": text}


def reproduction(request: Request) -> Json:
    model = request.model()
    return as_html(describe(_r0(model, model.source)))


@lru_cache(maxsize=32)
def _r0(model: Model, _source: str | None) -> Reproduction:
    """A class often asks about the very same file. Equal models can differ in their comments, hence the source."""
    return r0(model, seconds=_ALGEBRA_SECONDS)


def diagram(request: Request) -> Json:
    return as_html(model_view.diagram(request.model()))


def equations(request: Request) -> Json:
    model = request.model()
    rates = model_view.reactions(model)
    return as_html([*model_view.equations(model), *([Heading(tr("Reactions"), 3), *rates] if rates else [])])


def equilibria(request: Request) -> Json:
    return as_html(describe(find_equilibria(request.model(), seconds=_ALGEBRA_SECONDS)))


def scan(request: Request) -> Json:
    kinds = {"scan": _scan, "bifurcation": _bifurcation, "sensitivity": _sensitivity, "phase": _phase}
    return in_each_language(request.choice("kind", kinds)(request.model(), request), picture_first)


def _ranges(request: Request) -> list[str]:
    def end(part: Request, name: str) -> str:
        return number_text(part.number(name) or 0)

    return [f"{part.text('key')}={end(part, 'from')}..{end(part, 'to')}" for part in request.parts("ranges")]


def _measuring(request: Request) -> Json:
    chosen = {name: request.text(name) or None for name in ("measure", "show")}
    return {**chosen, "until": request.number("until")}


def _scan(model: Model, request: Request) -> Displayed:
    from workbench.analysis.simulation.scan import scan

    return scan(model, _ranges(request), **_measuring(request))


def _bifurcation(model: Model, request: Request) -> Displayed:
    from workbench.analysis.equilibria.bifurcation import bifurcation

    return bifurcation(model, _ranges(request), show=request.text("show") or None)


def _sensitivity(model: Model, request: Request) -> Displayed:
    from workbench.analysis.simulation.sensitivity import sensitivity

    return sensitivity(model, method="local", **_measuring(request))


def _phase(model: Model, request: Request) -> Displayed:
    from workbench.analysis.equilibria.phase import phase

    return phase(model, request.text("x") or None, request.text("y") or None, until=request.number("until"))
