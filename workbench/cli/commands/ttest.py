"""`workbench ttest`: t and F tests from the summary figures that a paper prints."""

from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

HELP = tr("Compare two samples by t and F tests, from their means, standard deviations and sizes.")

Figures = tuple[float, float, int]


def command(
    first: Annotated[Figures, typer.Option(metavar="MEAN SD N", help=tr("The first sample's three figures."))],
    second: Annotated[Figures, typer.Option(metavar="MEAN SD N", help=tr("The second sample's three figures."))],
    as_json: JsonOption = False,
) -> None:
    from workbench.cli.output import deliver
    from workbench.statistics.two_samples import Summary, two_samples

    deliver(two_samples(Summary(*first), Summary(*second)), as_json)
