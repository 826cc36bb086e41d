"""The comments of a reaction file, put back into the one that is written after the model was edited elsewhere."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import takewhile
from typing import NamedTuple

from workbench.language.syntax.lines import ARROWS, statement_tokens


class _Statement(NamedTuple):
    rows: range
    words: tuple[str, ...]  # without the indices of families
    subject: tuple[str, ...]  # what it is about: a label, a scheme, a name or a condition
    is_reaction: bool


def with_comments(text: str, source: str, notes: str, renamed: Mapping[str, str]) -> str:
    """`text` with each comment of `source` at the line that became of its own. The `notes` are there already.

    A comment whose line is gone goes to the end, with that line.
    """
    lines, old_lines = text.splitlines(), source.splitlines()
    statements, old_statements = list(_statements(lines, {})), list(_statements(old_lines, renamed))
    matches = _matches(old_statements, statements)
    opening = {line.strip() for line in notes.splitlines()}
    above: dict[int, list[str]] = {}
    left_over: list[str] = []
    row = 0
    for old in old_statements:
        heading = _comments(old_lines[row : old.rows.start], opening)
        beside = [f"#{old_lines[n].partition('#')[2]}" for n in old.rows if "#" in old_lines[n]]
        beside = [comment for comment in beside if old.words[0] != "title" or comment not in text]
        if new := matches.get(old):
            above.setdefault(new.rows.start, []).extend(heading)
            lines[new.rows[-1]] = "   ".join([lines[new.rows[-1]], *beside])
        elif heading or beside:
            left_over += [*heading, *(f"# {old_lines[n]}" for n in old.rows)]
        row = old.rows.stop
    left_over += _comments(old_lines[row:], opening)
    lines = [each for number, line in enumerate(lines) for each in (*above.get(number, ()), line)]
    return "\n".join([*lines, "", *left_over] if left_over else lines) + "\n"


def _comments(lines: Sequence[str], known: set[str]) -> list[str]:
    return [line.strip() for line in lines if line.strip() and line.strip().lstrip("#").strip() not in known]


def _statements(lines: Sequence[str], renamed: Mapping[str, str]) -> Iterator[_Statement]:
    for tokens in statement_tokens(lines):
        words, depth = [], 0
        for token in tokens:
            depth += token.kind == "["
            if not depth:
                words.append(renamed.get(token.text, token.text) if token.kind in ("name", "number") else token.kind)
            depth -= token.kind == "]"
        words[0] = tokens[0].text if tokens[0].kind == "header" else words[0]
        subject = tuple(takewhile(lambda word: word not in ("=", ":=", ":", "@", ";"), words))
        yield _Statement(range(tokens[0].line - 1, tokens[-1].line), tuple(words), subject, bool(ARROWS & set(words)))


def _matches(old: Sequence[_Statement], new: Sequence[_Statement]) -> dict[_Statement, _Statement]:
    """By subject where that is unchanged, and then by the first member of a family, or by likeness."""
    by_subject: dict[tuple[str, ...], list[_Statement]] = {}
    for statement in new:
        by_subject.setdefault(statement.subject, []).append(statement)
    matches = {each: by_subject[each.subject].pop(0) for each in old if by_subject.get(each.subject)}
    free = {" ".join(each.words): each for same in by_subject.values() for each in same}
    for each in old:
        if each in matches:
            continue
        found = [text for text, other in free.items() if _is_member(other.subject, each.subject)]
        if not found and (each.is_reaction or each.words[0] == "at"):
            alike = [text for text, other in free.items() if other.is_reaction == each.is_reaction]
            found = get_close_matches(" ".join(each.words), alike, 1, 0.7)
        if found:
            matches[each] = free.pop(found[0])
    return matches


def _is_member(member: Sequence[str], family: Sequence[str]) -> bool:
    pairs = zip(member, family, strict=False)
    return len(member) == len(family) and all(f"{word}_".startswith(f"{stem}_") for word, stem in pairs)
