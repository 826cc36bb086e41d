"""`workbench models`: the library."""

from workbench.cli.options.common import JsonOption
from workbench.support.translation import tr

HELP = tr("List the models of the library.")


def command(as_json: JsonOption = False) -> None:
    from workbench.cli.output import print_blocks, print_json
    from workbench.language.reader import read_text
    from workbench.support.bundled import bundled_content, library_models
    from workbench.views.blocks import Paragraph, Table
    from workbench.views.library import model_summary

    models = {name: read_text(bundled_content(path).decode()).unwrap() for name, path in library_models().items()}
    entries = [
        {
            "name": name,
            "title": model.title,
            "species": len(model.species),
            "reactions": len(model.reactions),
            "scenarios": model.scenario_names,
            "notes": model.notes,
        }
        for name, model in models.items()
    ]
    if as_json:
        print_json({"models": entries})
        return
    rows = [[name, len(model.species), model_summary(name, model)] for name, model in models.items()]
    advice = tr("See one with 'workbench show NAME'. Copy one to edit with 'workbench new NAME'.")
    print_blocks([Table([tr("Model"), tr("Species"), tr("What it is")], rows), Paragraph(advice)])
