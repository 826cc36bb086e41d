"""A teacher's Markdown as HTML that runs no script and loads nothing."""

from collections.abc import Sequence
from functools import cache
from html import escape

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict


@cache
def _markdown() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    markdown.add_render_rule("image", _image)
    markdown.add_render_rule("link_open", _link)
    return markdown


def _image(renderer: RendererHTML, tokens: Sequence[Token], position: int, options: OptionsDict, env: EnvType) -> str:
    """A picture must be inside the sheet, as a `data:` address. Of any other, only its description is shown."""
    if str(tokens[position].attrs["src"]).startswith("data:image/"):
        return str(renderer.image(tokens, position, options, env))
    return f"[{escape(tokens[position].content)}]"


def _link(renderer: RendererHTML, tokens: Sequence[Token], position: int, options: OptionsDict, env: EnvType) -> str:
    tokens[position].attrs |= {"target": "_blank", "rel": "noopener noreferrer"}
    return str(renderer.renderToken(tokens, position, options, env))


def tokens_of(text: str) -> list[Token]:
    return _markdown().parse(text)


def block_html(text: str) -> str:
    return str(_markdown().render(text))


def inline_html(text: str) -> str:
    return str(_markdown().renderInline(text))


def plain_text(text: str) -> str:
    """One line of Markdown without its marks."""
    return "".join(child.content for token in _markdown().parseInline(text) for child in token.children or ())
