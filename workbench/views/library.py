"""What the bundled models and examples are, in a line each."""

import re
from pathlib import Path

from workbench.model.model import Model
from workbench.support.bundled import EXAMPLES
from workbench.support.translation import tr


def model_summary(name: str, model: Model) -> str:
    """The files' own titles are in English, so the library's are translated here."""
    summary = {
        "arbovirus": tr("A mosquito-borne outbreak, ready for fitting"),
        "chikungunya": tr("Chikungunya in a town of 50,000 (Martínez and others)"),
        "chikungunya_ages": tr("Chikungunya in three age groups"),
        "chikungunya_guatemala": tr("Chikungunya in four towns of Guatemala (Ponciano, Chang and Quiroa)"),
        "chikungunya_rainy_season": tr("Chikungunya with a rainy season"),
        "dengue": tr("Dengue with four strains and second infections (Isea)"),
        "dengue_temperature": tr("Dengue driven by temperature (traits of Mordecai and others)"),
        "seir": tr("SEIR: an outbreak with a latent period"),
        "sir": tr("SIR: one outbreak, then immunity (Florentino)"),
        "sis": tr("SIS: an infection that leaves no immunity"),
        "vaccination": tr("Vaccination and herd immunity"),
        "zika_honduras": tr("Zika in Honduras: the Ross-Macdonald model (Enamorado)"),
    }.get(name, model.title)
    if not model.scenarios:
        return summary
    return tr("{summary}; scenarios: {names}", summary=summary, names=", ".join(model.scenarios))


def example_files() -> dict[str, Path]:
    files = {path.relative_to(EXAMPLES).as_posix(): path for path in EXAMPLES.rglob("*") if path.is_file()}
    shown = [name for name in files if not re.search(r"(^|/)(\.|__)", name)]
    return {name: files[name] for name in sorted(shown, key=lambda name: (name.count("/"), name))}


def example_summary(path: Path) -> str:
    if path.name == "README.md":
        return tr("Sources and credits")
    title = None
    if path.suffix in (".md", ".rxn"):
        pattern = "^# (.+)" if path.suffix == ".md" else "^title: *(.+)"
        title = re.search(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)
    kind = {
        ".csv": tr("Case series"),
        ".rxn": tr("Reaction file"),
        ".md": tr("Lab sheet"),
        ".py": tr("Python script"),
        ".ipynb": tr("Jupyter notebook"),
    }.get(path.suffix, "")
    return f"{kind}: {title[1]}" if title else kind
