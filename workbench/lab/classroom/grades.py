"""A class's marks, one row a student, as CSV or a workbook."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from workbench.lab.classroom import outlines, roster
from workbench.lab.classroom.answers import Paper, papers
from workbench.lab.classroom.outlines import Item, Outline
from workbench.lab.classroom.roster import Student
from workbench.lab.classroom.store import Store
from workbench.sheets.names import is_given
from workbench.support.results import Json
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Heading, Paragraph, Table
from workbench.views.output.spreadsheet import csv_file, to_csv

FORMATS = (".csv", ".xlsx")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

Row = list[str | float | None]


@dataclass(frozen=True)
class Score:
    """One student's marks on one sheet. `marks` has None for no answer, and for one that has yet to be marked."""

    seed: int | None
    handed_in: str | None
    points: float
    out_of: int
    wrong_tries: int
    to_read: int
    marks: dict[str, float | None]


@dataclass(frozen=True)
class Grades:
    title: str
    students: list[Student]
    sheets: list[Outline]
    papers: dict[str, dict[int, Paper]]  # by sheet, then by student

    def score(self, student: Student, sheet: Outline) -> Score:
        paper = self.papers[sheet.name].get(student.id)
        given = {item.name: paper.answers.get(item.name) if paper else None for item in sheet.items}
        answers = {name: answer for name, answer in given.items() if answer and answer.typed}
        marks = {name: one.points for name, one in answers.items() if one.status != "unmarked" or one.mark is not None}
        return Score(
            paper.seed if paper else None,
            f"{datetime.fromtimestamp(paper.handed_in):%Y-%m-%d %H:%M}" if paper and paper.handed_in else None,
            sum(marks.values()),
            len(given),
            sum(len(answer.wrong_tries) for answer in answers.values()),
            sum(answer.unread for answer in answers.values()),
            {name: marks.get(name) for name in given},
        )

    @property
    def to_read(self) -> int:
        return sum(self.score(student, sheet).to_read for student in self.students for sheet in self.sheets)

    def to_dict(self) -> Json:
        students = [
            {"name": student.name, "sheets": {sheet.name: vars(self.score(student, sheet)) for sheet in self.sheets}}
            for student in self.students
        ]
        return {"class": self.title, "students": students}

    def blocks(self) -> list[Block]:
        if not self.students:
            return [Paragraph(tr("Nobody has joined this class yet."))]
        heads = [tr("Name"), *(f"{sheet.name} (/{len(sheet.items)})" for sheet in self.sheets)]
        rows = [[one.name, *(self.score(one, sheet).points for sheet in self.sheets)] for one in self.students]
        return [Heading(self.title), Table(heads, rows), *([Caution(self.reminder)] if self.to_read else [])]

    @property
    def reminder(self) -> str:
        return tr("Written answers still to be read on the teacher's page: {count}.", count=self.to_read)

    def file(self, extension: str) -> bytes:
        heads, rows = self._marks()
        if extension == ".csv":
            return csv_file(to_csv(heads, rows))
        return _workbook({tr("Marks"): [list(heads), *rows], tr("Answers"): list(self._answers())})

    def _marks(self) -> tuple[list[str], list[Row]]:
        totals = [tr("points"), tr("out of"), tr("to read"), tr("wrong tries"), tr("sheet number"), tr("handed in")]
        heads = [tr("Name"), tr("Points"), tr("Out of")]
        for sheet in self.sheets:
            heads += [f"{sheet.name}: {head}" for head in (*totals, *map(_label, enumerate(sheet.items, 1)))]
        rows = []
        for student in self.students:
            scores = [self.score(student, sheet) for sheet in self.sheets]
            row: Row = [student.name, float(sum(one.points for one in scores)), sum(one.out_of for one in scores)]
            for one in scores:
                row += [float(one.points), one.out_of, one.to_read, one.wrong_tries, one.seed, one.handed_in]
                row += one.marks.values()
            rows.append(row)
        return heads, rows

    def _answers(self) -> Iterator[Row]:
        yield [
            tr("Name"),
            tr("Lab sheet"),
            tr("Question"),
            tr("Answer"),
            tr("Points"),
            tr("wrong tries"),
            tr("Comment"),
        ]
        for student in self.students:
            for sheet in self.sheets:
                paper, marks = self.papers[sheet.name].get(student.id), self.score(student, sheet).marks
                for number, item in enumerate(sheet.items, 1):
                    if paper and (answer := paper.answers.get(item.name)) and answer.typed:
                        about = [student.name, sheet.name, f"{number}. {item.ask}", item.shown(answer.typed)]
                        yield [*about, marks[item.name], len(answer.wrong_tries), answer.comment]


def _label(numbered: tuple[int, Item]) -> str:
    number, item = numbered
    return f"{number} {item.name}" if is_given(item.name) else str(number)


def grades(store: Store) -> Grades:
    """For the sheets that anyone has answered."""
    with store.reading():
        answered = {row[0] for row in store.rows("SELECT DISTINCT sheet FROM answers WHERE typed != ''")}
        sheets = [outline for name, outline in outlines.stored(store).items() if name in answered]
        return Grades(
            store.title, roster.everyone(store), sheets, {one.name: papers(store, one.name) for one in sheets}
        )


def _workbook(tables: dict[str, Sequence[Row]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    book.remove(book.active)
    for title, rows in tables.items():
        page = book.create_sheet(title)
        page.freeze_panes = "B2"
        for row in rows:
            page.append([_NOT_IN_XML.sub(" ", cell) if isinstance(cell, str) else cell for cell in row])
        for head, *cells in page.columns:
            for cell in (head, *cells):
                if isinstance(cell.value, str):  # or `=1+1` would be a formula, now or when the cell is edited
                    cell.data_type, cell.quotePrefix = "s", True
            head.font, head.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
            longest = max((len(str(cell.value or "")) for cell in cells), default=0)
            page.column_dimensions[head.column_letter].width = min(max(longest + 2, 13), 60)
    book.save(content := io.BytesIO())
    return content.getvalue()
