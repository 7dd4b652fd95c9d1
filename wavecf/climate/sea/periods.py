"""Gives each wave sample a period, from the best that it has, and says where the periods came from."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.screening.screened import ScreenedSeries, like_the_last
from wavecf.climate.sea.period_sources import (
    SHORT_NAMES,
    Candidate,
    period_candidates,
    recorded_periods,
    tell_of_spikes,
)
from wavecf.climate.weighting.weights import Weights
from wavecf.constants import NEGLIGIBLE
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask, mean, totals
from wavecf.models.quality import peak_period_spikes, too_steep
from wavecf.records.name_words import name_words
from wavecf.records.quantities import (
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    OTHER,
    PEAK_PERIOD,
    Quantity,
    direction_rank,
    may_be_a_period,
)
from wavecf.records.record import Record, Series
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.record import MEAN_PERIOD_AS_TE, PERIOD_SHARE, PERIODS_USED, UNREAD_PERIOD, USUAL_PERIOD_RATIO
from wavecf.remarks.remark import Remarks
from wavecf.settings.constants import PeakRatio
from wavecf.wording import Phrase, alternatives, option_phrase

AXES = {"te": ENERGY_PERIOD, "tp": PEAK_PERIOD, "tz": MEAN_PERIOD}
"""The periods that a power matrix or a contour can have."""
_ONLY = {"te": ENERGY_PERIOD, "dpd": PEAK_PERIOD, "apd": MEAN_PERIOD}
"""The choices of `--period`, besides `auto`."""
_NO_SOURCE = -1
_YIELD_ERRORS = {1: 0.07, 2: 0.03}
"""By the number of other periods that a period is estimated from."""


class NoPeriodError(DataError):
    """The record has none of the periods that were asked for."""


@dataclass(frozen=True)
class PeriodSource:
    """The recorded periods that some samples' period came from, and the factor on them."""

    kinds: tuple[Quantity, ...]
    factor: float

    @property
    def is_scaled(self) -> bool:
        return self.factor != 1

    @property
    def label(self) -> str:
        names = " and ".join(SHORT_NAMES[kind] for kind in self.kinds)
        return f"{self.factor:.2f} × {names}" if self.is_scaled else names


@dataclass(frozen=True, eq=False)
class Periods:
    """One kind of period (s) at each wave sample: its own column where that has a value, else another one scaled."""

    values: Floats
    sources: list[PeriodSource]
    source_of_sample: Ints
    """An index into `sources`; −1 where there is no period."""
    screened: ScreenedSeries
    """The heights that they belong to."""

    @cached_property
    def known(self) -> Mask:
        """Which samples have a period."""
        return self.source_of_sample > _NO_SOURCE

    @cached_property
    def _retimed(self) -> tuple[Ints, Series]:
        """The wave samples that have a period, and their own series, with time weights from the steps between them.

        A calm stays if the last sea before it had a period, or else years without periods would leave only their calms.
        """
        series, record = self.screened.series, self.screened.record
        at = np.flatnonzero(like_the_last(self.known, self.known | (series.values > 0)))
        if len(at) == len(series):
            return at, series
        values, iced = np.full(len(record.seconds), np.nan), np.zeros(len(record.seconds), dtype=bool)
        values[series.rows[at]], iced[series.rows[at]] = series.values[at], series.iced[at]
        return at, record.series(values, self.screened.selection.max_gap, iced)

    @cached_property
    def weights(self) -> Weights:
        """The wave samples that count in any figure that needs a period."""
        of_heights = self.screened.weights
        if self.known.all():
            return of_heights
        at, series = self._retimed
        return Weights.of(at, series.times, series.iced, of_heights.selected, of_heights.extension_error)

    def filled(self, period: Floats) -> Floats:
        """A period at each wave sample, with the record's mean where there is none.

        Of the samples that are filled, only the calms have any weight.
        """
        if self.known.all():
            return period
        at, series = self._retimed
        is_known = self.known[at]
        return np.where(self.known, period, mean(period[at][is_known], series.hours[is_known]))

    def taken_from(self, is_wanted: Callable[[PeriodSource], bool]) -> Mask:
        """Which samples have their period from a source that `is_wanted`."""
        wanted = [is_wanted(source) for source in self.sources]
        if all(wanted):
            return self.known
        return np.array([*wanted, False])[self.source_of_sample]

    @cached_property
    def shares(self) -> dict[str, float]:
        """The share of the time that each source gave, by its label. A calm needs no period, and `none` has none."""
        labels = [*(source.label for source in self.sources), "calm", "none"]
        if len(self.sources) == 1 and self.known.all():
            return {labels[0]: 1.0}
        without_period = np.where(self.screened.series.values > 0, labels.index("none"), labels.index("calm"))
        label_of_sample = np.where(self.known, self.source_of_sample, without_period)
        shares = totals(label_of_sample, self.screened.counted_hours, len(labels)) / self.screened.counted_hours.sum()
        return {label: share for label, share in zip(labels, shares.tolist(), strict=True) if share}

    def yield_error(self, kind: Quantity) -> float:
        """The uncertainty that estimating this `kind` of period puts in a yield, weighted by each sample's energy."""
        by_source = [0.0 if source.kinds == (kind,) else _YIELD_ERRORS[len(source.kinds)] for source in self.sources]
        if not any(by_source):
            return 0.0
        energy = (self.screened.counted_hours * self.screened.series.values**2)[self.known]
        return mean(np.array(by_source)[self.source_of_sample[self.known]], energy) if energy.any() else 0.0

    @cached_property
    def _estimated_share(self) -> float:
        is_as_recorded = self.taken_from(lambda source: len(source.kinds) == 1 and not source.is_scaled)
        is_estimated = ~is_as_recorded & (self.screened.series.values > 0)
        return self.screened.share_of_time_or_energy(is_estimated) if is_estimated.any() else 0.0

    def note_shares(self, remarks: Remarks) -> None:
        """Says where the periods came from. That is minor if each is the recorded one as it stands."""
        shown = {label: share for label, share in self.shares.items() if share >= NEGLIGIBLE}
        remarks.minor_or_note(
            PERIODS_USED,
            effect=self._estimated_share,
            shares=[Phrase(PERIOD_SHARE, period=name, share=shown[name]) for name in shown],
        )


@cached
def wave_periods(climate: Climate, target: Quantity, only: str, settings: PeakRatio, remarks: Remarks, /) -> Periods:
    """The `target` period (energy, peak or mean) of each wave sample. `only` is `--period`."""
    screened = climate.screened(HS, remarks)
    recorded = recorded_periods(screened, remarks)
    from_both = only == "auto" and settings.peak_ratio is None
    candidates = period_candidates(screened.series, recorded, settings.te_over_tp, remarks, from_both=from_both)
    wanted = candidates[(target,)]
    if only == "auto":
        chosen = [wanted, *(candidate for candidate in candidates.values() if candidate is not wanted)]
    elif only == "apd":  # taken as it stands
        chosen = [Candidate((MEAN_PERIOD,), candidates[(MEAN_PERIOD,)].values, wanted.te_ratio)]
    else:
        chosen = [candidates[(_ONLY[only],)]]
    periods = _filled(screened, [each for each in chosen if each.kinds[0] in recorded], wanted, remarks)

    if not periods.sources or not len(periods.weights):
        raise _no_period_error(screened.record, only)
    if PEAK_PERIOD in recorded:
        spikes = peak_period_spikes(recorded[PEAK_PERIOD])
        if spikes.any():
            spikes &= screened.is_counted & periods.taken_from(lambda source: PEAK_PERIOD in source.kinds)
        if spikes.any():
            tell_of_spikes(screened, spikes, periods.values, remarks)
    if list(recorded) == [PEAK_PERIOD] and target is ENERGY_PERIOD:
        unread = list(filter(may_be_a_period, _possible_periods(screened.record)))
        if unread:
            remarks.note(UNREAD_PERIOD, columns=_quoted(unread), choices=_period_choices(unread[0]))
    if only == "apd":
        remarks.warn(MEAN_PERIOD_AS_TE)
    if settings.peak_ratio and periods.sources == [PeriodSource((target,), 1.0)]:
        why = f"where every period used is the record's own {SHORT_NAMES[target]}"
        remarks.warn(NO_EFFECT, option=option_phrase("--peak-ratio"), why=why)
    return periods


def energy_periods(climate: Climate) -> Floats:
    """Te (s) at each wave sample by the usual relations; NaN where there is none, and under ice."""
    series = climate.screened(HS, Remarks()).series
    try:
        return series.in_open_water(wave_periods(climate, ENERGY_PERIOD, "auto", PeakRatio(), Remarks()).values)
    except NoPeriodError:
        return np.full(len(series), np.nan)


def _filled(screened: ScreenedSeries, candidates: Sequence[Candidate], wanted: Candidate, remarks: Remarks) -> Periods:
    """Each sample takes the first candidate that it has, scaled to the `wanted` kind."""
    series = screened.series
    values = np.full(len(series), np.nan)
    source_of_sample = np.full(len(series), _NO_SOURCE)
    sources: list[PeriodSource] = []
    for candidate in candidates:
        fills = np.isnan(values) & ~np.isnan(candidate.values)
        if not fills.any():
            continue
        source = PeriodSource(candidate.kinds, candidate.te_ratio / wanted.te_ratio)
        np.multiply(candidate.values, source.factor, out=values, where=fills)
        source_of_sample[fills] = len(sources)
        sources.append(source)
        if source.is_scaled and (candidate.ratio_is_assumed or wanted.ratio_is_assumed):
            if mean(fills, screened.counted_hours) > 0.05:
                remarks.warn(USUAL_PERIOD_RATIO, period=source.label)
            else:
                remarks.minor_or_note(
                    USUAL_PERIOD_RATIO, effect=screened.share_of_time_or_energy(fills), period=source.label
                )
    return Periods(values, sources, source_of_sample, screened)


def _no_period_error(record: Record, only: str) -> NoPeriodError:
    asked = "wave period" if only == "auto" else Phrase("period for {--period:{only}}", only=only)
    statement = Phrase("the record has no {asked}; it has {contents}", asked=asked, contents=record.contents())
    possible = _possible_periods(record)
    named = list(filter(may_be_a_period, possible))
    if not possible:
        return NoPeriodError(statement)
    statement = Phrase("{statement}; {columns} might be one", statement=statement, columns=_quoted(named or possible))
    if not named:  # by its values alone, it may as well be a temperature
        return NoPeriodError(statement, Phrase("if so, say which kind it is with {--column}"))
    assert UNREAD_PERIOD.advice
    return NoPeriodError(statement, Phrase(UNREAD_PERIOD.advice, choices=_period_choices(named[0])))


def _possible_periods(record: Record) -> list[str]:
    """The files' names for the kept columns that could be a period (s) of its waves, if no other has that name."""
    spelling = {column.read_as: column.column for column in record.columns}
    uses = Counter(spelling.values())
    names = []
    for column in record.names:
        name = spelling.get(column, column)
        if not column.startswith(OTHER) or direction_rank(column) is not None or uses[name] > 1:
            continue
        values = record.column(column)
        is_often_steep = too_steep(record.column(HS.column), values).sum() > 0.05 * (values > 0).sum()
        values = values[values > 0]
        if len(values) and 2 <= np.median(values) <= 20 and np.quantile(values, 0.9) <= 30 and not is_often_steep:
            names.append(name)
    return names


def _quoted(names: Sequence[str]) -> str:
    return " or ".join(map(repr, names[:5]))


def _period_choices(name: str) -> Phrase:
    """The options that take a column for each kind of period, the likeliest first."""
    roles = ("tz", "tm01", "te") if "mean" in name_words(name).concepts else ("te", "tp", "tz", "tm01")
    return alternatives([option_phrase("--column", f"{role}={name}") for role in roles])
