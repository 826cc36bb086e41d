"""Write an epidemic as a list of reactions; simulate it, fit it, and derive R0 and stability.

The names in `__init__.pyi` are the public interface; every module below is private. Each is imported on first use, so
that a command pays only for the libraries that it needs.
"""

from lazy_loader import attach_stub as _attach_stub

from workbench.support.results import Displayed as _Displayed

__getattr__, __dir__, __all__ = _attach_stub(__name__, __file__)


def _notebook_html(result: _Displayed) -> str:
    from workbench.views.blocks import describe
    from workbench.views.output.html import stylesheet, to_html

    return f"<style>{stylesheet()}</style>{to_html(describe(result))}"


_Displayed._render = _notebook_html
