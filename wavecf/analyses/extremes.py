"""`extremes`: return values of Hs from the storm model, beside a Pareto fit to the same storms' peaks."""

import numpy as np
import pandas as pd

from wavecf.analyses.result import Findings, Tables
from wavecf.analyses.screening import sampled
from wavecf.analyses.storm_model import FittedSeas, StormRecord, fit_seas, model_summary
from wavecf.errors import DataError, NoFitError, Remarks
from wavecf.models.arrays import Floats
from wavecf.models.calibration import RECIPES
from wavecf.models.pareto import Pareto
from wavecf.records.record import Record, day
from wavecf.settings.storms import ExtremesSettings

METHODS = ("eps", "pareto")
DISAGREEMENT = 0.15
FAR_BEYOND = 3
"""A return period of more than this many record lengths is far beyond the record."""


def extremes(record: Record, settings: ExtremesSettings, remarks: Remarks) -> Findings:
    found = StormRecord.of(sampled(record, settings, remarks), settings, remarks)
    threshold = settings.pareto_threshold or found.h_crit
    if threshold < found.h_crit:
        raise DataError(
            f"--pareto-threshold {threshold:g} m is below h_crit = {found.h_crit:.2f} m, where no peaks are"
        )
    method = settings.method or "published"
    fitted = fit_seas(found, settings, RECIPES[method], remarks)
    observed_years = found.years.sums(found.sample.series.hours) / settings.year_hours
    paretos = _fit_paretos(found, threshold, remarks)
    rates = found.storms_above(np.array([threshold]))[:, 0] / observed_years

    def return_values(periods: Floats, draws: int) -> Floats:
        """A row a draw; the storm model's columns, then Pareto's."""
        values = np.full((draws, 2, len(periods)), np.nan)
        for row, sea, pareto, rate in zip(values, fitted.seas, paretos, rates, strict=False):
            if sea:
                row[0] = sea.return_level(periods * settings.year_hours, found.h_crit)
            if pareto:
                row[1] = pareto.return_level(periods * rate)
        return values.reshape(draws, -1)

    periods = np.array(settings.return_periods)
    heights = return_values(periods, len(rates))
    labels = {"method": np.repeat(METHODS, len(periods)), "return_period_y": np.tile(periods, 2)}
    _warn(found, fitted, periods, heights[0].reshape(2, -1), observed_years[0], remarks)
    summary = found.years.table(
        {"h_crit_m": found.h_crit, "storms": len(found.storms)},
        {
            **model_summary(found, fitted),
            "pareto_shape": np.array([pareto.shape if pareto else np.nan for pareto in paretos]),
            "pareto_scale_m": np.array([pareto.scale if pareto else np.nan for pareto in paretos]),
        },
        pareto_threshold_m=threshold,
        method=method,
        max_hs_m=found.sample.series.values.max(),
        observed_years=observed_years[0],
    )

    def curves() -> Tables:
        fine = np.geomspace(min(periods[0], 0.2), max(periods[-1], 1.5 * observed_years[0]), 60)
        peaks = np.sort(found.peaks)[::-1]
        seen = pd.DataFrame({"return_period_y": observed_years[0] / np.arange(1, len(peaks) + 1), "hs_m": peaks})
        lines = dict(zip(METHODS, return_values(fine, 1).reshape(2, -1), strict=True))
        return {
            "lines": pd.DataFrame({"return_period_y": fine, **lines}),
            "peaks": seen[seen["return_period_y"] >= fine[0]],
        }

    return Findings({"return_values": found.years.table(labels, {"hs_m": heights}), "summary": summary}, curves)


def _fit_paretos(found: StormRecord, threshold: float, remarks: Remarks) -> list[Pareto | None]:
    over = found.peaks > threshold
    peaks, place = np.unique(found.peaks[over], return_inverse=True)
    counts = found.years.sums_by(place, np.ones(len(place)), len(peaks), found.storms.peak[over])
    fits: list[Pareto | None] = []
    for row in counts:
        try:
            fits.append(Pareto.fit(threshold, peaks, row))
        except NoFitError as error:
            if not fits:
                remarks.warn(f"no Pareto fit: {error}")
                return [None] * len(counts)
            fits.append(None)
    return fits


def _warn(
    found: StormRecord, fitted: FittedSeas, periods: Floats, heights: Floats, years: float, remarks: Remarks
) -> None:
    def listed(chosen: Floats) -> str:
        return ", ".join(f"{period:g}" for period in chosen) + " years"

    silent = np.isnan(heights) & np.isfinite(heights).any(axis=1, keepdims=True)
    silent[0] |= bool(fitted.calibration) & np.isnan(heights[0])
    if silent.any():
        remarks.warn(
            f"no value at {listed(periods[silent.any(axis=0)])}: it would lie outside the range of the storms' model"
        )
    if (apart := np.abs(heights[0] - heights[1]) > DISAGREEMENT * heights.mean(axis=0)).any():
        eps, pareto = heights[:, apart][:, -1]
        remarks.warn(
            f"the two methods disagree by over {DISAGREEMENT:.0%} at {listed(periods[apart])} "
            f"({eps:.1f} m against {pareto:.1f} m at the last); the tail is poorly known"
        )
    series = found.sample.series
    top = int(np.argmax(series.values))
    if (passed := (periods >= years) & (heights < series.values[top]).any(axis=0)).any():
        remarks.warn(
            f"the record already holds a higher sea ({series.values[top]:g} m on {day(series.times.start[top])}) "
            f"than a value for {listed(periods[passed])}; do not design to that value"
        )
    if (far := (periods > FAR_BEYOND * years) & np.isfinite(heights).any(axis=0)).any():
        remarks.warn(
            f"the values for {listed(periods[far])} are extrapolated far beyond the {years:.1f} years observed"
        )
