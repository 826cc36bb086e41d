"""Case files, fits and the report. An upload is read from memory, and is never written to the disk."""

from dataclasses import replace

from workbench.cases.case_file import CaseFile, open_case_file
from workbench.cases.reading import as_cases, read_cases
from workbench.cases.series.case_series import CaseSeries
from workbench.fitting.fit import fit as fit_model
from workbench.fitting.problem.fit_problem import FitProblem
from workbench.fitting.results import Fit
from workbench.fitting.saving import fitted_text
from workbench.fitting.settings import noise_named
from workbench.lab.tasks.likelihood import reports
from workbench.lab.tasks.replies import as_file, as_html, in_each_language, picture_first
from workbench.lab.tasks.request import Request
from workbench.lab.tasks.sheets import cases_of_sheet
from workbench.support.bundled import example_series
from workbench.support.errors import error
from workbench.support.results import Json

_WORDS = (
    "count",
    "absent",
    "blank",
    "every",
    "start",
    "date_order",
    "decimal",
    "covers",
    "revisions",
    "weeks",
    "totals",
)
_MOST_CHOICES = 2000


def cases(request: Request) -> Json:
    """What was understood. The table's names go first, since a reading that fails is mended by choosing from them."""
    source = request.part("cases")
    file, options = _file(source), source.part("options")
    filtered = [column for column in map(options.text, ("whereColumn", "whereColumn2")) if column in file.columns]
    values = {column: list(file.values_of(column))[:_MOST_CHOICES] for column in filtered}
    request.tell({"table": {"sheets": list(file.sheets), "columns": list(file.columns), "values": values}})
    return as_html(picture_first(as_cases(_series(file, options), request.texts("observed"))))


def counts(request: Request) -> Json:
    """The counts to draw on the live curves, read as a fit would read them."""
    model = replace(request.model(), free=())
    if not model.observations:
        raise error("live-nothing-observed")
    return reports(FitProblem.of(model, _chosen_series(request), request.text("noise") or "poisson"))


def fit(request: Request) -> Json:
    result = _fitted(request, _chosen_series(request))
    texts = {"typed": request.text("text"), "written": fitted_text(result)[0]}
    return {**in_each_language(result), **texts, "noise": result.noise, "log_likelihood": result.log_likelihood}


def report(request: Request) -> Json:
    from workbench.views.report import report as make_report

    if not request.has("cases"):
        return as_file(make_report(request.model()).encode())
    series = _chosen_series(request)
    return as_file(make_report(request.model(), series, fit=_fitted(request, series)).encode())


def _fitted(request: Request, series: CaseSeries) -> Fit:
    forecast = request.whole("forecast", range(1000))
    return fit_model(request.model(), series, noise=noise_named(request.text("noise") or "poisson"), forecast=forecast)


def _chosen_series(request: Request) -> CaseSeries:
    source = request.part("cases")
    return _series(_file(source), source.part("options"))


def _file(source: Request) -> CaseFile:
    if source.has("upload"):
        content, name = source.upload()
    else:
        path = cases_of_sheet(source) if source.has("sheet") else source.choice("series", example_series())
        content, name = path.read_bytes(), path.name  # so that no result names the server's folders
    return open_case_file(content, name=name, sheet=source.part("options").text("sheet") or None)


def _series(file: CaseFile, options: Request) -> CaseSeries:
    chosen: Json = {name: options.text(name) for name in _WORDS if options.has(name)}
    if options.has("time"):
        chosen["time"] = [column for column in map(options.text, ("time", "time2")) if column]
    if year := options.text("year").strip():
        chosen["year"] = int(year) if year.isdecimal() and len(year) < 9 else year
    pairs = [(options.text(f"whereColumn{n}"), options.text(f"whereValue{n}")) for n in ("", "2")]
    where = [f"{column}={value}" for column, value in pairs if column and value]
    return read_cases(file, where=where or None, cumulative=options.has("cumulative"), **chosen)
