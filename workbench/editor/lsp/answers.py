"""The answer to each request, in the protocol's types."""

import re
from dataclasses import dataclass

from lsprotocol import types

from workbench.editor.completion import complete
from workbench.editor.formatting import tidied
from workbench.editor.hover import Hover
from workbench.editor.lsp.positions import Positions
from workbench.editor.names import names_of
from workbench.editor.quick_fixes import quick_fixes
from workbench.editor.renaming import renaming, to_rename
from workbench.support.errors import Edit, Place, Problem, warn

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
}
_ICONS = {
    "species": types.CompletionItemKind.Variable,
    "value": types.CompletionItemKind.Constant,
    "reaction": types.CompletionItemKind.Event,
    "index": types.CompletionItemKind.Enum,
    "member": types.CompletionItemKind.EnumMember,
    "keyword": types.CompletionItemKind.Keyword,
    "function": types.CompletionItemKind.Function,
    "file": types.CompletionItemKind.File,
    "unit": types.CompletionItemKind.Unit,
}
_MOST_FIXES = 5  # each "did you mean" costs a reading of the file


@dataclass(frozen=True)
class Answers(Positions):
    """For one version of one file."""

    uri: str
    version: int | None

    def diagnostics(self) -> list[types.Diagnostic]:
        return [self._diagnostic(found) for found in self.document.reading.problems]

    def _diagnostic(self, found: Problem) -> types.Diagnostic:
        where = self.of_place(found.place or Place(""))
        return types.Diagnostic(where, found.sentence, _SEVERITIES[found.severity], found.code, source="workbench")

    def code_actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        lines = range(params.range.start.line + 1, params.range.end.line + 2)
        here = [found for found in self.document.reading.problems if found.place and found.place.line in lines]
        return [
            types.CodeAction(
                fix.title, types.CodeActionKind.QuickFix, [self._diagnostic(found)], edit=self._change(*fix.edits)
            )
            for found in here[:_MOST_FIXES]
            for fix in quick_fixes(self.document, found)
        ]

    def _change(self, *edits: Edit) -> types.WorkspaceEdit:
        return types.WorkspaceEdit({self.uri: [self.edit(edit) for edit in edits]})

    def completion(self, params: types.CompletionParams) -> types.CompletionList:
        line, column = self.caret(params.position)
        start, suggestions = complete(self.document, line, column)
        replaced = self.span(line, start, column)
        items = [
            types.CompletionItem(
                one.text,
                kind=_ICONS.get(one.kind),
                detail=one.detail or None,
                documentation=one.meaning or None,
                sort_text=f"{rank:05}",
                text_edit=types.TextEdit(replaced, one.text),
            )
            for rank, one in enumerate(suggestions)
        ]
        return types.CompletionList(is_incomplete=False, items=items)

    def definition(self, params: types.DefinitionParams) -> list[types.Location]:
        names = names_of(self.document)
        mention = names.at(*self.caret(params.position))
        found = names.defining(mention.entity, mention.indices) if mention else []
        return [types.Location(self.uri, self.of_token(one.token)) for one in found]

    def references(self, params: types.ReferenceParams) -> list[types.Location]:
        names = names_of(self.document)
        if not (mention := names.at(*self.caret(params.position))):
            return []
        left_out = (
            set() if params.context.include_declaration else {one.token for one in names.defining(mention.entity)}
        )
        tokens = [one.token for one in names.of(mention.entity) if one.token not in left_out]
        return [types.Location(self.uri, self.of_token(token)) for token in tokens]

    def prepare_rename(self, params: types.PrepareRenameParams) -> types.PrepareRenamePlaceholder:
        mention = to_rename(self.document, *self.caret(params.position))
        return types.PrepareRenamePlaceholder(self.of_token(mention.token), mention.entity.name)

    def rename(self, params: types.RenameParams) -> types.WorkspaceEdit:
        return self._change(*renaming(self.document, *self.caret(params.position), params.new_name))

    def formatting(self, params: types.DocumentFormattingParams) -> list[types.TextEdit]:
        result, left_alone = tidied(self.document)
        for found in left_alone:
            warn(found)
        return [types.TextEdit(self.whole(), result.text)] if result.text != self.document.text else []

    def hover(self, found: Hover, more: list[str]) -> types.Hover | None:
        code = "```rxn\n" + "\n".join(found.code).replace("`", "'") + "\n```" if found.code else ""
        parts = [code, "  \n".join(map(_plain, found.notes)), "  \n".join(map(_plain, more))]
        text = "\n\n".join(filter(None, parts))
        content = types.MarkupContent(types.MarkupKind.Markdown, text)
        return types.Hover(content, self.of_token(found.token)) if text else None


def _plain(text: str) -> str:
    """So that `b*S*I` is not set in italics, and a comment cannot hold a link or a picture."""
    return re.sub(r"[\\`*<&~]|(?<=\])\(|^[#>]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)
