"""The quality flags that judge a dataset's variable."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Mask
from wavecf.readers.columns.choices import column_named
from wavecf.readers.columns.provider import Provider
from wavecf.readers.grids.attributes import Packing, text_attribute
from wavecf.readers.grids.times import time_variable
from wavecf.records.name_words import spaced
from wavecf.records.quantities import is_wave_column
from wavecf.wording import Phrase, listed

if TYPE_CHECKING:
    import xarray as xr


_FLAG_NAME = re.compile(r"(wave_?)?(qc|flags?|quality|status)(_?(flags?|control|code))?", re.IGNORECASE)


class _Verdict(Enum):
    GOOD = auto()
    UNCHECKED = auto()
    DOUBTFUL = auto()
    BAD = auto()


_WORDS = {
    _Verdict.UNCHECKED: r"\b(no qc|not? (evaluated|checked|tested|assessed|applied|performed)|un(checked|known))",
    _Verdict.BAD: r"\b(bad|fail\w*|missing|erroneous|invalid|outside|out of|not|non)\b",
    _Verdict.DOUBTFUL: r"question|suspect|doubt|changed|interpolated|nominal value|below detection",
    _Verdict.GOOD: r"\b(good|pass\w*|ok|valid|correct|accept\w*|normal|no (error|problem|issue|flag)s?)\b",
}
"""The words of a flag's meaning, tried in this order. Beside a meaning that is good, any unlisted one is bad."""


@dataclass(frozen=True)
class QualityFlag:
    name: str
    _: KW_ONLY
    bad: tuple[int, ...] = ()
    doubtful: tuple[int, ...] = ()
    doubts_all_but: tuple[float, ...] | None = None
    """For a provider's codes: any that is not among these is doubtful."""
    bad_bits: int = 0
    """For a mask: any of these bits is bad."""
    only: tuple[int, ...] | None = None
    """The codes that `--keep` gives. All others are then bad."""
    is_understood: bool = True

    def judge(self, codes: np.ndarray) -> tuple[Mask, Mask]:
        """Which codes are bad, and which doubtful."""
        if self.only is not None:
            return ~np.isin(codes, self.only), np.zeros(codes.shape, dtype=bool)
        whole = np.nan_to_num(codes, nan=-1).astype(np.int64)
        has_bad_bit = (whole > 0) & (whole & self.bad_bits != 0)
        doubtful = np.isin(whole, self.doubtful)
        if self.doubts_all_but is not None:
            doubtful = (whole >= 0) & ~np.isin(whole, self.doubts_all_but)
        return np.isin(whole, self.bad) | has_bad_bit, doubtful


def kept_codes(dataset: xr.Dataset, keep: Sequence[str]) -> dict[str, QualityFlag]:
    """The flags that `--keep` names."""
    names = [str(name) for name in dataset.variables]
    flags = {}
    for choice in keep:
        typed, _, codes = choice.rpartition("=")
        index = column_named(names, typed)
        if index is None or not re.fullmatch(r"-?\d+(, ?-?\d+)*", codes):
            statement = "{--keep:{choice}} needs a variable and its codes as whole numbers; there are {names}"
            raise DataError(Phrase(statement, choice=choice, names=listed(names)))
        flags[names[index]] = QualityFlag(names[index], only=tuple(map(int, codes.split(","))))
    return flags


def quality_flags(
    dataset: xr.Dataset, name: str, column: str, provider: Provider, kept: Mapping[str, QualityFlag]
) -> tuple[QualityFlag, ...]:
    """The flags of a variable and of its times: by `--keep`, by their stated meanings, or by the provider's codes.

    `column` is the variable's in a record. A flag that is not understood counts only where there is no other, to be
    warned of.
    """
    dims = set(dataset.variables[name].dims)
    linked = [*kept, *_linked_to(dataset, name)]
    is_of_waves = is_wave_column(column)
    if is_of_waves:
        linked += ["waveFlagPrimary", *_unclaimed_flags(dataset)]
    if provider.codes:
        others = map(str, dataset.variables)
        linked += [other for other in others if provider.codes.judge(other, name, is_of_waves=is_of_waves)]
    time = time_variable(dataset, name, provider)
    of_time = _linked_to(dataset, time) if time else []
    time_dims = set(dataset.variables[time].dims) if time else set()
    flags = []
    for flag_name in dict.fromkeys([*linked, *of_time]):
        codes = dataset.variables.get(flag_name)
        if codes is None or codes.dtype.kind not in "fiu" or not time_dims <= set(codes.dims) <= dims:
            continue
        flag = kept.get(flag_name) or _flag(flag_name, codes, column, provider)
        if flag:
            flags.append(flag)
    is_judged = any(flag.is_understood and flag.name not in of_time for flag in flags)
    return tuple(flag for flag in flags if flag.is_understood or not is_judged)


def _linked_to(dataset: xr.Dataset, name: str) -> list[str]:
    declared = text_attribute(dataset.variables[name].attrs, "ancillary_variables").replace(",", " ").split()
    spellings = {f"{name}_qc", f"qc_{name}", f"{name}_flag", f"{name}_quality_control", f"{name}_quality_flag"}
    lower = {spelling.lower() for spelling in spellings}
    return [*declared, *(str(other) for other in dataset.variables if str(other).lower() in lower)]


def _unclaimed_flags(dataset: xr.Dataset) -> list[str]:
    """The flags whose names tie them to no variable, and that no variable declares as its own."""
    claimed = " ".join(text_attribute(each.attrs, "ancillary_variables") for each in dataset.variables.values()).split()
    names = [str(name) for name in dataset.variables if _FLAG_NAME.fullmatch(str(name))]
    return [name for name in names if name not in claimed or name.lower().startswith("wave")]


def _flag(name: str, variable: xr.Variable, column: str, provider: Provider) -> QualityFlag | None:
    """None for an ancillary variable that is no flag, such as an error estimate."""
    attrs = variable.attrs
    stated = attrs.get("flag_masks", attrs.get("flag_values", []))
    codes = [int(code) for code in (re.findall(r"-?\d+", stated) if isinstance(stated, str) else np.ravel(stated))]
    meanings = [meaning for meaning in re.split(r"[\s,]+", text_attribute(attrs, "flag_meanings")) if meaning]
    verdicts = dict(zip(codes, map(_verdict, meanings), strict=True)) if len(codes) == len(meanings) else {}

    if "flag_masks" in attrs:
        harmless = (_Verdict.GOOD, _Verdict.UNCHECKED) if "flag_values" not in attrs else ()
        bits = [code for code in codes if verdicts.get(code) not in harmless]
        return QualityFlag(name, bad_bits=int(np.bitwise_or.reduce([0, *bits])))
    if _Verdict.GOOD in verdicts.values():
        bad = tuple(code for code, verdict in verdicts.items() if verdict is _Verdict.BAD)
        doubtful = tuple(code for code, verdict in verdicts.items() if verdict is _Verdict.DOUBTFUL)
        return QualityFlag(name, bad=bad, doubtful=doubtful)
    looks_like_one = re.search("(?i)qc|flag|qual|status", f"{name} {text_attribute(attrs, 'standard_name')}")
    if provider.codes and (looks_like_one or provider.codes.are_in(name)) and not meanings:
        listed_codes = (*provider.codes.listed, *Packing.of(variable).fills)
        return QualityFlag(name, bad=provider.codes.failing(column), doubts_all_but=listed_codes)
    return QualityFlag(name, is_understood=False) if looks_like_one or codes else None


def _verdict(meaning: str) -> _Verdict:
    return next((verdict for verdict, words in _WORDS.items() if re.search(words, spaced(meaning))), _Verdict.BAD)
