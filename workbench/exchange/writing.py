"""A model in each format that other programs read."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from workbench.exchange.combine import archive
from workbench.exchange.combine.sedml_writer import to_sedml
from workbench.exchange.copasi.estimation import Estimation
from workbench.exchange.isolation import in_copasi, isolated
from workbench.exchange.run_settings import Run
from workbench.exchange.sbml.annotation import Carried, annotation_comments
from workbench.exchange.sbml.identifiers import RESERVED, RESERVED_IN_ANTIMONY
from workbench.exchange.workarounds import Workarounds, with_workarounds
from workbench.language.building.timekeeping import Loaded
from workbench.language.editing import with_values_written
from workbench.language.reader import read_text
from workbench.language.writer import to_text
from workbench.model.expression import Number
from workbench.model.model import Model
from workbench.model.series import series_in
from workbench.support.errors import Problem, WorkbenchError, listed, problem, sentences
from workbench.support.translation import tr

if TYPE_CHECKING:
    from workbench.exchange.sbml.writer import Sbml


@dataclass(frozen=True)
class ExportPlan:
    """All that decides what an exported file holds."""

    model: Model
    run: Run
    estimation: Estimation | None = None
    workarounds: Workarounds = field(default_factory=Workarounds)

    @property
    def whole(self) -> Model:
        """The model that the other program is to run."""
        return self.estimation.model if self.estimation else self.model

    @cached_property
    def written(self) -> Model:
        return with_workarounds(self.whole, self.workarounds)

    @property
    def added(self) -> tuple[str, ...]:
        return tuple(
            name for name in (*self.written.starts, *self.written.definitions) if name not in self.model.values
        )


class Written(NamedTuple):
    content: bytes
    ids: Mapping[str, str]  # of each species and definition
    notes: tuple[Problem, ...] = ()


def reaction_text(model: Model) -> str:
    """The user's own text, with any changed values put in, where that says all of the model."""
    numbers = {model.key(name): value.value for name, value in model.settings.items() if isinstance(value, Number)}
    series = Loaded(model.series)
    try:
        text = with_values_written(model.source, numbers, series) if model.source and numbers else model.source
    except WorkbenchError:
        text = None
    return text if text and read_text(text, series=series).model == model else to_text(model)


def _carried(model: Model, added: tuple[str, ...] = ()) -> Carried:
    return Carried(reaction_text(model), added, tuple(series_in(model.series.values())))


def annotated_sbml(model: Model) -> "Sbml":
    from workbench.exchange.sbml.writer import to_sbml

    return to_sbml(model, carried=_carried(model))


def _planned_sbml(
    plan: ExportPlan, reserved: Collection[str] = RESERVED, remarks: Sequence[str] = (), *, annotated: bool = True
) -> "Sbml":
    from workbench.exchange.sbml.writer import to_sbml

    carried = _carried(plan.model, plan.added) if annotated else None
    simultaneous = plan.workarounds.simultaneous
    return to_sbml(plan.written, reserved=reserved, carried=carried, remarks=remarks, simultaneous=simultaneous)


def _notes(model: Model, sbml: "Sbml | None" = None) -> tuple[Problem, ...]:
    notes = [] if model.time_unit else [problem("export-no-time-unit")]
    names = (*model.starts, *model.definitions)
    if sbml and (renamed := [f"{name} → {sbml.ids[name]}" for name in names if sbml.ids[name] != name]):
        notes.append(problem("export-renamed", names=listed(renamed)))
    return tuple(notes)


def _sbml(plan: ExportPlan) -> Written:
    sbml = _planned_sbml(plan)
    return Written(sbml.text.encode(), sbml.ids, _notes(plan.model, sbml))


def _antimony(plan: ExportPlan) -> Written:
    model = plan.model
    sbml = _planned_sbml(plan, RESERVED_IN_ANTIMONY, annotated=False)
    work, added = "workbench.exchange.antimony.sbml_to_antimony", [sbml.ids[name] for name in plan.added]
    text = isolated("Antimony", model.path or "", work, sbml.text, added)
    heading = tr("The reaction file that this was made from. The workbench reads it back; other programs ignore it.")
    text += f"\n// {heading}\n{annotation_comments(_carried(model))}"
    return Written(text.encode(), sbml.ids, _notes(model, sbml))


def _archive(plan: ExportPlan) -> Written:
    sbml = _planned_sbml(plan)
    content = archive.pack(sbml.text, to_sedml(plan.model, sbml.ids, plan.run))
    return Written(content, sbml.ids, _notes(plan.model, sbml))


def _copasi(plan: ExportPlan) -> Written:
    model, estimation = plan.model, plan.estimation
    notes = _estimation_notes(estimation) if estimation else []
    sbml = _planned_sbml(plan, remarks=sentences(notes))
    arguments = (sbml.text, sbml.ids, model.species, model.time_unit, plan.run, estimation)
    content = in_copasi(model.path or "", "writer.sbml_to_copasi", *arguments)
    return Written(content, sbml.ids, (*notes, *_notes(model)))


def _estimation_notes(estimation: Estimation) -> list[Problem]:
    counted = [name for name in estimation.columns if name in estimation.model.event_targets]
    return [
        problem("export-squares", table=estimation.file_name),
        *(problem("export-intervals", name=name) for name in counted),
    ]


WRITERS = {".xml": _sbml, ".cps": _copasi, ".ant": _antimony, ".omex": _archive, ".sbml": _sbml}
