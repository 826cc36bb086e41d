"""One page, which opens offline, with everything that the workbench can say of a model and its case counts."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from workbench.analysis.equilibria.equilibria import equilibria
from workbench.analysis.equilibria.results import Equilibria
from workbench.analysis.reproduction.r0 import r0
from workbench.analysis.reproduction.results import Reproduction
from workbench.analysis.simulation.sensitivity import Sensitivity, sensitivity
from workbench.cases.case_file import CaseSource
from workbench.cases.reading import as_cases
from workbench.cases.series.case_series import CaseSeries
from workbench.engine.span import natural_span
from workbench.engine.timecourse import TimeCourse, round_step, time_course
from workbench.exchange.loading import as_model
from workbench.fitting.fit import fit as fit_model
from workbench.fitting.results import Fit
from workbench.fitting.settings import Noise
from workbench.language.building.timekeeping import Loaded
from workbench.language.reader import read_text
from workbench.model.calendar import When, model_time
from workbench.model.model import Model
from workbench.model.text import expression_text
from workbench.support.errors import WorkbenchError, listed
from workbench.support.files import PathLike, check_output, write_file
from workbench.support.results import Displayed, Json
from workbench.support.translation import tr
from workbench.views import cases as cases_view
from workbench.views.blocks import Block, Caution, Code, Heading, Paragraph, Picture, describe
from workbench.views.fitting import fit as fit_view
from workbench.views.output.html import page
from workbench.views.reproduction import headline as r0_headline

Result = TypeVar("Result")

_CURVE_POINTS = 500
_MOST_SPECIES_FOR_SENSITIVITY = 100
_LONGEST_SOURCE = 50_000


class Page(str):
    """HTML that does not flood a console or a notebook."""

    def __repr__(self) -> str:
        return f"<HTML page of {len(self)} characters>"


def report(
    model: Model | PathLike,
    cases: CaseSource | None = None,
    *,
    output: PathLike | None = None,
    fit: Fit | None = None,
    until: When | None = None,
    noise: Noise = "poisson",
    seed: int = 0,
) -> str:
    """The page's HTML, also written to `output` if given. With `cases` or a ready `fit`, it is of the fitted model."""
    model = as_model(model)
    series = None if cases is None else as_cases(cases, tuple((fit.model if fit else model).observations))
    until = model_time(model, until)
    inputs = [model.path, None if series is None else series.path]
    if output is not None:
        check_output(output, inputs)
    if fit is None and series is not None:
        fit = fit_model(model, series, noise=noise, seed=seed)
    html = gather_report(model, series, fit, until).html()
    if output is not None:
        write_file(output, html, inputs=inputs)
    return Page(html)


@dataclass(frozen=True)
class Report:
    """The results on a page. An analysis that does not apply to the model is kept as its reason."""

    given: Model
    series: CaseSeries | None
    fit: Fit | None
    course: TimeCourse
    r0: Reproduction | WorkbenchError
    equilibria: Equilibria | WorkbenchError
    sensitivity: Sensitivity | WorkbenchError | None

    @property
    def model(self) -> Model:
        return self.fit.model if self.fit else self.given

    def html(self) -> str:
        title = self.model.title or Path(self.model.path or tr("Report")).stem
        return page(title, self.blocks(), contents=True)

    def blocks(self) -> list[Block]:
        model = _without_introduction(describe(self.model))
        sections = {
            tr("Fit to the case counts"): describe(self.fit) if self.fit else [],
            tr("How the case file was read"): cases_view.in_words(self.series)[:-1] if self.series else [],
            tr("Curves"): describe(self.course),
            tr("Basic reproduction number"): _described(self.r0),
            tr("Equilibria and stability"): _described(self.equilibria),
            tr("What the outbreak depends on"): _described(self.sensitivity),
            tr("The model"): model,
            tr("The reaction file"): _source(self.given),
        }
        blocks = self._introduction()
        for title, parts in sections.items():
            blocks += [Heading(title), *map(_one_level_down, parts)] if parts else []
        return blocks

    def _introduction(self) -> list[Block]:
        given = self.given
        blocks: list[Block] = [Paragraph(" ".join(given.notes.split()))] if given.notes else []
        if given.scenario:
            blocks.append(Paragraph(tr("Scenario in use: {name}.", name=given.scenario)))
        if given.settings:
            changes = listed((f"{name} = {expression_text(value)}" for name, value in given.settings.items()), 30)
            blocks.append(Paragraph(tr("Changed from the file: {changes}.", changes=changes)))
        if self.fit:
            blocks.append(Paragraph(tr("The curves, R0 and equilibria on this page use the fitted values.")))
        doubts = read_text(given.source, series=Loaded(given.series)).problems if given.source else ()
        return blocks + [Caution(warning.sentence) for warning in doubts]

    def headline(self) -> list[Block]:
        """The estimates or, without a fit, R0."""
        if self.fit:
            return fit_view.summary(self.fit)
        if isinstance(self.r0, WorkbenchError):
            return _described(self.r0)
        return [
            Paragraph(r0_headline(self.r0)),
            *(Caution(n.sentence) for n in self.r0.notes if n.severity == "warning"),
        ]

    def to_dict(self) -> Json:
        parts: dict[str, Fit | Reproduction | Equilibria | WorkbenchError | None] = {
            "fit": self.fit,
            "r0": self.r0,
            "equilibria": self.equilibria,
        }
        return {
            name: None if part is None or isinstance(part, WorkbenchError) else part.to_dict()
            for name, part in parts.items()
        }


def gather_report(model: Model, series: CaseSeries | None, fit: Fit | None, until: When | None) -> Report:
    used = fit.model if fit else model
    until = model_time(used, until)
    if until is None:
        until = float(max(curve.times[-1] for curve in fit.curves)) if fit else natural_span(used)
    course = time_course(used, until=until, step=round_step(until, _CURVE_POINTS) if 0 < until < math.inf else None)
    reproduction = _attempt(lambda: r0(used))
    is_worth_it = len(used.species) <= _MOST_SPECIES_FOR_SENSITIVITY and not isinstance(reproduction, WorkbenchError)
    elasticities = _attempt(lambda: sensitivity(used)) if is_worth_it else None
    return Report(
        model, series, fit, replace(course, title=""), reproduction, _attempt(lambda: equilibria(used)), elasticities
    )


def _attempt(analysis: Callable[[], Result]) -> Result | WorkbenchError:
    try:
        return analysis()
    except WorkbenchError as reason:
        return reason


def _described(result: Displayed | WorkbenchError | None) -> list[Block]:
    if isinstance(result, WorkbenchError):
        return [Paragraph(reason.sentence) for reason in result.problems]
    return [] if result is None else describe(result)


def _without_introduction(blocks: list[Block]) -> list[Block]:
    return blocks[next((i for i, block in enumerate(blocks) if isinstance(block, Picture)), 0) :]


def _one_level_down(block: Block) -> Block:
    return Heading(block.text, max(3, block.level + 1)) if isinstance(block, Heading) else block


def _source(model: Model) -> list[Block]:
    return [Code(model.source.strip("\n"))] if model.source and len(model.source) <= _LONGEST_SOURCE else []
