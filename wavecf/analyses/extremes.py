"""`extremes`: return values of Hs from the storm model, beside a Pareto fit to the same storms' peaks."""

from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.eps_model import FittedSeas, model_summary
from wavecf.climate.resamples import fit_each
from wavecf.climate.storms import StormRecord
from wavecf.errors import DataError, NoFitError, Remarks
from wavecf.models.arrays import Floats
from wavecf.models.pareto import Pareto
from wavecf.records.record import day
from wavecf.settings.storms import ExtremesSettings

METHODS = ("eps", "pareto")
DISAGREEMENT = 0.15
FAR_BEYOND = 3
"""A return period of more than this many record lengths is far beyond the record."""


def extremes(climate: Climate, settings: ExtremesSettings, remarks: Remarks) -> Tables:
    record = climate.storms(remarks, settings)
    threshold = settings.pareto_threshold or record.h_crit
    if threshold < record.h_crit:
        raise DataError(
            f"--pareto-threshold {threshold:g} m is below h_crit = {record.h_crit:.2f} m, where no peaks are"
        )
    method = settings.method or "published"
    fitted = climate.equivalent_seas(remarks, method, settings)
    observed_years = record.resamples.sums(record.sample.series.hours) / settings.year_hours
    paretos = _fit_paretos(record, threshold, remarks)
    rates = record.storms_above(np.array([threshold]))[:, 0] / observed_years

    def return_values(periods: Floats, draws: int) -> Floats:
        """A row a draw; the storm model's columns, then Pareto's."""
        values = np.full((draws, 2, len(periods)), np.nan)
        for row, sea, pareto, rate in zip(values, fitted.seas, paretos, rates, strict=False):
            if sea:
                row[0] = sea.return_level(periods * settings.year_hours, record.h_crit)
            if pareto:
                row[1] = pareto.return_level(periods * rate)
        return values.reshape(draws, -1)

    periods = np.array(settings.return_periods)
    heights = return_values(periods, len(rates))
    labels = {"method": np.repeat(METHODS, len(periods)), "return_period_y": np.tile(periods, 2)}
    _warn(record, fitted, periods, heights[0].reshape(2, -1), observed_years[0], remarks)

    def summary() -> pd.DataFrame:
        return record.resamples.table(
            {"h_crit_m": record.h_crit, "storms": len(record.storms)},
            {
                **model_summary(record, fitted),
                "pareto_shape": np.array([pareto.shape if pareto else np.nan for pareto in paretos]),
                "pareto_scale_m": np.array([pareto.scale if pareto else np.nan for pareto in paretos]),
            },
            pareto_threshold_m=threshold,
            method=method,
            max_hs_m=record.sample.series.values.max(),
            observed_years=observed_years[0],
        )

    def curves() -> Frames:
        fine = np.geomspace(min(periods[0], 0.2), max(periods[-1], 1.5 * observed_years[0]), 60)
        peaks = np.sort(record.peaks)[::-1]
        seen = pd.DataFrame({"return_period_y": observed_years[0] / np.arange(1, len(peaks) + 1), "hs_m": peaks})
        lines = dict(zip(METHODS, return_values(fine, 1).reshape(2, -1), strict=True))
        return {
            "lines": pd.DataFrame({"return_period_y": fine, **lines}),
            "peaks": seen[seen["return_period_y"] >= fine[0]],
        }

    return Tables({"return_values": record.resamples.table(labels, {"hs_m": heights}), "summary": summary}, curves)


def _fit_paretos(record: StormRecord, threshold: float, remarks: Remarks) -> list[Pareto | None]:
    over = record.peaks > threshold
    peaks, place = np.unique(record.peaks[over], return_inverse=True)
    counts = record.resamples.sums_by_group(place, np.ones(len(place)), len(peaks), record.storms.peak[over])
    try:
        return fit_each(partial(Pareto.fit, threshold, peaks), counts)
    except NoFitError as error:
        remarks.warn(f"no Pareto fit: {error}")
        return [None] * len(counts)


def _warn(
    record: StormRecord, fitted: FittedSeas, periods: Floats, heights: Floats, years: float, remarks: Remarks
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
    series = record.sample.series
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
