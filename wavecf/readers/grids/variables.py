"""Which of a dataset's variables holds each quantity, and how its values become SI units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wavecf.models.arrays import Floats, ratio
from wavecf.models.directions import coming_from
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.names import NameMatch, Vocabulary
from wavecf.readers.columns.providers import Provider
from wavecf.readers.columns.spelling import squash
from wavecf.readers.columns.standard_names import AT_THE_PEAK, COMPONENTS, STANDARD_NAMES
from wavecf.readers.grids.attributes import Packing, direction_convention, text_attribute, time_statistic
from wavecf.readers.grids.quality import QualityFlag, kept_codes, quality_flags
from wavecf.readers.grids.spectra import is_spectrum
from wavecf.readers.grids.times import standard_name
from wavecf.readers.tables.fields import unknown_unit, with_convention
from wavecf.readers.values.units import in_si_units
from wavecf.records.name_words import is_not_the_sea_state, spaced
from wavecf.records.quantities import (
    ALPHA1,
    ALPHA2,
    BY_COLUMN,
    BY_ROLE,
    CURRENT,
    DIRECTION,
    HERTZ,
    HS,
    R1,
    R2,
    SECONDS,
    SPREADING,
    WIND,
    Quantity,
    direction_rank,
    is_wave_column,
)
from wavecf.records.record import SourceColumn
from wavecf.remarks.reading import NO_SUCH_VARIABLE, OUTSIDE_VALID_RANGE, STATISTIC_CHOSEN, UNIT_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.wording import listed

if TYPE_CHECKING:
    import xarray as xr

SPECTRUM = "spectrum"
_SPREADING_NAMES = {"meanwavedir": ALPHA1, "principalwavedir": ALPHA2, "wavespectrumr1": R1, "wavespectrumr2": R2}
"""NDBC's, beside a spectrum."""
_COMPONENT_NAMES = {("u10", "v10"): WIND, ("uwnd", "vwnd"): WIND, ("ucur", "vcur"): CURRENT}
_NO_ALIAS_RANK = 1000


class _Evidence(IntEnum):
    """What tells a variable's quantity, the surest first."""

    OPTION = 0
    STANDARD_NAME = 1
    NAME = 2
    COMPONENTS = 3


class _Identity(NamedTuple):
    quantity: Quantity
    evidence: _Evidence
    why: str
    alias: NameMatch | None = None
    is_second_best: bool = False
    """Whether it yields to any other: the peak's direction to a mean one, and `hs_max` to `hs`."""


@dataclass(frozen=True)
class DatasetVariable:
    name: str
    column: str
    """The record's, or `SPECTRUM`. Those of `SPREADING` have a value for each band, as that has."""
    packing: Packing
    _: KW_ONLY
    rank: tuple[int, ...] = ()
    """Of two variables for one quantity, the one of lower rank is taken."""
    factor: float = 1.0
    unit: str = ""
    why: str = ""
    reciprocal: bool = False
    """Whether it is a frequency that stands for a period."""
    convention: str | None = None
    """How a direction is counted, if the file or its provider says; see `models.directions.coming_from`."""
    is_time_mean: bool = False
    northward: DatasetVariable | None = None
    """The other component, if this is the eastward one of a velocity."""
    flags: tuple[QualityFlag, ...] = ()

    @property
    def stored_names(self) -> list[str]:
        """The dataset's variables that must be read for it."""
        return [
            self.name,
            *(flag.name for flag in self.flags),
            *(self.northward.stored_names if self.northward else ()),
        ]

    @property
    def described(self) -> SourceColumn:
        why = with_convention(self.why, self.convention)
        name = f"{self.name}, {self.northward.name}" if self.northward else self.name
        return SourceColumn(
            name, self.column, self.unit, why, convention=self.convention, is_time_mean=self.is_time_mean
        )

    def values(self, raw: Mapping[str, np.ndarray], remarks: Remarks) -> Floats:
        """One point's values in SI units, shape (times, levels)."""
        values = self._valid_values(raw, remarks)
        if self.column in SPREADING:
            return values
        if self.northward:
            values = np.hypot(values, self.northward._valid_values(raw, remarks))
        if self.reciprocal:
            values = ratio(1.0, values)
        values = in_si_units(values.ravel(), BY_COLUMN[self.column], self.factor)[0].reshape(values.shape)
        if self.convention not in (None, "from"):
            values = coming_from(values, self.convention)
        return values

    def _valid_values(self, raw: Mapping[str, np.ndarray], remarks: Remarks) -> Floats:
        values = self.packing.unpack(raw[self.name])
        outside = self.packing.is_outside(values)
        if outside.any():
            invalid = values[outside]
            may_be_seas = self.column == HS.column and len(np.unique(invalid[invalid * self.factor < HS.high])) > 3
            remarks.note_or_warn(
                OUTSIDE_VALID_RANGE, serious=may_be_seas, values=len(invalid), variable=self.name, example=invalid[0]
            )
            values[outside] = np.nan
        return values


def find_variables(
    dataset: xr.Dataset, provider: Provider, settings: ReadSettings, remarks: Remarks
) -> dict[str, list[DatasetVariable]]:
    """For each column, the variables that could hold it, the surest first."""
    finder = _Finder(dataset, provider, settings, remarks)
    candidates: dict[str, list[DatasetVariable]] = {}
    for variable in sorted([*finder.single_variables(), *finder.velocities()], key=lambda each: each.rank):
        candidates.setdefault(variable.column, []).append(variable)
    return candidates


class _Finder:
    def __init__(self, dataset: xr.Dataset, provider: Provider, settings: ReadSettings, remarks: Remarks) -> None:
        self._dataset = dataset
        self._provider = provider
        self._remarks = remarks
        self._choices = Choices.of(settings)
        self._kept = kept_codes(dataset, settings.keep)
        names = [str(name) for name in dataset.variables]
        self._vocabulary = Vocabulary(names, provider)
        self._chosen: dict[str, Quantity] = {}
        for role, index in self._choices.columns_in(names).items():
            if index is None:
                remarks.warn(NO_SUCH_VARIABLE, role=role, names=listed(names))
            elif role in BY_ROLE:
                self._chosen[names[index]] = BY_ROLE[role]
        self._names = [
            name
            for name in names
            if dataset[name].dtype.kind in "fiu" and dataset[name].ndim and name not in dataset.dims
        ]

    def single_variables(self) -> Iterator[DatasetVariable]:
        for name in self._names:
            variable = self._dataset.variables[name]
            if is_spectrum(name, variable):
                yield self._spectrum(name)
            elif any("freq" in str(dim).lower() for dim in variable.dims):
                if squash(name) in _SPREADING_NAMES:
                    yield DatasetVariable(name, _SPREADING_NAMES[squash(name)], Packing.of(variable), why="NDBC's name")
            else:
                identity = self._identify(name)
                found = self._variable(name, identity) if identity else None
                if found:
                    yield found

    def velocities(self) -> Iterator[DatasetVariable]:
        """The speeds that pairs of components give."""
        by_standard_name = {standard_name(self._dataset, name): name for name in reversed(self._names)}
        for pairs, names in ((_COMPONENT_NAMES, {name: name for name in self._names}), (COMPONENTS, by_standard_name)):
            for pair, quantity in pairs.items():
                if all(word in names for word in pair):
                    identity = _Identity(quantity, _Evidence.COMPONENTS, "the speed of these components")
                    eastward, northward = (self._variable(names[word], identity) for word in pair)
                    if eastward and northward:
                        yield replace(eastward, northward=northward)

    def _spectrum(self, name: str) -> DatasetVariable:
        variable = self._dataset.variables[name]
        packing = Packing.of(variable)
        if self._provider.false_spectral_range or "log10" in text_attribute(variable.attrs, "units"):
            packing = replace(packing, valid=Packing().valid)
        flags = quality_flags(self._dataset, name, self._provider, self._kept, of_waves=True)
        rank = (_Evidence.STANDARD_NAME, -variable.ndim)  # a directional one tells more
        return DatasetVariable(name, SPECTRUM, packing, rank=rank, unit="m²/Hz", why="its standard name", flags=flags)

    def _identify(self, name: str) -> _Identity | None:
        """What a variable holds: by the user's option, its standard name, its provider's usage, or its own name."""
        attrs, provider = self._dataset.variables[name].attrs, self._provider
        standard, alias = text_attribute(attrs, "standard_name"), self._vocabulary.match(name)
        if name in self._chosen:
            return _Identity(self._chosen[name], _Evidence.OPTION, "--column", alias)
        if time_statistic(attrs) not in (None, "mean") or (
            provider.partitions and re.fullmatch(provider.partitions, name)
        ):
            return None
        if name in provider.whole_sea and alias:
            return _Identity(alias.quantity, _Evidence.STANDARD_NAME, f"its name in {provider.name}'s files", alias)
        if standard in STANDARD_NAMES:
            quantity = STANDARD_NAMES[standard]
            is_peak_direction = quantity is DIRECTION and standard.endswith(AT_THE_PEAK)
            is_statistic = bool(re.search(r"\b(max|min|std|err|error)\b", spaced(name)))
            its_alias = alias if alias and alias.quantity is quantity else None
            why = "its standard name"
            return _Identity(quantity, _Evidence.STANDARD_NAME, why, its_alias, is_peak_direction or is_statistic)
        is_undeclared = standard in ("", "unknown")
        if is_not_the_sea_state(text_attribute(attrs, "long_name") if is_undeclared else standard):
            return None
        may_be_of_waves = is_undeclared or "wave" in standard
        if alias and alias.quantity.role and (alias.quantity is not DIRECTION or may_be_of_waves):
            why = f"its name in {provider.name}'s files" if squash(name) in provider.names else "its name"
            return _Identity(alias.quantity, _Evidence.NAME, why, alias)
        as_direction = direction_rank(name)
        if as_direction is not None and may_be_of_waves:
            named = NameMatch(DIRECTION, _NO_ALIAS_RANK + as_direction)
            return _Identity(DIRECTION, _Evidence.NAME, "its name", named, is_second_best=as_direction > 0)
        return None

    def _variable(self, name: str, identity: _Identity) -> DatasetVariable | None:
        """None if its unit shows that it is something else, as ERA5's `tp` is rain."""
        variable, quantity, alias = self._dataset.variables[name], identity.quantity, identity.alias
        is_chosen = identity.evidence is _Evidence.OPTION
        typed_unit = self._choices.unit(quantity.role, name) if is_chosen and quantity.role else None
        unit = typed_unit or text_attribute(variable.attrs, "units")
        squashed = squash(unit) or (alias.unit if alias else "")
        reciprocal = quantity.units is SECONDS and squashed in HERTZ
        if squashed and not reciprocal and squashed not in quantity.units:
            if quantity is HS or is_chosen:
                raise unknown_unit(unit, name, quantity)
            return None
        if not squashed and quantity is HS:
            self._remarks.note(UNIT_ASSUMED, column=name, unit="metres")
        statistic = time_statistic(variable.attrs)
        if statistic not in (None, "mean"):
            if not is_chosen:
                return None
            self._remarks.warn(STATISTIC_CHOSEN, variable=name, statistic=statistic, quantity=quantity.words)
        is_time_mean = statistic == "mean"
        alias_rank = alias.rank if alias else _NO_ALIAS_RANK
        of_waves = is_wave_column(quantity.column)
        return DatasetVariable(
            name,
            quantity.column,
            Packing.of(variable, self._provider),
            rank=(not is_chosen, identity.is_second_best, identity.evidence, is_time_mean, alias_rank),
            factor=quantity.units.get(squashed, 1.0),
            unit=unit,
            why=identity.why,
            reciprocal=reciprocal,
            convention=direction_convention(self._dataset, name, self._provider) if quantity is DIRECTION else None,
            is_time_mean=is_time_mean,
            flags=quality_flags(self._dataset, name, self._provider, self._kept, of_waves=of_waves),
        )
