"""Reaction text to a model."""

import contextlib
import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from workbench.language import limits
from workbench.language.advice.fixes import with_fixes
from workbench.language.building.assembly import Assembly
from workbench.language.building.directives import Directives
from workbench.language.building.families import Families
from workbench.language.building.scope import Scope
from workbench.language.building.timekeeping import Loaded, SeriesLoader, Timekeeping
from workbench.language.checks.dimensions import Dimensions
from workbench.language.checks.effects import is_at_rest
from workbench.language.checks.intentions import check_equations_typed_as_values
from workbench.language.checks.run import run_checks
from workbench.language.checks.units import checked_units, doubt_about, misuse
from workbench.language.findings import Findings, Refusal
from workbench.language.syntax.cursor import Cursor
from workbench.language.syntax.expressions import parse_expression
from workbench.language.syntax.statements import finish, parse_statements
from workbench.language.syntax.tokens import Token, tokenize
from workbench.language.syntax.vocabulary import Vocabulary
from workbench.model.expression import TIME, Expr, Number, references, substitute
from workbench.model.functions import evaluate
from workbench.model.model import Model
from workbench.model.parts import flat_name
from workbench.model.stages import staged_starts, with_stages
from workbench.model.units import SINGULARS
from workbench.support.errors import Place, Problem, WorkbenchError, error, hearing, problem, warn

_UNNAMED = "<text>"
_ROUNDS_OF_FIXES = 20


@dataclass(frozen=True)
class Reading:
    """A model with its warnings, or no model and the reasons. `sbml` holds a file that only the engine can run."""

    model: Model | None
    problems: tuple[Problem, ...] = ()
    sbml: str | None = None

    def __post_init__(self) -> None:
        """A value that was set after the file was read may be the very one that it lacked."""
        at_rest = [found for found in self.problems if found.code in ("nothing-changes", "nothing-starts")]
        if at_rest and self.model and self.model.settings and not is_at_rest(self.model):
            object.__setattr__(self, "problems", tuple(found for found in self.problems if found not in at_rest))

    def unwrap(self) -> Model:
        """The model, once its warnings have been told."""
        if self.model is None:
            raise WorkbenchError(self.problems)
        for found in self.problems:
            warn(found)
        return self.model


def parse(text: str, path: str | None = None) -> Model:
    """The model that a reaction file's text describes. `path` is only used in messages.

    Raises `WorkbenchError` with all of the text's errors. Doubts about a valid text are Python warnings.
    """
    return read_text(text, path).unwrap()


def read_text(
    text: str, path: str | None = None, sizes: Mapping[str, float] | None = None, *, series: SeriesLoader | None = None
) -> Reading:
    """Every problem in one pass. `sizes` replaces the values of parameters that shape the families.

    Without a loader of `series`, a text that names one has an error.
    """
    if len(text) > limits.MEGABYTES * 1_000_000:
        return Reading(None, (problem("file-too-large", Place(path or _UNNAMED), megabytes=limits.MEGABYTES),))
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    findings = Findings(text, path or _UNNAMED)
    model = None
    with contextlib.suppress(Refusal):
        limits.refuse_if_too_large(findings)
        model = _checked_model(findings, sizes or {}, series)
    if model is None or findings.errors:
        return Reading(None, findings.problems())
    resize = _Resizer(text, path, Loaded(model.series)) if model.sizes else None
    model = replace(model, notes=_opening_comments(findings.lines), path=path, source=text, resize=resize)
    return Reading(model, findings.problems())


def mended(text: str, series: SeriesLoader | None = None) -> str:
    """The text with every fix followed, and then those that the fixes bring to light."""
    for _ in range(_ROUNDS_OF_FIXES):
        before, text = text, with_fixes(text, read_text(text, series=series).problems)
        if text == before:
            break
    return text


def _checked_model(findings: Findings, sizes: Mapping[str, float], series: SeriesLoader | None) -> Model:
    statements = parse_statements(findings)
    check_equations_typed_as_values(statements, findings)
    assembly = Assembly(statements, findings, sizes, series)
    directives = Directives(assembly, assembly.model())
    model = directives.applied()
    assembly.families.check_ranges()
    needed = assembly.families.sizes
    resized = {name: Number(value) for name, value in sizes.items() if name in model.definitions}
    model = replace(model, sizes=frozenset(needed), definitions={**model.definitions, **resized})
    if assembly.times.is_used:
        model = replace(model, time_unit=assembly.times.unit)
    if not model.starts and not findings.errors:
        raise findings.refuse("no-reactions", Token("end", "", 1, 1, 1))
    run_checks(model, assembly)
    units = checked_units(model, assembly)
    if not findings.errors:
        model = with_stages(replace(model, units=units, read_value=read_value))
        directives.check_scenarios(model)
    return model


@dataclass(frozen=True)
class _Resizer:
    """A class rather than a closure, so that a model can be sent to a worker."""

    text: str
    path: str | None
    series: SeriesLoader

    def __call__(self, sizes: Mapping[str, Expr]) -> Model:
        numbers = {name: evaluate(size, {}) for name, size in sizes.items()}
        with hearing():  # the warnings were told at the first reading
            return read_text(self.text, self.path, numbers, series=self.series).unwrap()


def _opening_comments(lines: list[str]) -> str:
    """The first run of comment lines, if only the title, the time unit and the start date come before it."""
    rest = itertools.dropwhile(
        lambda line: not line or line.lower().startswith(("title", "time", "start date")), map(str.strip, lines)
    )
    comments = itertools.takewhile(lambda line: line.startswith("#"), rest)
    return "\n".join(line.lstrip("#").removeprefix(" ") for line in comments).strip()


def read_expression(text: str, model: Model, *, origin: str = _UNNAMED) -> Expr:
    """An expression in a model's names, as after `observe`. `origin` says where the text came from."""

    def scope(findings: Findings) -> Scope:
        source = Findings(model.source or "", origin)
        statements = parse_statements(source) if model.members else []
        families = Families(statements, source, {name: model.values[name] for name in model.sizes})
        families.members.update(model.members)
        known = Scope(families, findings, {*model.starts, *model.stages}, model.definitions, _times_of(model, findings))
        known.inliner.functions.update(model.functions)
        for label in filter(None, dict.fromkeys((reaction.whole or reaction).label for reaction in model.reactions)):
            for name in {label, model.members[label].family if label in model.members else label}:
                known.labels[name].append(label)
        return known

    return substitute(_lone_expression(text, origin, scope, _vocabulary_of(model))[0], staged_starts(model))


def _times_of(model: Model, findings: Findings) -> Timekeeping:
    return Timekeeping(findings, model.time_unit, model.start_date, Loaded(model.series))


def _vocabulary_of(model: Model) -> Vocabulary:
    return Vocabulary(model.start_date is not None, frozenset(model.functions), SINGULARS.intersection(model.values))


class Typed(str):
    """A value's text, which knows the option that it was typed in."""

    origin: str

    @classmethod
    def at(cls, origin: str, text: str) -> "Typed":
        typed = cls(text)
        typed.origin = origin
        return typed


def read_value(model: Model, spelling: str, text: str) -> float:
    """Like `read_number`, for one of a model's names: it may have a unit of time, or be a date."""
    origin, name = text.origin if isinstance(text, Typed) else spelling, flat_name(spelling)
    scopes: list[Scope] = []

    def scope(findings: Findings) -> Scope:
        times = Timekeeping(findings, model.time_unit or "day", model.start_date)
        scopes.append(Scope(Families([], findings, {}), findings, (), (), times))
        return scopes[0]

    try:
        expr, warnings = _lone_expression(text, origin, scope, Vocabulary(model.start_date is not None))
    except WorkbenchError as failure:
        if isinstance(text, Typed) or failure.code != "unknown-name":
            raise
        expr = TIME
    if references(expr):
        raise error("bad-setting", name=origin, value=text)
    found, place = Dimensions(Model(), scopes[0].times.power, {}).of(expr), Place(origin)
    power = found.power if found.has_unit else None
    if unit := model.units.get(name):
        if doubt := doubt_about(expr, power, spelling, unit, scopes[0].times.unit):
            warnings += (problem(doubt[0], place, **doubt[1]),)
    elif power in (1, -1) and (code := misuse(model, model.units, name, int(found.power))):
        warnings += (problem(code, place),)
    for warning in (*warnings, *[problem("no-time-unit", place)] * (found.has_unit and not model.time_unit)):
        warn(warning)
    return evaluate(expr, {})


def read_number(text: str, *, origin: str = _UNNAMED, warn: Callable[[Problem], None] = warn) -> float:
    """A number, or arithmetic on numbers such as `1/7`. `warn` hears of doubtful ones, such as `50.000`."""

    def scope(findings: Findings) -> Scope:
        return Scope(Families([], findings, {}), findings, (), (), Timekeeping(findings))

    expr, warnings = _lone_expression(text, origin, scope, Vocabulary())
    for warning in warnings:
        warn(warning)
    try:
        return evaluate(expr, {})
    except KeyError:
        raise WorkbenchError([problem("bad-setting", name=origin, value=text)]) from None


def _lone_expression(
    text: str, origin: str, scope: Callable[[Findings], Scope], vocabulary: Vocabulary
) -> tuple[Expr, tuple[Problem, ...]]:
    findings = Findings(" ".join(text.splitlines()), origin)
    findings.vocabulary = vocabulary
    with contextlib.suppress(Refusal), findings.catching():
        cursor = Cursor(tokenize(findings.lines[0], 1) or [Token("end", "", 1, 1, 0)], findings)
        node = parse_expression(cursor)
        finish(cursor)
        known = scope(findings)
        if known.families.terms(node) > limits.TERMS:
            raise findings.refuse("too-many-terms", cursor.tokens[0], limit=limits.TERMS)
        expr = known.expression(node, {}, counting=True)
        if not findings.errors:
            return expr, findings.problems()
    raise WorkbenchError(findings.problems())
