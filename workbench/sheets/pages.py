"""A sheet on paper, and the page that a student hands in."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from pathlib import Path

from workbench.language.reader import parse
from workbench.sheets.contents import contents_of
from workbench.sheets.key import letter
from workbench.sheets.marking import chosen, verdict
from workbench.sheets.parts import Contents, Sheet, Task
from workbench.sheets.prose import block_html, inline_html, plain_text
from workbench.sheets.version import Version, student_version
from workbench.support.errors import WorkbenchError
from workbench.support.translation import current_language, tr
from workbench.views.blocks import Block, Caution, Code, Heading, Picture
from workbench.views.output.html import stylesheet, to_html


def sheet_text(sheet: Sheet, seed: int) -> str:
    """A student's sheet as Markdown."""
    contents = contents_of(sheet, seed)
    parts = [part if isinstance(part, str) else _task_text(part) for part in contents.parts]
    starter = [f"## {tr('The starter file')}", textwrap.indent(contents.starter_text, "    ")]
    return "\n\n".join([f"# {contents.title}", tr("Sheet number {seed}", seed=seed), *parts, *starter])


def _task_text(task: Task) -> str:
    lines = [f"**{task.id}.** {task.ask}", ""]
    lines += [f"- {letter(position)}) {choice}" for position, choice in enumerate(task.choices)]
    return "\n".join(lines if task.choices else [*lines, f"{tr('Answer:')} ____________ {task.unit}".rstrip()])


def sheet_page(sheet: Sheet, seeds: Iterable[int]) -> str:
    """Sheets to print, each beginning on a new page."""
    return _document(sheet.title, [_printed(contents_of(sheet, seed), seed) for seed in seeds])


def _printed(contents: Contents, seed: int) -> Iterator[str]:
    yield _top(contents.title, seed, '<span class="blank wide"></span>')
    for part in contents.parts:
        yield block_html(part) if isinstance(part, str) else _boxed(part, _room_to_answer(part))
    yield to_html([Heading(tr("The starter file")), Code(contents.starter_text)])


def _room_to_answer(task: Task) -> str:
    if task.choices:
        return "".join(f"<p>☐ {letter(n)}) {inline_html(choice)}</p>" for n, choice in enumerate(task.choices))
    return f'<p><span class="blank"></span> {escape(task.unit)}</p>' if task.recipe else '<p class="rule"></p>' * 3


def hand_in(sheet: Sheet, seed: int, student: str, answers: Mapping[str, str], model_text: str) -> str:
    """The student's answers, marked, with their model and its curves. It holds neither hints nor the key."""
    contents = contents_of(sheet, seed)
    typed = {task.id: answers.get(task.name, answers.get(task.id, "")).strip() for task in contents.tasks}
    statuses = {task.id: verdict(task, typed[task.id]).status for task in contents.tasks}
    marked = [status for status in statuses.values() if status != "unmarked"]
    summary = tr("Right: {right} of the {total} checked answers.", right=marked.count("right"), total=len(marked))
    parts = [
        _top(contents.title, seed, escape(student)),
        f"<p>{escape(summary)}</p>" if marked else "",
        *(_boxed(task, _given(task, typed[task.id], statuses[task.id])) for task in contents.tasks),
        to_html([Heading(tr("My model")), Code(model_text), _curves(model_text, student_version(sheet, seed))]),
    ]
    return _document(f"{contents.title} - {student}" if student else contents.title, [parts])


def _given(task: Task, typed: str, status: str) -> str:
    if not typed:
        return f'<p class="given"><em>{escape(tr("No answer"))}</em></p>'
    if (choice := chosen(task, typed)) is not None:
        typed = plain_text(task.choices[choice])
    unit = "" if typed.endswith(task.unit) else f" {task.unit}"
    marks = {"right": f"✓ {tr('right')}", "wrong": f"✗ {tr('wrong')}", "unreadable": f"? {tr('unreadable')}"}
    mark = f' <b class="{status}">{escape(marks[status])}</b>' if status in marks else ""
    return f'<p class="given">{escape(typed + unit)}{mark}</p>'


def _curves(model_text: str, version: Version) -> Block:
    from workbench.engine.timecourse import time_course
    from workbench.views.simulation.curves import figure

    try:
        model = parse(model_text)
        show = [name for name in version.show if name in model.values]
        return Picture(figure(time_course(model, until=version.until, show=show or None)), tr("Its curves"))
    except WorkbenchError as failure:
        reason = next(found.message for found in failure.problems if found.severity == "error")
        return Caution(tr("This model does not run: {reason}", reason=reason))


def _top(title: str, seed: int, name_html: str) -> str:
    number = escape(tr("Sheet number {seed}", seed=seed))
    return f'<h1>{escape(title)}</h1>\n<p class="who"><span>{escape(tr("Name:"))} {name_html}</span><b>{number}</b></p>'


def _boxed(task: Task, answer_html: str) -> str:
    return f'<div class="question"><p><b>{task.id}.</b> {inline_html(task.ask)}</p>{answer_html}</div>'


def _document(title: str, sheets: Iterable[Iterable[str]]) -> str:
    style = stylesheet() + Path(__file__).with_name("sheet.css").read_text(encoding="utf-8")
    body = "".join('<article class="workbench">\n' + "\n".join(parts) + "\n</article>\n" for parts in sheets)
    return (
        f'<!DOCTYPE html>\n<html lang="{current_language()}">\n<meta charset="utf-8">\n<title>{escape(title)}</title>\n'
        f'<meta name="viewport" content="width=device-width">\n<link rel="icon" href="data:,">\n'
        f'<style>\n{style}</style>\n<body class="workbench-page">\n{body}</body>\n</html>\n'
    )
