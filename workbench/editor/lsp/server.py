"""The server. Files are read in threads and R0 in another process, so that a slow answer holds up no other."""

import asyncio
import os
import sys
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from typing import BinaryIO, Protocol, TypeVar
from urllib.parse import unquote

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from workbench.editor.files import document_at
from workbench.editor.hover import hover
from workbench.editor.lsp.answers import Answers
from workbench.editor.lsp.threshold import threshold_lines
from workbench.support.errors import Problem, WorkbenchError, hearing, sentences
from workbench.support.translation import LANGUAGES, current_language, speaking

_PAUSE_IN_TYPING = 0.3  # seconds, before R0 is worked out unasked


class _AboutAFile(Protocol):
    text_document: types.TextDocumentIdentifier


Params = TypeVar("Params", bound=_AboutAFile)


@dataclass
class _Version:
    answers: Answers
    threshold: "asyncio.Task[list[str]] | None" = None


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("workbench", version("reaction-workbench"), types.TextDocumentSyncKind.Full)
        self.language = current_language()
        self._open: dict[str, _Version] = {}
        # One at a time, so that the versions which typing overtakes meanwhile are skipped.
        self._checking, self._searching = asyncio.Lock(), asyncio.Lock()

        @self.feature(types.INITIALIZE)
        def initialize(params: types.InitializeParams) -> None:
            options = params.initialization_options
            chosen = options.get("language") if isinstance(options, dict) else None
            wishes = [chosen, (params.locale or "")[:2].lower(), self.language]
            self.language = next(wish for wish in wishes if wish in LANGUAGES)

        async def changed(params: types.DidChangeTextDocumentParams) -> None:
            await self._check(params.text_document.uri)

        async def saved(params: types.DidSaveTextDocumentParams) -> None:
            self._open.pop(params.text_document.uri, None)  # a series beside it may have changed
            await self._check(params.text_document.uri)

        self.feature(types.TEXT_DOCUMENT_DID_OPEN)(changed)
        self.feature(types.TEXT_DOCUMENT_DID_CHANGE)(changed)
        self.feature(types.TEXT_DOCUMENT_DID_SAVE)(saved)

        @self.feature(types.TEXT_DOCUMENT_DID_CLOSE)
        def closed(params: types.DidCloseTextDocumentParams) -> None:
            self._open.pop(params.text_document.uri, None)
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))

        @self.feature(types.TEXT_DOCUMENT_HOVER)
        async def hovered(params: types.HoverParams) -> types.Hover | None:
            with speaking(self.language):
                return await self._hover(params)

        fixes = types.CodeActionOptions([types.CodeActionKind.QuickFix])
        self._offer(types.TEXT_DOCUMENT_CODE_ACTION, Answers.code_actions, fixes)
        self._offer(types.TEXT_DOCUMENT_COMPLETION, Answers.completion, types.CompletionOptions(["[", '"']))
        self._offer(types.TEXT_DOCUMENT_DEFINITION, Answers.definition)
        self._offer(types.TEXT_DOCUMENT_REFERENCES, Answers.references)
        self._offer(types.TEXT_DOCUMENT_PREPARE_RENAME, Answers.prepare_rename)
        self._offer(types.TEXT_DOCUMENT_RENAME, Answers.rename)
        self._offer(types.TEXT_DOCUMENT_FORMATTING, Answers.formatting)

    def _offer(self, method: str, answer: Callable[[Answers, Params], object], options: object = None) -> None:
        @self.feature(method, options)
        async def handle(params: Params) -> object:
            if not (current := self._current(params.text_document.uri)):
                return None
            doubts: list[Problem] = []
            with speaking(self.language), hearing(doubts.append):
                try:
                    result = await asyncio.to_thread(answer, current.answers, params)
                except WorkbenchError as failure:
                    refusal = " ".join(sentences(failure.problems))
                    raise JsonRpcException(refusal, types.LSPErrorCodes.RequestFailed.value) from None
                for found in doubts[:1]:
                    place = f"{found.place.line}: " if found.place and found.place.line else ""
                    self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, place + found.sentence))
            return result

    def _current(self, uri: str) -> _Version | None:
        file = self.workspace.text_documents.get(unquote(uri))
        if file is None:
            return None
        known = self._open.get(uri)
        if not known or (known.answers.version, known.answers.document.text) != (file.version, file.source):
            document = document_at(file.source, to_fs_path(uri))
            self._open[uri] = _Version(Answers(document, self.workspace.position_codec, uri, file.version))
        return self._open[uri]

    async def _check(self, uri: str) -> None:
        current = self._current(uri)
        with speaking(self.language):
            async with self._checking:
                if not current or current is not self._current(uri):
                    return
                found = await asyncio.to_thread(current.answers.diagnostics)
            if current is self._current(uri):
                published = types.PublishDiagnosticsParams(uri, found, current.answers.version)
                self.text_document_publish_diagnostics(published)
                await asyncio.sleep(_PAUSE_IN_TYPING)
            if current is self._current(uri):
                self._threshold(current)

    def _threshold(self, current: _Version) -> "asyncio.Task[list[str]]":
        async def search() -> list[str]:
            async with self._searching:
                model = current.answers.document.reading.model
                return await threshold_lines(model) if model and current is self._current(current.answers.uri) else []

        current.threshold = current.threshold or asyncio.create_task(search())
        return current.threshold

    async def _hover(self, params: types.HoverParams) -> types.Hover | None:
        if not (current := self._current(params.text_document.uri)):
            return None
        answers = current.answers
        if not (found := await asyncio.to_thread(hover, answers.document, *answers.caret(params.position))):
            return None
        if found.about_model:
            await asyncio.to_thread(answers.diagnostics)
            return answers.hover(found, await asyncio.shield(self._threshold(current)))
        # Beside a name, R0 is not waited for, and is left out if it needs words of warning.
        ready = current.threshold.result() if current.threshold and current.threshold.done() else []
        return answers.hover(found, ready if len(ready) == 1 and ready[0].startswith("R0 =") else [])


def serve() -> None:
    Server().start_io(*_own_streams())


def _own_streams() -> tuple[BinaryIO, BinaryIO]:
    """Whatever a library prints must not get among the answers. On Windows, one may not even load while standard
    input is being read."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(sys.stderr.fileno(), 1)
    return requests, answers
