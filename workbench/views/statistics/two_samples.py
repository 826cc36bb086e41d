"""The t and F tests of two samples."""

from workbench.statistics.two_samples import TwoSamples
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, Table

_LEVEL = 0.05


def describe(tests: TwoSamples, names: tuple[str, str] = ("1", "2")) -> list[Block]:
    samples = zip(names, (tests.first, tests.second), strict=True)
    narrow, wide = sorted((tests.first, tests.second), key=lambda sample: sample.deviation)
    blocks: list[Block] = [
        Table(
            [tr("Sample"), tr("Mean"), tr("Standard deviation"), "N"],
            [[name, sample.mean, sample.deviation, sample.size] for name, sample in samples],
        ),
        Table(
            [tr("Test"), tr("Statistic"), tr("Degrees of freedom"), "p"],
            [
                [tr("t, of the means"), tests.t, str(tests.degrees), tests.t_p],
                [tr("F, of the variances"), tests.f, f"{wide.size - 1}, {narrow.size - 1}", tests.f_p],
            ],
        ),
        Paragraph(
            tr("The means differ at the 5% level.")
            if tests.t_p <= _LEVEL
            else tr("The means do not differ at the 5% level, which does not show that they are equal.")
        ),
    ]
    if tests.f_p <= _LEVEL:
        text = tr(
            "The variances differ, and this t test assumes that they do not. Welch's test gives p = {p}.",
            p=f"{tests.welch_p:.4g}",
        )
        blocks.append(Caution(text))
    return blocks
