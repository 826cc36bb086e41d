"""All that a browser can ask for. Each task is a function of one request, and runs in a worker."""

from collections.abc import Callable
from importlib import import_module

from workbench.support.errors import WorkbenchError
from workbench.support.results import Json

# The function's name: its module, and the lane that it runs in.
TASKS = {
    "read": ("live", "quick"),
    "number": ("live", "quick"),
    "mend": ("live", "medium"),
    "peaks": ("live", "medium"),
    "curves": ("live", "quick"),
    "threshold": ("live", "quick"),
    "complete": ("editing", "quick"),
    "hover": ("editing", "quick"),
    "tidy": ("editing", "medium"),
    "counts": ("fits", "medium"),
    "likelihood": ("likelihood", "quick"),
    "chance": ("chance", "medium"),
    "menu": ("documents", "quick"),
    "open_model": ("documents", "quick"),
    "translate": ("documents", "quick"),
    "import_model": ("documents", "medium"),
    "download": ("documents", "medium"),
    "formula": ("analyses", "medium"),
    "reproduction": ("analyses", "medium"),
    "diagram": ("analyses", "medium"),
    "equations": ("analyses", "medium"),
    "equilibria": ("analyses", "medium"),
    "scan": ("analyses", "long"),
    "cases": ("fits", "medium"),
    "fit": ("fits", "long"),
    "report": ("fits", "long"),
    "sheet": ("sheets", "quick"),
    "check_answer": ("sheets", "medium"),
    "hand_in": ("sheets", "long"),
    "open_work": ("sheets", "medium"),
}


def find(task: str) -> Callable[..., Json]:
    function: Callable[..., Json] = getattr(import_module(f"{__name__}.{TASKS[task][0]}"), task)
    return function


def load(lane: str) -> None:
    """Pay for the slow imports before a student is waiting."""
    if lane == "quick":
        import_module(f"{__name__}.live").warm_up()
    else:
        import_module(f"{__name__}.{'analyses' if lane == 'medium' else 'fits'}")


def refusal(failure: WorkbenchError) -> Json:
    # A path is left out: the browser knows its own files, and must not learn the server's.
    return {"problems": [{**found.to_dict(), "path": None} for found in failure.problems]}
