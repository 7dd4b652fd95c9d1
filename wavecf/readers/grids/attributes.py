"""A variable's attributes as text, and the packing that they declare."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from wavecf.models.arrays import Floats, Mask
from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.provider import UNKNOWN, Provider
from wavecf.records.name_words import convention_in, is_magnetic

if TYPE_CHECKING:
    import xarray as xr

_DEFAULT_FILLS = {"i2": -32767, "i4": -2147483647, "u2": 65535, "u4": 4294967295}
"""What netCDF writes where a variable of whole numbers was never given a value."""
_CONVENTIONS_OF_SWAN = {"cartesian": "cartesian", "nautical": "from"}


def as_text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def text_attribute(attrs: Mapping[Any, Any], name: str) -> str:
    return as_text(attrs.get(name, "")).strip()


@dataclass(frozen=True)
class Packing:
    """How stored numbers become values, by CF's rules.

    xarray's decoding does not serve, since it ignores the valid range and would unpack a whole tile at once.
    """

    scale: float | Floats = 1.0
    offset: float | Floats = 0.0
    """Each is one number; or, where files were joined, a column with one for each time."""
    fills: tuple[float, ...] = ()
    is_unsigned: bool = False
    """Whether numbers without a sign are stored in a type that has one, as netCDF-3 must."""
    valid: tuple[float, float] = (-math.inf, math.inf)
    """The least and the greatest valid value, unpacked."""

    @classmethod
    def of(cls, variable: xr.Variable, provider: Provider = UNKNOWN) -> Packing:
        attrs = variable.attrs
        fills = [float(fill) for name in ("_FillValue", "missing_value") for fill in np.ravel(attrs.get(name, []))]
        is_unsigned = variable.dtype.kind == "i" and text_attribute(attrs, "_Unsigned").lower() == "true"
        type_code = variable.dtype.str[1:]
        if "_FillValue" not in attrs and type_code in _DEFAULT_FILLS:
            fills.append(_DEFAULT_FILLS[type_code])
        scale, offset = _decimal(attrs.get("scale_factor", 1)), _decimal(attrs.get("add_offset", 0))
        if provider.in_datasets.divides_by_scale:
            scale = 1 / scale
        valid = _valid_range(variable, scale, offset, is_unsigned=is_unsigned)
        return cls(scale, offset, tuple(dict.fromkeys([*fills, *provider.missing])), is_unsigned, valid)

    def unpack(self, raw: np.ndarray) -> Floats:
        """The values are rounded, so that a 3.1 stored in 32 bits stays 3.1."""
        return np.round(self.unrounded(raw), 6)

    def unrounded(self, raw: np.ndarray) -> Floats:
        values = raw.astype(np.float64)
        missing = ~(np.abs(values) < 1e19)
        if self.is_unsigned:
            values[values < 0] += 256.0**raw.dtype.itemsize
        for fill in self.fills:
            missing |= raw == (raw.dtype.type(fill) if raw.dtype.kind == "f" else fill)
            if self.is_unsigned:
                missing |= values == fill
        values[missing] = np.nan
        return values * self.scale + self.offset

    def is_outside(self, values: Floats) -> Mask:
        """Which of the unpacked values the file declares to be invalid."""
        return (values < self.valid[0] - 2e-6) | (values > self.valid[1] + 2e-6)


def _valid_range(variable: xr.Variable, scale: float, offset: float, *, is_unsigned: bool) -> tuple[float, float]:
    """CF gives the bounds as stored numbers. A bound with decimals on a variable of whole numbers is a value."""
    attrs, stored_kind = variable.attrs, variable.dtype.kind
    if "scale_factor" in variable.encoding:  # xarray has unpacked the values, and left the bounds as they were
        scale, offset = _decimal(variable.encoding["scale_factor"]), _decimal(variable.encoding.get("add_offset", 0))
        stored_kind = np.dtype(variable.encoding.get("dtype", variable.dtype)).kind
    stated = np.ravel(attrs.get("valid_range", []))
    given = list(stated) if len(stated) == 2 else [attrs.get("valid_min"), attrs.get("valid_max")]
    bounds = []
    for bound, unbounded in zip(given, (-math.inf, math.inf), strict=True):
        kind = np.asarray(bound).dtype.kind
        if kind not in "fiu":
            bounds.append(unbounded * scale)
        elif kind == "f" and stored_kind != "f":
            bounds.append(_decimal(bound))
        else:
            number = _decimal(bound)
            if is_unsigned and number < 0:
                number += 256.0**variable.dtype.itemsize
            bounds.append(number * scale + offset)
    return min(bounds), max(bounds)


def time_statistic(attrs: Mapping[Any, Any]) -> str | None:
    """The statistic over time that a variable declares itself to be, such as `mean` or `maximum`."""
    grib_names = {"avg": "mean", "max": "maximum", "min": "minimum"}
    methods = re.sub(r"\(.*?\)", "", text_attribute(attrs, "cell_methods").lower())
    over_time = re.findall(r"time\w*: *(?:\w+: *)*(\w+)", methods) or [
        grib_names.get(text_attribute(attrs, "GRIB_stepType"), "point")
    ]
    statistics = [method for method in over_time if method != "point"]
    return next((method for method in statistics if method != "mean"), "mean") if statistics else None


def _decimal(attribute: Any) -> float:
    """An attribute's number by its shortest decimal, so that a 0.01 stored in 32 bits stays 0.01."""
    return float(str(np.ravel(attribute)[0]))


def heading_of(dataset: xr.Dataset, name: str) -> Heading:
    """SWAN states its convention of directions for the whole file, and that holds whatever the standard names say."""
    attrs = dataset.variables[name].attrs
    standard_name, long_name = text_attribute(attrs, "standard_name"), text_attribute(attrs, "long_name")
    of_file = _CONVENTIONS_OF_SWAN.get(text_attribute(dataset.attrs, "Directional_convention").lower())
    return Heading(
        name,
        unit=text_attribute(attrs, "units"),
        standard_name="" if standard_name == "unknown" else standard_name,
        long_name=long_name,
        convention=of_file or convention_in(standard_name) or convention_in(long_name),
        is_magnetic=not of_file and any(is_magnetic(f"{key} {as_text(value)}") for key, value in attrs.items()),
        statistic=time_statistic(attrs),
    )
