"""The papers' printed results beside ours."""

from collections import Counter
from typing import TYPE_CHECKING

from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Heading, Paragraph, Picture, Table, cell_text
from workbench.views.output.charts import draw_chart

if TYPE_CHECKING:
    from workbench.papers.findings import Paper
    from workbench.papers.reproduce import Reproduced


def describe(result: "Reproduced") -> list[Block]:
    """For a page: each finding with its numbers and its reason, then the paper's figures."""
    blocks: list[Block] = [_tally(result)]
    for paper in result.papers:
        blocks += _heading(paper)
        for position, found in enumerate(paper.findings, 1):
            rows = [(one.name, cell_text(one.printed), cell_text(one.computed)) for one in found.quantities]
            blocks += [
                Heading(f"{position}. {found.subject} — {_verdict(found.verdict)}", 3),
                Table([tr("Result"), tr("Printed"), tr("Computed now")], rows),
                (Caution if found.verdict in ("differs", "misprint") else Paragraph)(found.reason),
            ]
        blocks.append(Heading(tr("The figures, redrawn"), 3))
        blocks += [Picture(draw_chart(chart), chart.caption) for chart in paper.charts]
    return blocks


def describe_narrow(result: "Reproduced") -> list[Block]:
    """For a console: one table for each paper, the reasons below it, and no figures."""
    blocks: list[Block] = []
    for paper in result.papers:
        rows: list[tuple[str, ...]] = []
        for position, found in enumerate(paper.findings, 1):
            rows.append((f"{position}. {found.subject}", "", "", _verdict(found.verdict)))
            rows += [
                (f"     {one.name}", cell_text(one.printed), cell_text(one.computed), "") for one in found.quantities
            ]
        blocks += [*_heading(paper), Table([tr("Result"), tr("Printed"), tr("Computed now"), tr("Verdict")], rows)]
        reasons = [(position, found.reason) for position, found in enumerate(paper.findings, 1)]
        blocks.append(Table(["", tr("Reason")], reasons))
    return [*blocks, _tally(result)]


def _heading(paper: "Paper") -> list[Block]:
    return [Heading(paper.name), Paragraph(f'{paper.authors}: "{paper.title}".')]


def _verdict(verdict: str) -> str:
    return {
        "agrees": tr("agrees"),
        "differs": tr("differs"),
        "misprint": tr("misprint"),
        "no-check": tr("no check"),
        "not-printed": tr("not printed"),
    }[verdict]


def _tally(result: "Reproduced") -> Paragraph:
    counts = Counter(found.verdict for paper in result.papers for found in paper.findings)
    tally = ", ".join(f"{_verdict(verdict)}: {count}" for verdict, count in sorted(counts.items()))
    text = tr("Our values and the verdicts were computed just now from the library's models ({tally}).", tally=tally)
    return Paragraph(text + " " + tr("Where a paper prints a formula, the printed value is what that formula gives."))
