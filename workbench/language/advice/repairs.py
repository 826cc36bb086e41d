"""A fix for each statement that could not be read. One is offered only if the mended text does read."""

from collections.abc import Callable, Sequence
from functools import cached_property

from workbench.language.advice.fixes import commenting_out
from workbench.language.advice.lines import Translator
from workbench.language.findings import Findings, Mistake
from workbench.language.syntax.lines import ARROWS
from workbench.language.syntax.tokens import Token
from workbench.language.syntax.tree import Statement
from workbench.support.errors import Edit

# These name the cause already. Any other was a guess, which a mended line makes needless.
_TELLING = {"foreign-comment", "percent", "split-number", "missing-sign", "several-statements", "event-condition"}
_TELLING |= {"piecewise-form", "antimony-word", "one-value", "unexpected", "rate-or-modifiers"}


class Repairs:
    def __init__(self, findings: Findings, reads: Callable[[str], bool]) -> None:
        self.findings, self.reads = findings, reads

    @cached_property
    def translator(self) -> Translator:
        return Translator(self.findings.lines)

    def report(self, mistake: Mistake, tokens: list[Token]) -> None:
        findings = self.findings
        typed = {line: findings.lines[line - 1] for line in dict.fromkeys(token.line for token in tokens)}
        if named := self.translator.named_coefficient(findings.lines[tokens[0].line - 1]):
            match, value, home = named
            place = Token("name", match[1], tokens[0].line, match.start() + 1, len(match[1]))
            fix = [
                Edit(place.line, place.column, match.end() + 1, f"{value} "),
                *(commenting_out(home) if home else ()),
            ]
            findings.add("named-coefficient", place, *fix, name=match[1])
            return
        mended = {line: self.translator.translated(text) for line, text in typed.items()} if len(typed) < 50 else typed
        if mistake.code == "rate-or-modifiers" and mistake.token.text in self.translator.species:
            mended = typed  # either reading may be meant
        is_whole = self.reads("\n".join(mended.values()))
        edits = [
            Edit(line, 1, len(typed[line]) + 1, text)
            for line, text in mended.items()
            if text != typed[line] and (is_whole or self.reads(text))
        ]
        if edits and mistake.code in _TELLING and len(edits) == len(typed) == 1:
            findings.add(mistake.code, mistake.token, *edits, **mistake.details)
        elif edits:
            for edit in edits:
                first = next(token for token in tokens if token.line == edit.line)
                findings.add("program-line" if edit.text.startswith("#") else "other-notation", first, edit)
        else:
            findings.add(mistake.code, mistake.token, *mistake.fix, **mistake.details)
        findings.doubtful.update(name for edit in edits for name in self.translator.names if name in edit.text)

    def without_vectors(self, statements: list[Statement]) -> list[Statement]:
        """In a pasted program, `I = y[1]` reads well but means no family. It must go when the rest is mended."""
        kept = []
        for line in statements:
            typed = self.findings.lines[line.token.line - 1]
            if self.translator.reads_a_vector(typed):
                self.report(Mistake("other-notation", line.token), [line.token])
            else:
                kept.append(line)
        return kept


def check_row_numbers(statements: Sequence[list[Token]], findings: Findings) -> None:
    """A table pasted with its row numbers would read as ever larger coefficients."""
    rows = [tokens for tokens in statements if any(token.kind in ARROWS for token in tokens)]
    numbered = [row for row in rows if row[0].text.isdecimal() and row[0].text != "0" and len(row[0].text) < 6]
    numbered = [row for row in numbered if row[1].kind in ("name", "number", "∅", *ARROWS)]
    numbers = [int(row[0].text) for row in numbered]
    is_cell = any(findings.lines[row[0].line - 1][row[0].column - 1 + row[0].width] == "\t" for row in numbered)
    # Nobody writes a coefficient of 1 on one line only, and no epidemic has three of ever higher order.
    is_count = len(numbers) > 0.7 * len(rows) and (numbers[0] == 1 or len(numbers) > 2) and len(numbers) > 1
    if (is_cell or is_count) and numbers == sorted(set(numbers)):
        fix = [Edit(row[0].line, row[0].column, row[1].column, "") for row in numbered if row[0].line == row[1].line]
        is_certain = len(rows) > 2 and numbers == list(range(1, len(rows) + 1))
        findings.add("row-number" if is_certain else "rows-numbered", numbered[0][0], *fix)
