"""A fit: estimates, warnings, the forecast, and its pictures."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from workbench.fitting.results import Curve, Estimate, Fit, Forecast
from workbench.support.translation import tr
from workbench.views.blocks import Block, Caution, Heading, Paragraph, Picture, Table, number
from workbench.views.fitting import plots as fit_plots
from workbench.views.output.figures import time_label

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def describe(fit: Fit) -> list[Block]:
    blocks = [*_estimates(fit), Picture(figure(fit), tr("The fit over the data")), *_forecast(fit)]
    caption = tr("Residuals. If the model and the noise are right, they show no pattern and 95% lie in the grey band.")
    blocks.append(Picture(fit_plots.residuals(fit), caption))
    if fit.profiles:
        caption = tr("Profiles. The data allow the values at which the curve is below the dashed line.")
        blocks.append(Picture(fit_plots.profiles(fit), caption))
    return blocks


def summary(fit: Fit) -> list[Block]:
    """`describe` without the time that pictures take."""
    return [*_estimates(fit), *_forecast(fit)]


def figure(fit: Fit) -> "Figure":
    return fit_plots.over_data(fit)


def _noise_words(noise: str) -> str:
    return {"poisson": "Poisson", "negbin": tr("negative binomial"), "normal": tr("normal")}[noise]


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")


def _estimates(fit: Fit) -> Iterator[Block]:
    names = ", ".join(curve.name for curve in fit.curves)
    yield Paragraph(
        tr(
            "Fitted to {rows} counts of {names}. Noise: {noise}.",
            rows=fit.rows,
            names=names,
            noise=_noise_words(fit.noise),
        )
    )
    yield _table(fit)
    scores = tr("Log-likelihood {value}; AIC {aic}.", value=f"{fit.log_likelihood:.4f}", aic=f"{fit.aic:.2f}")
    if fit.noise == "normal":
        scores += " " + tr("Sum of squares {value}.", value=number(fit.sum_of_squares))
    yield Paragraph(f"{scores} {_starts(fit)}")
    if fit.profiles:
        words = tr("The limits are 95% profile-likelihood limits.")
        if any(None in (found.lower, found.upper) for found in [*fit.parameters.values(), *filter(None, [fit.r0])]):
            words += " " + tr("'open' means that the data set no limit on that side, within the bounds.")
        yield Paragraph(words)
    yield from (Caution(warning.sentence) for warning in fit.warnings)
    yield from (Paragraph(note.sentence) for note in fit.notes)


def _starts(fit: Fit) -> str:
    words = tr("{reached} of {starts} starts reached the best value.", reached=fit.reached_best, starts=len(fit.starts))
    if failed := sum(attempt.log_likelihood == -np.inf for attempt in fit.starts):
        words += " " + tr("The model could not be run from {failed} of them.", failed=failed)
    return words


def _table(fit: Fit) -> Table:
    columns = [tr("quantity"), tr("estimate")]
    columns += [tr("lower limit"), tr("upper limit")] if fit.profiles else []
    columns += [tr("bootstrap lower"), tr("bootstrap upper")] if fit.bootstrap else []
    entries = [(name, found, fit.bootstrap.get(name)) for name, found in fit.parameters.items()]
    if fit.r0:
        entries.append(("R0", fit.r0, fit.r0_bootstrap or fit.r0))
    rows = [
        [
            name,
            _rounded(found.estimate),
            *(_limits(found) if fit.profiles else ()),
            *(_limits(refit) if refit and fit.bootstrap else ()),
        ]
        for name, found, refit in entries
    ]
    return Table(columns, rows)


def _limits(found: Estimate) -> list[float | str]:
    return [tr("open") if limit is None else _rounded(limit) for limit in (found.lower, found.upper)]


def _forecast(fit: Fit) -> Iterator[Block]:
    for curve in fit.curves if fit.outlook else ():
        yield Heading(tr("Forecast of {name}", name=curve.name), 3)
        yield from _outlook(fit, curve, fit.outlook[curve.name])
        yield _ahead(fit, curve)
    if fit.outlook:
        yield Paragraph(
            tr("A forecast assumes that the model is right, and that nothing changes that it does not show.")
        )


def _outlook(fit: Fit, curve: Curve, outlook: Forecast) -> Iterator[Block]:
    entries = [
        (tr("highest level") if curve.is_level else tr("most cases in one interval"), outlook.peak),
        (tr("model time of that report"), outlook.peak_time),
        (tr("final size: all reported cases"), outlook.final_size),
    ]
    rows = [
        [name, _rounded(found.estimate), *(_limits(found) if fit.profiles else ())] for name, found in entries if found
    ]
    if rows:
        yield Table([tr("whole outbreak"), tr("estimate"), tr("lower limit"), tr("upper limit")][: len(rows[0])], rows)
    if not outlook.peak:
        yield Paragraph(tr("The fitted curve has no peak in sight: it keeps rising, or levels off."))
    if not outlook.final_size and not curve.is_level:
        yield Paragraph(tr("The fitted outbreak does not come to an end, so it has no final size."))


def _ahead(fit: Fit, curve: Curve) -> Table:
    columns = [time_label(fit.time_unit), tr("reporting interval"), tr("expected")]
    columns += [tr("95% for the expected count"), tr("95% for the report")] if curve.confidence else []
    rows = []
    for row in np.flatnonzero(curve.is_forecast):
        time = float(curve.times[row])
        # A report is known by the interval that it closes, which on a calendar lies before its time.
        inside = (
            time
            if curve.is_level or not fit.timing.conversion.axis.unit
            else float(curve.times[row - 1]) + 1e-6 * fit.timing.step
        )
        bands = [
            f"{_count(low[row])} .. {_count(high[row])}"
            for low, high in filter(None, (curve.confidence, curve.prediction))
        ]
        rows.append([time, fit.timing.label(inside), float(_count(curve.expected[row])), *bands])
    return Table(columns, rows)


def _count(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else number(value, 3)
