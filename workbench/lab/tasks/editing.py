"""Help with typing in the page's editor. `text` is what the editor shows, and places count characters from 1."""

from workbench.editor import completion, formatting
from workbench.editor import hover as hovering
from workbench.editor.document import Document
from workbench.lab.tasks.request import Request
from workbench.support.results import Json

_PLACES = range(1, 10_000_000)
_MOST_SUGGESTIONS = 2000


def _document(request: Request) -> Document:
    return Document(request.text("text"), request.reading)


def _caret(request: Request) -> tuple[Document, int, int]:
    return _document(request), request.whole("line", _PLACES), request.whole("column", _PLACES)


def complete(request: Request) -> Json:
    column, suggestions = completion.complete(*_caret(request))
    return {"column": column, "suggestions": [one._asdict() for one in suggestions[:_MOST_SUGGESTIONS]]}


def hover(request: Request) -> Json:
    """Without R0, which the page always shows."""
    found = hovering.hover(*_caret(request))
    return {"code": found.code if found else [], "notes": found.notes if found else []}


def tidy(request: Request) -> Json:
    result, left_alone = formatting.tidied(_document(request))
    return {"text": result.text, "warnings": [found.to_dict() for found in left_alone]}
