"""Follow a page of the manual as its reader would. CONTRIBUTING.md tells what each kind of block means."""

import io
import math
import re
import shlex
from collections.abc import Iterator
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import workbench as wb
from workbench.cli.main import run

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").rglob("*.md")), ROOT / "examples" / "README.md"]

_FENCE = re.compile(r'^(`{3,})(\w*)(?: title="([^"]+)")?[^\n]*\n(.*?)^\1$', re.MULTILINE | re.DOTALL)
_NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")
_QUOTED = re.compile(r"\*\*(\d[\d.,\s]*?)\s?(%?)\*\*")
_WARNING = re.compile(r"^(?:! |.*\b(?:warning|aviso|advertencia)\b.*:).*", re.MULTILINE)
_BETWEEN_SYSTEMS = 1e-4  # an optimiser's last digits depend on the processor


@dataclass(frozen=True)
class Block:
    kind: str
    file: str | None
    text: str


def blocks(text: str) -> Iterator[Block]:
    end = 0
    for fence in _FENCE.finditer(text):
        yield Block("prose", None, text[end : fence.start()])
        yield Block(*fence.group(2, 3, 4))
        end = fence.end()
    yield Block("prose", None, text[end:])


def language(page: Path) -> str:
    return "es" if page.name.endswith(".es.md") else "en"


def follow(page: Path, folder: Path) -> None:
    """Do in `folder` what the page says. Raises AssertionError where the page and the product differ."""
    text = page.read_text(encoding="utf-8")
    shown = _words(" ".join(block.text for block in blocks(text) if block.kind == "output"))
    printed, names = "", {"__name__": "__main__"}
    with chdir(folder), wb.parallel(workers=1):
        for block in blocks(text):
            if block.file:
                with open(block.file, "a", encoding="utf-8") as file:
                    file.write(block.text)
            match block.kind:
                case "rxn":
                    _try_model(Path(block.file).read_text(encoding="utf-8") if block.file else block.text)
                case "console":
                    printed = "".join(_command(line, language(page)) for line in block.text.splitlines())
                    for warning in _WARNING.findall(printed) if page.parent.name != "reference" else ():
                        assert _words(warning)[:30] in shown, f"the page does not show this warning: {warning}"
                case "python":
                    with redirect_stdout(io.StringIO()) as stream:
                        exec(compile(block.text, page.name, "exec"), names)  # noqa: S102
                    printed = stream.getvalue()
                case "output":
                    _check_output(block.text, printed)
                case "prose":
                    _check_figures(block.text, printed)
                case _:
                    for line in re.findall(r"^workbench .*", block.text, re.MULTILINE):
                        _command(f"{line.partition(' #')[0]} --help", "en")  # fails on an unknown command or option


def _try_model(text: str) -> None:
    Path("_block.rxn").write_text(text, encoding="utf-8")
    problems = [problem.message for problem in wb.check("_block.rxn")]
    assert not problems, f"{problems} in\n{text}"
    table = wb.simulate("_block.rxn", until=100).drop(columns="time")
    assert not table.iloc[-1].equals(table.iloc[0]), f"nothing happens in\n{text}"


def _command(line: str, language: str) -> str:
    program, *arguments = shlex.split(line, comments=True)
    assert program == "workbench", f"only workbench commands can be run; put this in an sh block: {line}"
    with redirect_stdout(io.StringIO()) as stream, redirect_stderr(stream):
        status = run(["--lang", language, *arguments])
    assert status == 0, f"{line}\n{stream.getvalue()}"
    return stream.getvalue()


def _check_output(shown: str, printed: str) -> None:
    """Each line that is shown must be in what was printed, in order, with the same numbers to the digits given."""
    words, numbers = _words(printed), _NUMBER.findall(printed)
    place = 0
    for line in shown.splitlines():
        wanted, figures = _words(line), _NUMBER.findall(line)
        for start in (found.start() for found in re.finditer(f"(?={re.escape(wanted)})", words)):
            if start >= place and all(map(_rounds_to, numbers[words.count("\0", 0, start) :], figures)):
                place = start + len(wanted)
                break
        else:
            raise AssertionError(f"the page shows\n{line}\nbut this was printed:\n{printed}")


def _check_figures(prose: str, printed: str) -> None:
    for figure, percent in _QUOTED.findall(prose):
        digits, scale = re.sub(r"[,\s]", "", figure), 100 if percent else 1
        found = any(_rounds_to(float(number) * scale, digits) for number in _NUMBER.findall(printed))
        assert found, f"the page quotes {figure}{percent}, but this was printed:\n{printed}"


def _words(text: str) -> str:
    """Without what varies: the numbers, and the widths of columns."""
    return " ".join(re.sub("-{2,}", "--", _NUMBER.sub("\0", text)).split())


def _rounds_to(number: str | float, shown: str) -> bool:
    digits, _, exponent = shown.partition("e")
    last_place = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return math.isclose(float(number), float(shown), rel_tol=_BETWEEN_SYSTEMS, abs_tol=last_place / 2)
