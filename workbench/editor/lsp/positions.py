"""Places in a document as the editor counts them: from 0 and, unless it asks otherwise, in UTF-16."""

from dataclasses import dataclass

from lsprotocol import types
from pygls.workspace import PositionCodec

from workbench.editor.document import Document
from workbench.language.syntax.tokens import Token
from workbench.support.errors import Edit, Place


@dataclass(frozen=True)
class Positions:
    """The lines are the document's: pygls would also break them at a form feed or U+2028, as no editor does."""

    document: Document
    codec: PositionCodec

    def caret(self, position: types.Position) -> tuple[int, int]:
        text = self.document.line(position.line + 1)
        within = types.Position(0, min(position.character, self.codec.client_num_units(text)))
        return position.line + 1, self.codec.position_from_client_units([text], within).character + 1

    def position(self, line: int, column: int) -> types.Position:
        return types.Position(line - 1, self.codec.client_num_units(self.document.line(line)[: column - 1]))

    def span(self, line: int, column: int, end_column: int) -> types.Range:
        return types.Range(self.position(line, column), self.position(line, end_column))

    def of_token(self, token: Token) -> types.Range:
        return self.span(token.line, token.column, token.column + token.width)

    def of_place(self, place: Place) -> types.Range:
        """A place with no column is its whole line, and one with no line is the first."""
        line = place.line or 1
        if place.column:
            return self.span(line, place.column, place.column + place.width)
        return self.span(line, 1, len(self.document.line(line)) + 1)

    def edit(self, edit: Edit) -> types.TextEdit:
        text = edit.text.replace("\n", self.document.line_end)
        return types.TextEdit(self.span(edit.line, edit.column, edit.end_column), text)

    def whole(self) -> types.Range:
        lines = self.document.lines
        return types.Range(types.Position(0, 0), self.position(len(lines), len(lines[-1]) + 1))
