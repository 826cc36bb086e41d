"""Write an epidemic as a list of reactions; simulate it, fit it, and derive R0 and stability.

The names listed here are the public interface; every module below is private. Each is imported on first use, so that
a command pays only for the libraries that it needs.
"""

from importlib import import_module as _import
from typing import Any as _Any

from workbench.support.results import Displayed as _Displayed

_PUBLIC = {
    "Model": "model.model",
    "WorkbenchError": "support.errors",
    "load": "exchange.loading",
    "parse": "language.reader",
    "check": "exchange.loading",
    "export": "exporting.export",
    "to_tellurium": "exporting.export",
    "read_cases": "cases.reading",
    "simulate": "analysis.simulation.simulate",
    "r0": "analysis.reproduction.r0",
    "equilibria": "analysis.equilibria.equilibria",
    "scan": "analysis.simulation.scan",
    "sensitivity": "analysis.simulation.sensitivity",
    "bifurcation": "analysis.equilibria.bifurcation",
    "phase": "analysis.equilibria.phase",
    "fit": "fitting.fit",
    "fit_by": "fitting.batch",
    "compare": "fitting.comparison",
    "trend": "statistics.trend",
    "two_samples": "statistics.two_samples",
    "plot": "views.plotting",
    "report": "views.report",
    "reproduce": "papers.reproduce",
    "parallel": "support.jobs",
}

__all__ = list(_PUBLIC)


def __getattr__(name: str) -> _Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module 'workbench' has no attribute {name!r}")
    return getattr(_import(f"workbench.{_PUBLIC[name]}"), name)


def __dir__() -> list[str]:
    return __all__


def _notebook_html(result: _Any) -> str:
    from workbench.views.blocks import describe
    from workbench.views.output.html import stylesheet, to_html

    return f"<style>{stylesheet()}</style>{to_html(describe(result))}"


_Displayed._render = _notebook_html
