"""Which of a dataset's variables are spectra of the waves."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from wavecf.readers.columns.spelling import squash
from wavecf.readers.columns.standard_names import SPECTRUM_NAME
from wavecf.readers.grids.attributes import text_attribute
from wavecf.records.name_words import is_not_the_sea_state, spaced

if TYPE_CHECKING:
    import xarray as xr

ECMWF_SPECTRUM = "d2fd"
_SPECTRUM_NAMES = ("spectral_wave_density", "ef", "efth", ECMWF_SPECTRUM)
_SPECTRUM_WORDS = re.compile(
    r"\b(spec|spectrum|spectra|psd|energy|variance)\b|(spectral|wave|power) density|^[se] ?f?$"
)
_OTHER_WORDS = re.compile(
    r"\b(mean dir\w*|principal|uncorrected|raw|cross|co|quad\w*|accel\w*|slope|veloc\w*|pressure|wind|flux|source"
    r"|moment|coefficient|width|check|qc|flag|[ab][12]|r[12]|alpha\d?)\b"
)
_VARIANCE_UNIT = re.compile(r"(log10)?(c?m|met(er|re)s?)(2|m|squared?)")


def frequency_dims(dataset: xr.Dataset) -> set[str]:
    """The dimensions that are named for a frequency, or whose axis is."""
    dims = {str(dim) for dim in dataset.dims if "freq" in str(dim).lower()}
    for name, axis in dataset.variables.items():
        if axis.dims == (name,):
            described = " ".join(text_attribute(axis.attrs, key) for key in ("standard_name", "long_name", "units"))
            if name in ("f", "omega") or re.search(r"(?i)frequency|\b(hz|hertz)$", described):
                dims.add(str(name))
    return dims


def is_declared_spectrum(name: str, variable: xr.Variable) -> bool:
    """By its standard name, or by a name that only spectra have."""
    is_named = name in _SPECTRUM_NAMES and variable.ndim > 1
    return is_named or bool(SPECTRUM_NAME.fullmatch(text_attribute(variable.attrs, "standard_name")))


def may_be_a_spectrum(name: str, variable: xr.Variable) -> bool:
    """For a variable along frequencies: whether any unit is a variance's, and no word says otherwise."""
    unit = squash(text_attribute(variable.attrs, "units"))
    words = " ".join(_words(name, variable))
    is_other = _OTHER_WORDS.search(words) or is_not_the_sea_state(words)
    return variable.ndim > 1 and not is_other and (not unit or bool(_VARIANCE_UNIT.match(unit)))


def is_named_as_spectrum(name: str, variable: xr.Variable) -> bool:
    return any(map(_SPECTRUM_WORDS.search, _words(name, variable)))


def _words(name: str, variable: xr.Variable) -> list[str]:
    described = (text_attribute(variable.attrs, key) for key in ("long_name", "standard_name"))
    return [spaced(each) for each in (name, *described)]
