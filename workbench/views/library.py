"""What the bundled models and examples are, in a line each."""

import re
from pathlib import Path

from workbench.model.model import Model
from workbench.support.bundled import EXAMPLES, bundled_content
from workbench.support.translation import tr

_AUTHORS = {
    "chikungunya": "Martínez et al.",
    "chikungunya_guatemala": "Ponciano et al.",
    "dengue": "Isea",
    "dengue_temperature": "Mordecai et al.",
    "sir": "Florentino",
    "zika_honduras": "Enamorado",
}


def model_summary(name: str, model: Model) -> str:
    summary = model.title
    if name in _AUTHORS:
        summary = tr("{title}, after {authors}", title=summary, authors=_AUTHORS[name])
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
        title = re.search(pattern, bundled_content(path).decode(), re.MULTILINE)
    kind = {
        ".csv": tr("Case series"),
        ".rxn": tr("Reaction file"),
        ".md": tr("Lab sheet"),
        ".py": tr("Python script"),
        ".ipynb": tr("Jupyter notebook"),
    }.get(path.suffix, "")
    return f"{kind}: {title[1].strip()}" if title else kind
