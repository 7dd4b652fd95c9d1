"""A dataset's variables as they are read: those that `ColumnRule` knows, and its spectra."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.identity import ColumnRule, Identity
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import squash
from wavecf.readers.columns.standard_names import COMPONENTS
from wavecf.readers.grids.attributes import Packing, heading_of, text_attribute
from wavecf.readers.grids.quality import QualityFlag, kept_codes, quality_flags
from wavecf.readers.grids.spectrum_names import (
    frequency_dims,
    is_declared_spectrum,
    is_named_as_spectrum,
    may_be_a_spectrum,
)
from wavecf.readers.values.conversion import as_quantity, with_blanks_filled
from wavecf.records.quantities import (
    CURRENT,
    HS,
    PERIODS,
    SPREADING,
    WIND,
    subject_of,
)
from wavecf.records.record import SourceColumn
from wavecf.remarks.reading import NO_SUCH_VARIABLE, OUTSIDE_VALID_RANGE, STATISTIC_CHOSEN
from wavecf.remarks.remark import Remarks
from wavecf.remarks.subjects import Subject
from wavecf.settings.reading import ReadSettings
from wavecf.wording import listed

if TYPE_CHECKING:
    import xarray as xr

SPECTRUM = "spectrum"
_SPREADING_NAMES = {
    **dict(zip(("meanwavedir", "principalwavedir", "wavespectrumr1", "wavespectrumr2"), SPREADING, strict=True)),
    **dict(zip(("alpha1", "alpha2", "r1", "r2"), SPREADING, strict=True)),
}
"""NDBC's, beside a spectrum."""
_COMPONENT_NAMES = {("u10", "v10"): WIND, ("uwnd", "vwnd"): WIND, ("ucur", "vcur"): CURRENT}


@dataclass(frozen=True)
class DatasetVariable:
    name: str
    column: str
    """The record's, or `SPECTRUM`. Those of `SPREADING` have a value for each band, as that has."""
    packing: Packing
    _: KW_ONLY
    identity: Identity | None = None
    """None for a variable with a value for each band."""
    northward: DatasetVariable | None = None
    """The other component, if this is the eastward one of a velocity."""
    substitute: DatasetVariable | None = None
    """The variable that gives the values that this one lacks."""
    flags: tuple[QualityFlag, ...] = ()

    @property
    def stored_names(self) -> list[str]:
        """The dataset's variables that must be read for it."""
        others = [other.name for other in (self.northward, self.substitute) if other]
        return [self.name, *(flag.name for flag in self.flags), *others]

    @property
    def factor(self) -> float:
        return self.identity.unit.factor if self.identity else 1.0

    @property
    def subject(self) -> Subject:
        return Subject.ALL if self.column == SPECTRUM else subject_of(self.column)

    @property
    def described(self) -> SourceColumn:
        if self.identity and self.northward:
            return replace(self.identity.described, column=f"{self.name}, {self.northward.name}")
        if self.identity:
            return self.identity.described
        if self.column == SPECTRUM:
            return SourceColumn(self.name, SPECTRUM, "m²/Hz", "its name")
        return SourceColumn(self.name, self.column, "", "NDBC's name")

    def values(self, raw: Mapping[str, np.ndarray], remarks: Remarks) -> Floats:
        """One point's values in SI units, shape (times, levels)."""
        values = self._valid_values(raw, remarks)
        if self.identity is None:
            return values
        if self.northward:
            values = np.hypot(values, self.northward._valid_values(raw, remarks))
        values = as_quantity(values.ravel(), self.identity)[0].reshape(values.shape)
        if self.substitute and self.substitute.identity:
            substitutes = self.substitute.values(raw, remarks)
            values = with_blanks_filled(values, substitutes, self.identity, self.substitute.identity, remarks)
        return values

    def _valid_values(self, raw: Mapping[str, np.ndarray], remarks: Remarks) -> Floats:
        values = self.packing.unpack(raw[self.name])
        outside = self.packing.is_outside(values)
        if outside.any():
            invalid = values[outside]
            may_be_seas = self.column == HS.column and len(np.unique(invalid[invalid * self.factor < HS.high])) > 3
            remarks.about(self.subject).note_or_warn(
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
    singles = list(finder.single_variables())
    has_period = any(each.identity and each.identity.quantity in PERIODS for each in singles)
    for variable in (*singles, *finder.banded_variables(has_period=has_period), *finder.velocities()):
        candidates.setdefault(variable.column, []).append(variable)
    return candidates


class _Finder:
    def __init__(self, dataset: xr.Dataset, provider: Provider, settings: ReadSettings, remarks: Remarks) -> None:
        self._dataset = dataset
        self._provider = provider
        self._remarks = remarks
        self._kept = kept_codes(dataset, settings.keep)
        names = [str(name) for name in dataset.variables]
        self._headings = [heading_of(dataset, name) for name in names]
        self._rule = ColumnRule(self._headings, provider, Choices.of(settings))
        for role, place in self._rule.chosen.items():
            if place is None:
                remarks.warn(NO_SUCH_VARIABLE, role=role, names=listed(names))
        self._frequency_dims = frequency_dims(dataset)
        self._numeric = {
            str(name): variable
            for name, variable in dataset.variables.items()
            if variable.dtype.kind in "fiu" and variable.ndim and name not in dataset.dims
        }

    def single_variables(self) -> Iterator[DatasetVariable]:
        """Only those that `--column` has a role for, since each costs memory at every point of a map."""
        for quantity, rivals in self._rule.candidates().items():
            if not quantity.role:
                continue
            for identity in rivals:
                if identity.name in self._numeric and not self._has_bands(identity.name):
                    variable = self._variable(identity)
                    if variable:
                        yield variable

    def banded_variables(self, *, has_period: bool) -> Iterator[DatasetVariable]:
        """The spectra, a directional one first since it tells more; and NDBC's spreading.

        A spectrum that only its words tell is taken if it alone is named so, and the file has no period otherwise.
        """
        banded = [name for name in self._numeric if self._has_bands(name)]
        banded.sort(key=lambda name: -self._numeric[name].ndim)
        spectra = [name for name in banded if is_declared_spectrum(name, self._numeric[name])]
        chosen = self._rule.chosen.get(SPECTRUM)
        if chosen is not None:
            spectra = [name for name in self._numeric if name == self._headings[chosen].name]
        elif not spectra and not has_period:
            possible = [name for name in banded if may_be_a_spectrum(name, self._numeric[name])]
            named = [name for name in possible if is_named_as_spectrum(name, self._numeric[name])]
            spectra = named if len(named) == 1 else []
        yield from map(self._spectrum, spectra)
        for name in banded:
            if name not in spectra and squash(name) in _SPREADING_NAMES:
                yield DatasetVariable(name, _SPREADING_NAMES[squash(name)], Packing.of(self._numeric[name]))

    def velocities(self) -> Iterator[DatasetVariable]:
        """The speeds that pairs of components give, unless `--column` names one."""
        numeric = [(place, each) for place, each in enumerate(self._headings) if each.name in self._numeric]
        by_name = {each.name: place for place, each in numeric}
        by_standard_name = {each.standard_name: place for place, each in reversed(numeric)}
        for pairs, places in ((_COMPONENT_NAMES, by_name), (COMPONENTS, by_standard_name)):
            for pair, quantity in pairs.items():
                if all(word in places for word in pair) and not self._rule.is_chosen(quantity):
                    components = (self._rule.component(places[word], quantity) for word in pair)
                    eastward, northward = map(self._variable, components)
                    if eastward and northward:
                        yield replace(eastward, northward=northward)

    def _has_bands(self, name: str) -> bool:
        variable = self._numeric[name]
        return is_declared_spectrum(name, variable) or not self._frequency_dims.isdisjoint(variable.dims)

    def _spectrum(self, name: str) -> DatasetVariable:
        variable = self._numeric[name]
        packing = Packing.of(variable)
        if self._provider.in_datasets.false_spectral_range or "log10" in text_attribute(variable.attrs, "units"):
            packing = replace(packing, valid=Packing().valid)
        flags = quality_flags(self._dataset, name, HS.column, self._provider, self._kept)
        return DatasetVariable(name, SPECTRUM, packing, flags=flags)

    def _variable(self, identity: Identity) -> DatasetVariable | None:
        """None if its unit shows that it is something else, as ERA5's `tp` is rain; or if it is a statistic."""
        name, quantity = identity.name, identity.quantity
        if identity.unit.strange:
            if quantity is HS or identity.is_chosen:
                raise identity.strange_unit_error()
            identity.tell_that_it_is_unread(self._remarks)
            return None
        statistic = self._headings[identity.place].statistic
        if statistic not in (None, "mean"):
            if not identity.is_chosen:
                return None
            self._remarks.about(quantity.subject).warn(
                STATISTIC_CHOSEN, variable=name, statistic=statistic, quantity=quantity.words
            )
        packing = Packing.of(self._numeric[name], self._provider)
        flags = quality_flags(self._dataset, name, quantity.column, self._provider, self._kept)
        return DatasetVariable(name, quantity.column, packing, identity=identity, flags=flags)
