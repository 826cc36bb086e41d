"""The five papers' printed results beside ours."""

import tomllib
from dataclasses import asdict, dataclass
from pathlib import Path

from workbench.analysis.tables import Columns, Tabulated, by_column
from workbench.exchange.loading import load
from workbench.papers import chikungunya, dengue, dominican, guatemala, honduras
from workbench.papers.findings import Paper
from workbench.support.bundled import library_models
from workbench.support.errors import closest, error, listed
from workbench.support.progress import report_progress
from workbench.support.results import Json, as_json
from workbench.support.translation import tr

# Each paper goes by the name of its model in the library.
_PAPERS = {
    "chikungunya": chikungunya,
    "chikungunya_guatemala": guatemala,
    "zika_honduras": honduras,
    "dengue": dengue,
    "sir": dominican,
}


@dataclass(frozen=True)
class Reproduced(Tabulated):
    """The findings of each of the `papers`, worded in the language that was current when they were computed."""

    _view = "papers"

    papers: tuple[Paper, ...]

    @property
    def columns(self) -> Columns:
        rows = [
            (paper.name, found.key, one.name, one.printed, one.computed, found.verdict, found.reason)
            for paper in self.papers
            for found in paper.findings
            for one in found.quantities
        ]
        headings = ("paper", "finding", "quantity", "printed", "computed", "verdict", "reason")
        return by_column(headings, rows)

    def to_dict(self) -> Json:
        papers = [
            {"name": paper.name, "authors": paper.authors, "title": paper.title}
            | {"findings": [asdict(finding) for finding in paper.findings]}
            for paper in self.papers
        ]
        return as_json({"papers": papers})


def reproduce(paper: str | None = None) -> Reproduced:
    """Compute what a paper prints, and judge the printed values.

    A `paper` goes by the name of its model in the library: `chikungunya`, `chikungunya_guatemala`, `zika_honduras`,
    `dengue` or `sir`. With no name, all five are done. Each finding has the printed and computed quantities, a verdict
    and its reason.
    """
    if paper is not None and paper not in _PAPERS:
        raise error("unknown-paper", name=paper, suggestion=closest(paper, _PAPERS), known=listed(_PAPERS))
    everything = tomllib.loads(Path(__file__).with_name("printed.toml").read_text(encoding="utf-8"))
    names, done = [paper] if paper else list(_PAPERS), []
    for name in names:
        printed, module = everything[name], _PAPERS[name]
        model = load(library_models()[name])  # by its path: a user's file of that name is not the paper's model
        findings, charts = tuple(module.findings(model, printed)), tuple(module.charts(model, printed))
        done.append(Paper(name, printed["authors"], printed["title"], findings, charts))
        report_progress(tr("Papers"), len(done), len(names))
    return Reproduced(tuple(done))
