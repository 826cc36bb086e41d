"""New values put into a user's own text, with its comments and layout kept."""

from collections.abc import Mapping

from workbench.language.building.assembly import Assembly
from workbench.language.building.timekeeping import Loaded, SeriesLoader
from workbench.language.findings import Findings
from workbench.language.reader import read_text
from workbench.language.syntax.statements import parse_statements
from workbench.language.syntax.tree import Assignment
from workbench.language.writer import value_text
from workbench.model.parts import flat_name
from workbench.support.errors import hearing


def with_values_written(source: str, values: Mapping[str, float | str], series: SeriesLoader | None = None) -> str:
    """Each value replaces the formula on its own line. One that shares a family's line, or has none, gets a line.

    A number is in the model's unit of time, and is written in the unit that its name was typed in. Text stays as it is.
    """
    with hearing():
        model = read_text(source, series=series).unwrap()
    wanted = {flat_name(key): value for key, value in values.items()}
    sizes = {name: float(value) for name, value in wanted.items() if name in model.sizes}
    findings = Findings(model.source or source, "")
    statements = parse_statements(findings)
    assembly = Assembly(statements, findings, sizes, Loaded(model.series))
    model = model.with_values(sizes)
    lines, added, spans = list(findings.lines), [], []
    for line in statements:
        if isinstance(line, Assignment) and line not in assembly.repeats:  # its member is gone at the new size
            for row in range(line.token.line - 1, line.span[1].line):
                lines[row] = f"# {lines[row]}"
    for name, value in wanted.items():
        origin = assembly.values.get(model.resolve(name))
        text = value if isinstance(value, str) else value_text(model, name, value)
        if origin and not origin.binding:
            spans.append((*origin.line.span, text))
        else:
            added.append(f"{assembly.families.spelling(name)}{'(0)' * (name in model.species)} = {text}")
    for first, last, number in sorted(spans, key=lambda span: -span[0].line):
        before, after = lines[first.line - 1][: first.column - 1], lines[last.line - 1][last.column - 1 + last.width :]
        lines[first.line - 1 : last.line] = [before + number + after]
    text = "\n".join(lines)
    return text.rstrip("\n") + "\n\n" + "\n".join(added) + "\n" if added else text
