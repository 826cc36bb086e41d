"""`workbench check`."""

from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.options.common import JsonOption, ModelArgument, ScenarioOption, SetOption, parse_settings
from workbench.support.translation import tr

HELP = tr("List every error and warning in a model.")


def command(
    model: ModelArgument,
    settings: SetOption = None,
    scenario: ScenarioOption = None,
    as_json: JsonOption = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help=tr("Write a copy with the suggested changes, and check that.")
        ),
    ] = None,
) -> None:
    from workbench.cli.output import print_json, tell
    from workbench.exchange.loading import read_model

    if output:
        _write_mended(model, output)
    reading = read_model(output or model, scenario=scenario, values=parse_settings(settings))
    found = reading.model
    errors, warnings = (sum(p.severity == kind for p in reading.problems) for kind in ("error", "warning"))
    counts = {
        "species": found and len(found.species),
        "reactions": found and len(found.reactions),
        "parameters": found and len(found.parameters),
    }
    if as_json:
        problems = [problem.to_dict() for problem in reading.problems]
        print_json({"ok": found is not None, **counts, "errors": errors, "warnings": warnings, "problems": problems})
    else:
        for problem in reading.problems:
            tell(problem)
        if found:
            print(tr("{species} species, {reactions} reactions, {parameters} parameters.", **counts))
        if found or len(reading.problems) > 1:
            tally = tr("Errors: {errors}. Warnings: {warnings}.", errors=errors, warnings=warnings)
            (print if found else tell)(tally if reading.problems else tr("No problems found."))
        if not output and any(problem.place and problem.place.fix for problem in reading.problems):
            tell(tr("To get a copy with the suggested changes, add: -o mended.rxn"))
    if not found:
        raise typer.Exit(1)


def _write_mended(name: str, output: Path) -> None:
    """The changes are shown, since each is a guess at what was meant."""
    from difflib import unified_diff

    from workbench.cli.output import check_destinations, tell
    from workbench.exchange.formats import format_of, megabytes_allowed
    from workbench.language.reader import mended
    from workbench.support.bundled import locate_model
    from workbench.support.files import decode_text, read_bytes, write_file

    path = locate_model(name)
    check_destinations([path], output)
    content = read_bytes(path, megabytes=megabytes_allowed(path))
    if path.suffix.lower() != ".rxn" and format_of(content, name) != "reactions":
        raise typer.BadParameter(tr("only a reaction file can be mended"), param_hint="-o")
    after = mended(before := decode_text(content, name))
    write_file(output, after)
    for line in unified_diff(before.splitlines(), after.splitlines(), name, str(output), lineterm="", n=0):
        tell(line)
