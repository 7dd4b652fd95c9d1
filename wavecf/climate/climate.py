"""One station's record under one selection, and all that the analyses work out from it."""

import copy
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

import numpy as np

from wavecf.climate.device.repairs import find_availability
from wavecf.climate.screening.coverage import (
    tell_of_exclusions,
    warn_of_coarseness,
    warn_of_coverage,
    warn_of_partial_years,
    warn_of_time_means,
)
from wavecf.climate.screening.derived import error_of_extension, warn_if_derived
from wavecf.climate.screening.flags import Flags, find_flags
from wavecf.climate.screening.ice import iced_rows, with_rows_in_gaps
from wavecf.climate.screening.screened import ScreenedSeries, screened, warn_of_flags_by
from wavecf.climate.sea.distributions import fit_distributions
from wavecf.climate.sea.periods import NoPeriodError, Periods, find_periods, with_periods
from wavecf.climate.sea.sea_states import SeaStates, find_sea_states
from wavecf.climate.sea.steps import step_that_matters
from wavecf.climate.sea.variables import at_hub_height, chosen_quantity
from wavecf.climate.storms.arena import FittedSeas, fit_seas
from wavecf.climate.storms.energy import Energy, sample_energy
from wavecf.climate.storms.models import ArenaModel, DurationModel, ParetoModel, fit_pareto_models, fit_peak_models
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.climate.weighting.bootstrap import Bootstrap
from wavecf.climate.weighting.groups import WHOLE, Group
from wavecf.climate.weighting.weights import YearWeights
from wavecf.errors import DataError, NoFitError
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.calibration import FIT_METHODS
from wavecf.models.device import shutdowns
from wavecf.models.distributions import FAMILIES, Gamma, Measured, Weibull
from wavecf.models.peaks import PeakModel
from wavecf.models.shifted import Shifted
from wavecf.models.timeline import Timeline
from wavecf.models.trends import Step
from wavecf.records.quantities import DERIVED, ENERGY_PERIOD, HS, Quantity
from wavecf.records.record import Record, Series
from wavecf.remarks.record import ALL_ZERO, SIMULATED
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import NO_PARETO_FIT, NO_STORM_MODEL
from wavecf.settings.constants import PeakRatio
from wavecf.settings.intervals import Intervals, Yearly
from wavecf.settings.operation import Repairs
from wavecf.settings.options import Settings
from wavecf.settings.resource import WavePower
from wavecf.settings.selection import Selection, VariableChoice
from wavecf.settings.storms import StormDefinition, StormEnergy, StormModel

P = ParamSpec("P")
T = TypeVar("T")


def _once(method: Callable[Concatenate["Climate", Remarks, P], T]) -> Callable[Concatenate["Climate", Remarks, P], T]:
    """Keeps a method's value or error, with its remarks, and gives every caller both.

    Of settings, only the fields of the topic that the method declares tell two calls apart. So analyses with different
    settings share all that does not depend on the difference.
    """
    declared_types = [parameter.annotation for parameter in inspect.signature(method).parameters.values()][2:]

    @wraps(method)
    def kept(climate: "Climate", remarks: Remarks, /, *args: P.args, **keywords: P.kwargs) -> T:
        arguments = [
            declared.values_in(argument) if isinstance(argument, Settings) else argument
            for declared, argument in zip(declared_types, args, strict=True)
        ]
        key = (method.__name__, *arguments)
        if key not in climate._kept:
            first_remarks = Remarks()
            try:
                climate._kept[key] = method(climate, first_remarks, *args, **keywords), first_remarks
            except DataError as error:
                climate._kept[key] = error.with_traceback(None), first_remarks
        value, kept_remarks = climate._kept[key]
        remarks.absorb(kept_remarks)
        if isinstance(value, DataError):
            raise copy.copy(value)
        return cast(T, value)

    return kept


@dataclass(frozen=True, eq=False)
class Climate:
    """Works each thing out when first asked, and keeps it, so that two analyses cannot disagree or pay twice.

    Every method adds to `remarks` what was assumed or is doubtful in its answer, whoever asked first. A model of the
    storms brings only its own remarks; those on the storms come with `storms`. A list has an entry for each replicate
    of the `Bootstrap`, the record's own first.
    """

    record: Record
    """Already narrowed to the selection."""
    selection: Selection
    bootstraps_checks: bool = True
    """Whether the storm models that only stand beside the leading one get intervals too, which is slow."""
    _kept: dict[tuple[Any, ...], tuple[Any, Remarks]] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, record: Record, selection: Selection) -> "Climate":
        """Raises DataError if the selection leaves no rows."""
        if selection.declares_ice:
            record = with_rows_in_gaps(record, calendar.month_mask(selection.ice_months))
        return cls(record.narrowed(selection), selection)

    @_once
    def iced(self, remarks: Remarks, quantity: Quantity, /) -> Mask:
        """The record's rows at which ice takes the variable's place; it does so only for the waves."""
        if quantity is not HS:
            return np.zeros(len(self.record.seconds), dtype=bool)
        return iced_rows(self.record, self.selection, remarks)

    @_once
    def flags(self, remarks: Remarks, quantity: Quantity, /) -> Flags:
        """A variable's samples as recorded, with their faults."""
        return find_flags(self.record, quantity, self.selection.max_gap, self.iced(Remarks(), quantity))

    @_once
    def screened(self, remarks: Remarks, quantity: Quantity, /) -> ScreenedSeries:
        """A variable's usable samples, with their time weights."""
        if self.record.simulated:
            remarks.note(SIMULATED)
        tell_of_exclusions(self.record, self.selection, remarks)
        if quantity is HS:
            warn_if_derived(self.record, remarks)
        flags, iced = self.flags(remarks, quantity), self.iced(remarks, quantity)
        return screened(self.record, quantity, flags, iced, self.selection, remarks)

    @_once
    def step(self, remarks: Remarks, /) -> Step | None:
        """The step in Hs or Te between the record's years, if it has one that matters."""
        series, is_derived = self.screened(Remarks(), HS).series, self.record.has(DERIVED.column)
        return step_that_matters(series, self.energy_periods, remarks, is_derived=is_derived)

    def energy_periods(self) -> Floats:
        """Te (s) at each wave sample by the usual relations; NaN where there is none, and under ice."""
        series = self.screened(Remarks(), HS).series
        try:
            periods = self.periods(Remarks(), ENERGY_PERIOD, "auto", PeakRatio()).values
        except NoPeriodError:
            return np.full(len(series), np.nan)
        return np.where(series.iced, np.nan, periods) if series.iced.any() else periods

    @_once
    def sample(self, remarks: Remarks, quantity: Quantity, /) -> ScreenedSeries:
        """`screened`, with warnings where it is too short, too seasonal, too coarse or too unsteady for a climate."""
        sample = self.screened(remarks, quantity)
        if quantity is HS:
            if not sample.series.values.any():
                raise DataError(ALL_ZERO.statement)
            self.step(remarks)
        warn_of_coverage(sample.series, self.selection, remarks)
        warn_of_coarseness(sample.series, quantity, remarks)
        warn_of_time_means(self.record, sample.series, quantity, remarks)
        return sample

    @_once
    def variable(self, remarks: Remarks, settings: VariableChoice, /) -> Series:
        """The heights (m) or speeds (m/s) that `--variable`, `--bin` and `--hub-height` ask for."""
        sample = self.sample(remarks, chosen_quantity(self.record, settings, remarks))
        if settings.by:
            warn_of_flags_by(sample, settings.by, remarks, order=settings.order)
        if settings.by == "year" and not self.selection.months:
            warn_of_partial_years(sample.series, remarks)
        if settings.variable == "wind":
            return at_hub_height(sample.series, self.record, settings, remarks)
        return sample.series

    @_once
    def bootstrap(self, remarks: Remarks, times: Timeline, settings: Intervals, /) -> Bootstrap:
        """The replicates of the years that these samples lie in."""
        return Bootstrap.of(times, settings, remarks).with_error(error_of_extension(self.record), settings, remarks)

    def year_weights(self, remarks: Remarks, times: Timeline, settings: Yearly, group: Group = WHOLE) -> YearWeights:
        """The calendar weights of these samples, which are the selection's or those of one group of `--by`."""
        months = calendar.month_mask(self.selection.months) & group.months
        return self._year_weights(remarks, times, tuple(months), settings)

    @_once
    def _year_weights(
        self, remarks: Remarks, times: Timeline, months: tuple[bool, ...], settings: Yearly, /
    ) -> YearWeights:
        return YearWeights.of(self.bootstrap(remarks, times, settings), times, np.array(months), settings.year_hours)

    @_once
    def measured_distributions(self, remarks: Remarks, series: Series, settings: Intervals, /) -> list[Measured]:
        """The hours at each value of a series, in open water."""
        bootstrap = self.bootstrap(Remarks(), series.times, settings)
        histograms = bootstrap.histograms(series.values, series.hours)
        if not series.iced.any():
            return [Measured(values, hours) for values, hours in histograms]
        iced_hours = bootstrap.sums(np.where(series.iced, series.hours, 0))
        return [Measured.without_ice(*each, iced) for each, iced in zip(histograms, iced_hours, strict=True)]

    @_once
    def fitted_distributions(
        self, remarks: Remarks, series: Series, family: str, settings: Intervals, /
    ) -> list[Gamma | Weibull | None]:
        """The gamma or Weibull distribution of a series. Raises NoFitError if the record has none."""
        measured = self.measured_distributions(remarks, series, settings)
        fit: Callable[[Floats, Floats], Gamma | Weibull] = FAMILIES[family].fit
        return fit_distributions(fit, measured, samples=int((series.values > 0).sum()))

    @_once
    def shifted_distributions(
        self, remarks: Remarks, series: Series, family: str, settings: Intervals, /
    ) -> list[Shifted | None]:
        """The same with a location."""
        measured = self.measured_distributions(remarks, series, settings)
        fit = partial(Shifted.fit, FAMILIES[family])
        return fit_distributions(fit, measured, samples=int((series.values > 0).sum()))

    @_once
    def periods(self, remarks: Remarks, kind: Quantity, only: str, settings: PeakRatio, /) -> Periods:
        """The energy, peak or mean period (s) of each wave sample. `only` is `--period`."""
        return find_periods(self.screened(remarks, HS), kind, settings, remarks, only=only)

    @_once
    def with_periods(self, remarks: Remarks, periods: Periods, /) -> tuple[Series, Mask]:
        """The heights that have a period, weighted anew, and which of the wave samples those are."""
        periods.note_shares(remarks)
        return with_periods(self.sample(remarks, HS), periods, self.selection, remarks)

    @_once
    def sea_states(self, remarks: Remarks, settings: WavePower, /) -> SeaStates:
        """The energy period (s) and power (kW/m) of each wave sample."""
        periods = self.periods(remarks, ENERGY_PERIOD, settings.period, settings)
        states = find_sea_states(self.sample(remarks, HS), periods, settings, remarks)
        periods.note_shares(remarks)
        return states

    def mean_wave_power(self, remarks: Remarks, settings: WavePower, yearly: Yearly) -> tuple[Floats, YearWeights]:
        """The mean over a year (kW/m), shape (replicates,), and the weights of the samples that have a period."""
        states = self.sea_states(remarks, settings)
        series, keep = self.with_periods(remarks, states.periods)
        weights = self.year_weights(remarks, series.times, yearly)
        return weights.mean(states.power_kw[keep]), weights

    @_once
    def storms(self, remarks: Remarks, settings: StormDefinition, /) -> SiteStorms:
        """Boccotti's storms."""
        sample = self.sample(remarks, HS)
        return SiteStorms.of(sample, self.year_weights(remarks, sample.series.times, settings), settings, remarks)

    @_once
    def storm_energy(self, remarks: Remarks, settings: StormEnergy, /) -> Energy:
        """The energy (MWh/m) of each wave sample, and the law c Hs^m that stands for its power in a storm model."""
        return sample_energy(
            self.storms(remarks, settings), partial(self.sea_states, remarks, settings), settings, remarks
        )

    @_once
    def equivalent_seas(self, remarks: Remarks, method: str, settings: StormModel, /) -> FittedSeas:
        """Arena's storm model, fitted by the method `published` or `weighted`."""
        storms = self.storms(Remarks(), settings)
        with_resamples = self.bootstraps_checks or method == settings.model
        return fit_seas(storms, settings, FIT_METHODS[method], remarks, with_resamples=with_resamples)

    @_once
    def peak_models(self, remarks: Remarks, settings: StormDefinition, /) -> list[PeakModel | None]:
        """The `peaks` model; None for a replicate that has none."""
        storms = self.storms(Remarks(), settings)
        try:
            return fit_peak_models(storms)
        except NoFitError as error:
            remarks.warn(NO_STORM_MODEL, cause=error)
            return [None] * storms.bootstrap.replicates

    def storm_models(self, remarks: Remarks, method: str, settings: StormModel) -> Sequence[DurationModel | None]:
        """The storm model by `peaks`, `published` or `weighted`; None for a replicate that has none."""
        if method == "peaks":
            return self.peak_models(remarks, settings)
        storms = self.storms(Remarks(), settings)
        seas = self.equivalent_seas(remarks, method, settings).seas
        return [ArenaModel(sea, storms.weights.hours, storms.h_crit) if sea else None for sea in seas]

    @_once
    def pareto_models(
        self, remarks: Remarks, threshold: float, settings: StormDefinition, /
    ) -> list[ParetoModel | None]:
        """The Pareto distribution of the peaks above `threshold` (m); None for a replicate that has none."""
        storms = self.storms(Remarks(), settings)
        try:
            return fit_pareto_models(storms, threshold, with_resamples=self.bootstraps_checks)
        except NoFitError as error:
            remarks.note(NO_PARETO_FIT, cause=error)
            return [None] * storms.bootstrap.replicates

    @_once
    def shutdown(self, remarks: Remarks, height: float, restart_hours: float, /) -> tuple[Ints, Floats]:
        """The wave samples at which a machine stops above `height` (m), and the share of each that it stands still.

        With a height of NaN it never stops.
        """
        series = self.sample(remarks, HS).series
        stops, still_hours = shutdowns(series.values, series.times, height, restart_hours)
        return stops, still_hours / series.hours

    @_once
    def availability(self, remarks: Remarks, settings: Repairs, /) -> Floats:
        """The share of each wave sample in which a machine is not waiting for a repair."""
        return find_availability(self.sample(remarks, HS), settings, remarks)
