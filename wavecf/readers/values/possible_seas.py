"""The last line of defence, which knows nothing of formats: a record must be a sea that could exist."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask, ratio
from wavecf.models.quality import too_steep
from wavecf.readers.columns.identity import Identity
from wavecf.readers.columns.remedies import Option, Remedy, offered
from wavecf.records.quantities import HS, LENGTH, PERIODS, Quantity
from wavecf.wording import Phrase

_TOO_MANY = 1 / 3
_FEW_PERIODS = 10
"""Fewer impossible periods than this prove nothing where most heights have no period, or the layout is NDBC's."""
_USUAL_MEDIANS_M = (0.05, 8)
_USUAL_MEDIANS_S = (1.5, 22)
_STRAY = 0.05
"""The share of a likely sea's values that may be impossible."""


def is_likely_sea(columns: Mapping[str, Floats]) -> bool:
    """Whether a record's heights and periods are those of an ordinary sea. It asks more than a file must meet."""
    hs = columns.get(HS.column)
    if hs is not None and not _are_usual(hs, _USUAL_MEDIANS_M, (hs < HS.low) | (hs > HS.high)):
        return False
    periods = {kind: columns[kind.column] for kind in PERIODS if kind.column in columns}
    return all(
        np.isnan(values).all() or _are_usual(values, _USUAL_MEDIANS_S, _impossible(kind, values, hs))
        for kind, values in periods.items()
    )


def _are_usual(values: Floats, medians: tuple[float, float], impossible: Mask) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known) and medians[0] <= np.median(known) <= medians[1] and impossible.sum() <= _STRAY * len(known))


def _impossible(kind: Quantity, period: Floats, hs: Floats | None) -> Mask:
    outside = (period < kind.low) | (period > kind.high)
    return np.asarray(outside if hs is None else outside | too_steep(hs, period))


def refuse_impossible_sea(columns: Mapping[str, Floats], sources: Sequence[Identity], *, is_ndbc: bool = False) -> None:
    """Raises DataError if over a third of the heights, or of any kind of period, are impossible.

    Leaving out only those would keep the rest, which are as wrong. `sources` lacks what comes from a spectrum.
    """
    if HS.column not in columns:
        return
    by_quantity = {source.quantity: source for source in sources}
    hs = columns[HS.column]
    if HS in by_quantity:
        _refuse_heights(columns, by_quantity[HS])
    if (hs > HS.high).any():
        hs = np.where(hs > HS.high, np.nan, hs)
    for kind in PERIODS:
        if kind.column not in columns:
            continue
        impossible = int(_impossible(kind, columns[kind.column], hs).sum())
        if impossible < 3 or impossible <= _TOO_MANY * np.count_nonzero(~np.isnan(columns[kind.column])):
            continue
        is_widespread = not is_ndbc and impossible > _TOO_MANY * np.count_nonzero(~np.isnan(hs))
        if impossible >= _FEW_PERIODS or is_widespread:
            raise _periods_error(columns, kind, impossible, by_quantity)


def _refuse_heights(columns: Mapping[str, Floats], source: Identity) -> None:
    hs = columns[HS.column]
    if np.count_nonzero(hs > HS.high) == 0:
        return
    seas = hs[hs > 0]
    share = float((seas > HS.high).mean())
    if len(seas) < 3 or share <= _TOO_MANY or np.median(seas) <= HS.high / 2:
        return
    median = np.median(seas)
    statement = f"{share:.0%} of the heights under {source.name!r} are impossible (their median is {median:g} m)"
    as_written = hs / source.unit.factor
    unit, words = ("cm", "centimetres") if np.quantile(seas, 0.9) / source.unit.factor < 1000 else ("mm", "millimetres")
    if is_likely_sea({**columns, HS.column: as_written * LENGTH[unit]}):
        raise DataError(statement, offered(f"if they are in {words}, give {{options}}", [(source.option(unit=unit),)]))
    raise DataError(statement, Phrase("name the right column, or give its unit in brackets, with {--column}"))


def _periods_error(
    columns: Mapping[str, Floats], kind: Quantity, impossible: int, sources: Mapping[Quantity, Identity]
) -> DataError:
    period = columns[kind.column]
    found = (
        f"{impossible / np.count_nonzero(~np.isnan(period)):.0%} of the periods "
        f"{f'under {sources[kind].name!r}' if kind in sources else 'of its spectra'} are impossible"
    )
    if np.nanmedian(period) > kind.high:
        statement = f"{found}: their median is {np.nanmedian(period):.3g} s"
    elif kind in sources:
        statement = f"{found}, as no sea is so steep: the column may hold a frequency, or be swapped with the heights"
    else:
        statement = f"{found}, as no sea is so steep: the unit of their density or frequency may be wrong"
    if kind not in sources:
        return DataError(statement)
    remedies = [remedy for remedy, mended in _remedies(columns, kind, sources) if is_likely_sea(mended)]
    if len(remedies) == 1:
        return DataError(statement, offered("{options} gives a sea that could exist", remedies))
    others = {name: values for name, values in columns.items() if name != kind.column}
    heights_are_borne_out = any(each.column in others for each in PERIODS) or np.nanmedian(period) > kind.high
    if heights_are_borne_out and is_likely_sea(others):
        return DataError(statement, offered("{options} leaves them out", [(Option("--column", f"{kind.role}=none"),)]))
    return DataError(statement, Phrase("name the right columns, and their units in brackets, with {--column}"))


def _remedies(
    columns: Mapping[str, Floats], kind: Quantity, sources: Mapping[Quantity, Identity]
) -> Iterator[tuple[Remedy, Mapping[str, Floats]]]:
    """Each way in which the periods may have gone wrong, with the columns as they would then be read.

    Higher seas have longer periods, and so lower frequencies.
    """
    hs, period, source = columns[HS.column], columns[kind.column], sources[kind]
    in_hertz = [each for each in PERIODS if each in sources and not (columns[each.column] > 1).any()]
    both = ~np.isnan(hs + period)
    together = float(((hs - hs[both].mean()) * (period - period[both].mean()))[both].sum()) if both.any() else 0.0
    if kind in in_hertz and not source.unit.is_frequency and together <= 0:
        inverted = {each.column: ratio(1.0, columns[each.column]) for each in in_hertz}
        yield tuple(sources[each].option(unit="Hz") for each in in_hertz), {**columns, **inverted}
    if source.unit.is_frequency:
        yield (source.option(unit="s"),), {**columns, kind.column: ratio(1.0, period)}
    if HS not in sources:
        return
    if sources[HS].unit.factor == 1 and source.unit.factor == 1 and together >= 0:
        swap = source.option(role="hs", unit="m"), sources[HS].option(role=kind.role, unit="s")
        yield swap, {**columns, HS.column: period, kind.column: hs}
    if sources[HS].unit.is_assumed:
        for unit in ("ft", "cm"):
            yield (sources[HS].option(unit=unit),), {**columns, HS.column: hs * LENGTH[unit]}
