"""`plot`: the picture of any result."""

import datetime
from typing import TYPE_CHECKING

from workbench.model.calendar import Calendar
from workbench.support.errors import error
from workbench.support.files import PathLike
from workbench.support.results import Displayed
from workbench.views.blocks import view_of
from workbench.views.output.figures import figure_bytes, save_figure

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


def plot(result: "Displayed | pd.DataFrame", path: PathLike | None = None) -> "Figure":
    """A Matplotlib figure of a model, a simulation's table or an analysis. `path` ends in .png, .svg or .pdf."""
    if "time" in getattr(result, "columns", ()) and hasattr(result, "attrs"):
        result = _simulation_of(result)
    view = view_of(result) if isinstance(result, Displayed) else None
    if not hasattr(view, "figure"):
        raise error("not-drawable", kind=type(result).__name__)
    figure = view.figure(result)  # type: ignore[union-attr]
    if path is not None:
        save_figure(figure, path)
    # Jupyter draws figures only once pyplot has been imported.
    figure._repr_png_ = lambda: figure_bytes(figure, "png")
    return figure


def _simulation_of(table: "pd.DataFrame") -> Displayed:
    import numpy as np

    from workbench.engine.stochastic.ensemble import Ensemble
    from workbench.engine.timecourse import TimeCourse
    from workbench.model.model import Model

    title, unit = table.attrs.get("title", ""), table.attrs.get("time_unit")
    calendar = Calendar(datetime.date.fromisoformat(start), unit) if (start := table.attrs.get("start_date")) else None
    table = table.select_dtypes(exclude="datetime")
    if "method" not in table.attrs or table.columns[0] != "run":
        curves = table.drop(columns="time")
        return TimeCourse(
            table["time"].to_numpy(float), tuple(map(str, curves)), curves.to_numpy(float), unit, title, (), calendar
        )
    runs = table.iloc[:, 0].nunique()
    values = table.iloc[:, 2:].to_numpy(float).reshape(runs, len(table) // runs, -1)
    return Ensemble(
        times=table["time"].to_numpy(float)[: values.shape[1]],
        columns=tuple(table.columns[2:]),
        values=values,
        method=table.attrs["method"],
        seed=table.attrs["seed"],
        notes=(),
        model=Model(title=title, time_unit=unit, start_date=calendar.start if calendar else None),
        final={},
        firings=np.empty((runs, 0)),
    )
