"""Blocks as HTML that needs no network and no script."""

import base64
from collections.abc import Iterable
from html import escape
from pathlib import Path

from workbench.support.translation import current_language
from workbench.views.blocks import Block, Caution, Code, Formula, Heading, Paragraph, Picture, Table, cell_text


def stylesheet() -> str:
    return Path(__file__).with_name("page.css").read_text(encoding="utf-8")


def to_html(blocks: Iterable[Block]) -> str:
    """A fragment, styled by `stylesheet()`."""
    return '<div class="workbench">\n' + "\n".join(map(_block, blocks)) + "\n</div>"


def page(title: str, blocks: Iterable[Block], *, contents: bool = False) -> str:
    """A whole page that opens offline. `contents` links to its sections from under the title."""
    parts: list[str] = []
    links: list[str] = []
    for block in blocks:
        if contents and isinstance(block, Heading) and block.level == 2:
            links.append(f'<a href="#section-{len(links) + 1}">{escape(block.text)}</a>')
            parts.append(f'<h2 id="section-{len(links)}">{escape(block.text)}</h2>')
        else:
            parts.append(_block(block))
    body = "\n".join([_block(Heading(title, 1)), *([f"<nav>{' '.join(links)}</nav>"] if links else []), *parts])
    return (
        f'<!DOCTYPE html>\n<html lang="{current_language()}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>{escape(title)}</title>\n<style>\n{stylesheet()}</style>\n</head>\n'
        f'<body class="workbench-page">\n<div class="workbench">\n{body}\n</div>\n</body>\n</html>\n'
    )


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{escape(text)}</h{level}>"
        case Paragraph(text):
            return f"<p>{escape(text)}</p>"
        case Caution(text):
            return f'<p class="caution">{escape(text)}</p>'
        case Code(text):
            return f"<pre>{escape(text)}</pre>"
        case Formula():
            return _formula(block)
        case Table():
            return _table(block)
        case Picture():
            return _picture(block)


def _formula(formula: Formula) -> str:
    from latex2mathml.converter import convert

    mathml = convert(formula.latex, display="block").replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
    return f'<div class="formula" title="{escape(formula.text)}">{mathml}</div>'


def _table(table: Table) -> str:
    styles = [' class="number"' if table.is_numeric(column) else "" for column in range(len(table.columns))]

    def row(tag: str, cells: Iterable[object]) -> str:
        pairs = zip(styles, cells, strict=True)
        return "<tr>" + "".join(f"<{tag}{style}>{escape(cell_text(cell))}</{tag}>" for style, cell in pairs) + "</tr>"

    body = "\n".join(row("td", cells) for cells in table.rows)
    return f'<div class="table"><table><thead>{row("th", table.columns)}</thead><tbody>\n{body}\n</tbody></table></div>'


def _picture(picture: Picture) -> str:
    from workbench.views.output.figures import figure_bytes

    svg = picture.figure.encode("utf-8") if isinstance(picture.figure, str) else figure_bytes(picture.figure, "svg")
    caption = escape(picture.caption)
    # As an image, an SVG can run no script, and its ids cannot clash with another's.
    image = f'<img alt="{caption}" src="data:image/svg+xml;base64,{base64.b64encode(svg).decode("ascii")}">'
    return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
