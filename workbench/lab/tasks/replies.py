"""The forms in which results go to a browser."""

import base64
from collections.abc import Callable, Iterable

import numpy as np

from workbench.support.results import Displayed, Json
from workbench.support.translation import LANGUAGES, speaking
from workbench.views.blocks import Block, Caution, Picture, describe
from workbench.views.output.html import to_html


def as_html(blocks: Iterable[Block]) -> Json:
    return {"html": to_html(blocks)}


def picture_first(result: Displayed) -> list[Block]:
    """For a result whose plot would otherwise be out of sight below its table. Cautions stay above it."""
    blocks = describe(result)
    leading: list[Block] = [block for block in blocks if isinstance(block, Caution)]
    leading += [block for block in blocks if isinstance(block, Picture)][:1]
    return [*leading, *(block for block in blocks if not any(block is moved for moved in leading))]


def in_each_language(result: Displayed, blocks: Callable[[Displayed], list[Block]] = describe) -> Json:
    """For slow work, which a change of language should not repeat."""
    pages = {}
    for language in LANGUAGES:
        with speaking(language):
            pages[language] = to_html(blocks(result))
    return {"html": pages}


def packed(numbers: np.ndarray) -> Json:
    """Curves as raw floats: writing them as JSON would take longer than simulating them."""
    single = all(size == 0 or 1e-25 < size < 1e38 for size in np.abs(numbers).max(axis=1))
    return {"single": single, **as_file(numbers.astype("<f4" if single else "<f8").tobytes())}


def as_file(content: bytes) -> Json:
    return {"content": base64.b64encode(content).decode("ascii")}
