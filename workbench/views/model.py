"""A model in full: its flow diagram, reactions, equations, values and conserved totals."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from workbench.language.writer import Writer
from workbench.model.expression import Expr, Number, Start, Symbol, add, is_call, operands, references, scale
from workbench.model.model import Model
from workbench.model.parts import Reaction
from workbench.model.stages import without_stages
from workbench.model.text import expression_text
from workbench.model.units import Unit
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import Block, Code, Formula, Heading, Paragraph, Picture, Table, number
from workbench.views.output.figures import unit_plural
from workbench.views.output.latex import expression_latex, name_latex

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_ON_A_PAGE = 200
_MOST_TERMS_TYPESET = 60
_TERMS_PER_LINE = 4


def describe(model: Model) -> list[Block]:
    """For a page, where very long lists are cut short."""
    return [*_introduction(model), *diagram(model), *_sections(model, _MOST_ON_A_PAGE)]


def listing(model: Model) -> list[Block]:
    """For the terminal: everything but the diagram."""
    return [*_introduction(model), *_sections(model, None)]


def figure(model: Model) -> "Figure":
    from workbench.views.diagram.drawing import diagram_figure

    return diagram_figure(model)


def diagram(model: Model) -> list[Block]:
    from workbench.views.diagram.drawing import diagram_bytes

    return [Picture(diagram_bytes(model, "svg").decode("utf-8"), tr("Flow diagram"))]


def reactions(model: Model, most: int | None = _MOST_ON_A_PAGE) -> list[Block]:
    model = without_stages(model)
    text = Writer(model).text
    rows = [
        [position, _label(model, reaction.label), reaction.scheme, text(reaction.rate), _stages(reaction)]
        for position, reaction in enumerate(model.reactions[:most], 1)
    ]
    table = _without_empty_columns(["#", tr("Name"), tr("Reaction"), tr("Rate"), tr("Stages")], rows)
    return [table, *_more(len(model.reactions), most)] if rows else []


def equations(model: Model, most: int | None = _MOST_ON_A_PAGE) -> list[Block]:
    """The differential equations, the definitions that they follow, and the events that interrupt them."""
    blocks: list[Block] = [_formula(*line, model) for line in islice(_lines(model), most)]
    blocks += _more(len(model.states) + len(_followed(model)), most)
    if model.events:
        blocks += [Paragraph(tr("Events:")), Code("\n".join(_event_texts(model)[:most]))]
    return blocks + _more(len(model.events), most)


def equations_latex(model: Model) -> str:
    """An environment to paste into a document that uses amsmath."""
    rows = []
    for _, left, expr in _lines(model):
        terms = operands(expr, "+")
        lines = [add(terms[start : start + _TERMS_PER_LINE]) for start in range(0, len(terms), _TERMS_PER_LINE)]
        rows.append(f"{left} &= {expression_latex(lines[0], model)}")
        for line in lines[1:]:
            sign = "" if is_call(operands(line, "+")[0], "-") else "+ "
            rows.append(rf"&\quad {{}}{sign}{expression_latex(line, model)}")
    events = "".join(f"\n% {' '.join(text.split())}" for text in _event_texts(model))
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}" + events


def to_dict(model: Model) -> Json:
    typed = without_stages(model)
    definitions = {name: expr for name, expr in typed.definitions.items() if name not in model.counters}
    return {
        "title": model.title,
        "time_unit": model.time_unit,
        "start_date": model.start_date and model.start_date.isoformat(),
        "species": model.starting_values,
        "stages": model.stages,
        "units": {name: Unit(model.time_unit or "day", unit.form).label for name, unit in model.units.items()},
        "functions": Writer(model).functions(),
        "parameters": model.parameters,
        "definitions": {name: expression_text(expr) for name, expr in definitions.items() if references(expr)},
        "reactions": [
            {
                "label": reaction.label or None,
                "reaction": reaction.scheme,
                "reactants": dict(reaction.reactants),
                "products": dict(reaction.products),
                "rate": expression_text(reaction.rate),
                **({"stages": reaction.stages} if reaction.stages > 1 else {}),
            }
            for reaction in typed.reactions
        ],
        "equations": {name: expression_text(expr) for name, expr in model.derivatives.items()},
        "latex": equations_latex(model),
        "events": _event_texts(model),
        "conserved": [{"weights": weights, "total": total} for weights, total in _totals(model)],
        "observations": {name: expression_text(expr) for name, expr in model.observations.items()},
        "free": {free.key: [free.lower, free.upper] for free in model.free},
        "scenarios": model.scenario_names,
    }


def _introduction(model: Model) -> Iterator[Block]:
    if model.title:
        yield Heading(model.title, 1)
    if model.notes:
        yield Paragraph(" ".join(model.notes.split()))
    count = len(without_stages(model).reactions)
    facts = [tr("Species: {species}. Reactions: {reactions}.", species=len(model.species), reactions=count)]
    if model.time_unit:
        facts.append(tr("Time is in {unit}.", unit=unit_plural(model.time_unit)))
    if model.start_date:
        facts.append(tr("Time 0 is {date}.", date=model.start_date.isoformat()))
    if model.scenario:
        facts.append(tr("Scenario in use: {name}.", name=model.scenario))
    elif model.scenarios:
        facts.append(tr("Scenarios to choose from: {names}.", names=", ".join(model.scenarios)))
    yield Paragraph(" ".join(facts))


def _sections(model: Model, most: int | None) -> Iterator[Block]:
    hidden = model.dynamic_names | model.counters
    constants = [name for name in model.definitions if name not in hidden]
    sections: dict[str, list[Block]] = {
        tr("Reactions"): reactions(model, most),
        tr("Differential equations"): equations(model, most),
        tr("Functions"): [Code("\n".join(Writer(model).functions()[:most]))] if model.functions else [],
        tr("Conserved totals"): _conserved(model, most),
        tr("Parameters"): _values([(name, model.definitions[name]) for name in constants], model, most),
        tr("Starting values"): _starts(without_stages(model), most),
        tr("For fitting"): _fitting(model),
    }
    for title, blocks in sections.items():
        yield from [Heading(title), *blocks] if blocks else []


def _label(model: Model, label: str) -> str:
    return str(model.members.get(label, label))


def _followed(model: Model) -> list[str]:
    return [name for name in model.definitions if name in model.dynamic_names]


def _lines(model: Model) -> Iterator[tuple[str, str, Expr]]:
    """The left side of each equation as text and as LaTeX, and its right side."""
    clock = expression_latex(Symbol("time"), model)
    for name, expr in model.derivatives.items():
        yield f"d{name}/dt", rf"\frac{{d{name_latex(name, model)}}}{{d{clock}}}", expr
    for name in _followed(model):
        yield name, name_latex(name, model), model.definitions[name]


def _formula(left: str, left_latex: str, expr: Expr, model: Model) -> Block:
    text = f"{left} = {expression_text(expr)}"
    if len(operands(expr, "+")) > _MOST_TERMS_TYPESET:
        return Code(text)
    return Formula(text, f"{left_latex} = {expression_latex(expr, model)}")


def _event_texts(model: Model) -> list[str]:
    model = without_stages(model)
    return list(map(Writer(model).event, model.events))


def _stages(reaction: Reaction) -> object:
    return reaction.stages if reaction.stages > 1 else ""


def _totals(model: Model) -> list[tuple[Mapping[str, float], float]]:
    from workbench.analysis.network.conservation import conserved_totals

    return [
        (model.weights_by_species(weights), sum(weight * model.values[name] for name, weight in weights.items()))
        for weights in conserved_totals(model)
    ]


def _conserved(model: Model, most: int | None) -> list[Block]:
    totals = _totals(model)
    if not totals:
        return [Paragraph(tr("None that holds for all starting values."))]
    sums = [(add(scale(weight, Symbol(name)) for name, weight in weights.items()), total) for weights, total in totals]
    blocks: list[Block] = [
        Code("\n".join(f"{expression_text(expr)} = {number(total, 10)}" for expr, total in sums[:most]))
    ]
    targets = model.event_targets | {model.totals.get(name, name) for name in model.event_targets}
    if any(not targets.isdisjoint(weights) for weights, _ in totals):
        blocks.append(Paragraph(tr("An event that changes a species can change its total.")))
    return blocks + _more(len(totals), most)


def _starts(model: Model, most: int | None) -> list[Block]:
    given = [(Start(name).key, expr) for name, expr in model.starts.items() if expr != Number(0)]
    rest = [Paragraph(tr("All other species start at 0.") if given else tr("All species start at 0."))]
    return [*_values(given, model, most), *(rest if len(given) < len(model.starts) else [])]


def _values(formulas: Sequence[tuple[str, Expr]], model: Model, most: int | None) -> list[Block]:
    writer = Writer(model)
    rows = [
        [key, model.values[key], "" if isinstance(expr, Number) and key not in model.units else writer.value(key, expr)]
        for key, expr in formulas[:most]
    ]
    table = _without_empty_columns([tr("Name"), tr("Value"), tr("Written as")], rows)
    return [table, *_more(len(formulas), most)] if rows else []


def _fitting(model: Model) -> list[Block]:
    lines = [f"observe {name} = {expression_text(expr)}" for name, expr in model.observations.items()]
    lines += [f"fit {free.key} in {number(free.lower)} .. {number(free.upper)}" for free in model.free]
    return [Code("\n".join(lines))] if lines else []


def _without_empty_columns(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> Table:
    kept = [position for position in range(len(columns)) if any(row[position] != "" for row in rows)]
    return Table([columns[at] for at in kept], [[row[at] for at in kept] for row in rows])


def _more(count: int, most: int | None) -> list[Block]:
    if most is None or count <= most:
        return []
    return [Paragraph(tr("And {count} more, which 'workbench show' lists.", count=count - most))]
