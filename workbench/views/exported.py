"""What an export wrote, and how it ran in the other program."""

from workbench.exporting.results import AGREED, Checked, Exported
from workbench.support.errors import Problem, problem
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Paragraph, number


def describe(result: Exported) -> list[Block]:
    blocks: list[Block] = [Paragraph(tr("Wrote {path}", path=path)) for path in result.paths]
    notes = [*agreement(result.checked), *result.notes]
    return blocks + [(Caution if note.severity == "warning" else Paragraph)(note.sentence) for note in notes]


def agreement(checked: Checked | None) -> list[Problem]:
    """Nothing where the curves differ, since a warning tells of that."""
    if not checked or checked.largest_difference > AGREED:
        return []
    size = number(checked.largest_difference, 2)
    return [problem("export-agrees", program=checked.program, until=number(checked.until), size=size)]
