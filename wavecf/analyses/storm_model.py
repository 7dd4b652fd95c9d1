"""From a record to its storms and their equivalent sea, for the record itself and for each resample of its years."""

from dataclasses import dataclass, replace

import numpy as np

from wavecf.analyses.intervals import Years
from wavecf.analyses.screening import Sample
from wavecf.errors import NoFitError, Remarks, count
from wavecf.models import calibration
from wavecf.models.arrays import Floats, Ints, mean, ratio
from wavecf.models.calibration import Calibration, Evidence, Recipe
from wavecf.models.eps import EquivalentStorms, Spectrum
from wavecf.models.equivalent_sea import EquivalentSea
from wavecf.models.storms import Storms, find_storms
from wavecf.records.record import day
from wavecf.settings.storms import LAMBDA_RANGE, PAPER_LAMBDA, StormModel

POOR_CALIBRATION = 0.3
MODEL_COLUMNS = (
    *("model_persistence_h", "model_missed_energy_mwh_per_m", "return_period_y", "model_storms_per_year"),
    *("model_downtime_h_per_year", "model_missed_energy_mwh_per_m_per_year"),
)


@dataclass(frozen=True)
class StormRecord:
    sample: Sample
    years: Years
    h_crit: float
    storms: Storms
    equivalents: EquivalentStorms

    @classmethod
    def of(cls, sample: Sample, settings: StormModel, remarks: Remarks) -> "StormRecord":
        series = sample.series
        h_crit = settings.h_crit or settings.factor * mean(series.values, series.hours)
        storms = find_storms(series.values, series.times, h_crit, settings.calm_hours, settings.min_duration)
        spectrum = Spectrum(settings.psi, settings.km, settings.gravity)
        equivalents = EquivalentStorms.of(storms, series.values, series.hours, spectrum)
        if not len(storms):
            why = "none lasts --min-duration" if series.values.max() > h_crit else "Hs never passes it"
            remarks.warn(f"no storms above h_crit = {h_crit:.2f} m: {why}")
        if len(doubtful := storms.peak[sample.flagged[storms.peak]]):
            worst = doubtful[np.argmax(series.values[doubtful])]
            remarks.warn(
                f"a flagged value is the peak of {count(len(doubtful), 'storm')} (the highest is "
                f"{series.values[worst]:g} m on {day(series.times.start[worst])}); --qc strict leaves it out"
            )
        if len(storms) and storms.incomplete.mean() > 0.25:
            remarks.warn(
                f"{storms.incomplete.mean():.0%} of the storms hold or touch a gap, which makes them look short"
            )
        return cls(sample, Years.of(series.year, series.hours, settings, remarks), h_crit, storms, equivalents)

    @property
    def peaks(self) -> Floats:
        return self.equivalents.peak

    @property
    def counts(self) -> Floats:
        """How often each storm (a column) is in each draw (a row)."""
        return self.years.counts[:, self.years.index[self.storms.peak]]

    def above(self, levels: Floats, values: Floats, among: Ints | slice = slice(None)) -> Floats:
        """Sum of `values` over the samples `among` whose Hs is above each of the rising levels; a row a draw."""
        passed = np.searchsorted(levels, self.sample.series.values[among], side="left")
        sums = self.years.sums_by(passed, values[among], len(levels) + 1, among)
        return np.cumsum(sums[:, :0:-1], axis=1)[:, ::-1]

    def storms_above(self, levels: Floats) -> Floats:
        return self.above(levels, np.ones(len(self.sample.series)), self.storms.peak)

    def per_storm(self, levels: Floats, values: Floats) -> Floats:
        """The storms' total of `values` above each level, over the number of storms that pass it."""
        return ratio(self.above(levels, values, self.storms.members), self.storms_above(levels))

    def evidence(self) -> list[Evidence]:
        """For each draw. The threshold, the storms and the levels stay those of the whole record."""
        levels, hours = calibration.fitting_levels(self.peaks, self.h_crit), self.sample.series.hours
        exceedance = self.above(levels, hours) / self.years.sums(hours)[:, None]
        rows = zip(exceedance, self.storms_above(levels), self.per_storm(levels, hours), self.counts, strict=True)
        return [Evidence(levels, *row) for row in rows]


@dataclass(frozen=True)
class FittedSeas:
    lambda_: float
    calibration: Calibration | None
    seas: list[EquivalentSea | None]
    """One for each draw; None where the fit failed."""


def fit_seas(record: StormRecord, settings: StormModel, recipe: Recipe, remarks: Remarks) -> FittedSeas:
    given = None if settings.lambda_ == "auto" else float(settings.lambda_)
    regression = settings.base_model == "regression"

    def calibrate(evidence: Evidence) -> Calibration:
        return Calibration(evidence, calibration.fit_tail(evidence, recipe), record.equivalents, recipe, regression)

    try:
        own, *resampled = record.evidence()
        whole = calibrate(own)
        lambda_ = given or whole.best_lambda()
    except NoFitError as error:
        fallback = "" if given else f"; λ is taken as {PAPER_LAMBDA}"
        remarks.warn(f"no storm model, so only observed figures: {error}{fallback}")
        return FittedSeas(given or PAPER_LAMBDA, None, [None] * len(record.years.counts))

    if (misfit := whole.errors(np.array([lambda_]))[0]) > POOR_CALIBRATION:
        remedy = "; --lambda auto may do better" if given else ""
        remarks.warn(f"at λ = {lambda_:g} the modelled persistence is {misfit:.0%} off the observed on average{remedy}")
    if not given and lambda_ in LAMBDA_RANGE:
        remarks.warn(f"the best λ is at the end of its range, {lambda_:g}: the storm model suits this record poorly")
    if not given and regression and resampled:
        given = lambda_
        remarks.warn("with --base-model regression the resamples keep the record's λ, so its uncertainty is left out")
    seas: list[EquivalentSea | None] = [whole.sea(lambda_)]
    for evidence in resampled:
        try:
            drawn = calibrate(evidence)
            seas.append(drawn.sea(given or replace(drawn, evidence=evidence.thinned()).best_lambda()))
        except NoFitError:
            seas.append(None)
    return FittedSeas(lambda_, whole, seas)


def model_summary(record: StormRecord, fitted: FittedSeas) -> dict[str, Floats]:
    """The model's parameters, by draw."""
    parameters = np.array(
        [(sea.lambda_, sea.tail.u, sea.tail.w, sea.tail.h_l) if sea else [np.nan] * 4 for sea in fitted.seas]
    )
    parameters[0, 0] = fitted.lambda_
    bases = [
        float(ratio(times @ record.equivalents.bases(lambda_), times.sum())) if lambda_ > 0 else np.nan
        for times, lambda_ in zip(record.counts, parameters[:, 0].tolist(), strict=True)
    ]
    return {
        "lambda": parameters[:, 0],
        "mean_base_h": np.array(bases),
        **dict(zip(("u", "w_m", "h_l_m"), parameters[:, 1:].T, strict=True)),
    }


def modelled(sea: EquivalentSea, levels: Floats, k: float, year_hours: float) -> Floats:
    """A row for each of `MODEL_COLUMNS`. Where the model has no return period, it gives none of them."""
    return_period = sea.return_period(levels)
    persistence = return_period * sea.tail.exceedance(levels)
    missed = persistence * k * sea.tail.mean_above(levels, 2.5) / 1000
    yearly = year_hours / return_period
    return np.array([persistence, missed, return_period / year_hours, yearly, yearly * persistence, yearly * missed])


def warn_of_no_answer(levels: Floats, persistence: Floats, remarks: Remarks) -> None:
    if (silent := np.isnan(persistence)).any():
        remarks.warn(
            f"the model has no answer at {in_metres(levels[silent])}: that is at or below h_l, or too far up the "
            "tail, or where this λ would need a negative number of storms"
        )


def in_metres(levels: Floats) -> str:
    return ", ".join(f"{level:g}" for level in levels) + " m"
