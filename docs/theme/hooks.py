"""MkDocs hooks."""

import workbench


def on_page_markdown(markdown: str, **_: object) -> str:
    """`::: workbench` stands for every public name, functions first; mkdocstrings cannot list a lazy module's."""
    names = sorted(workbench.__all__, key=lambda name: (name[0].isupper(), name))
    return markdown.replace("\n::: workbench\n", "".join(f"\n::: workbench.{name}\n" for name in names))
