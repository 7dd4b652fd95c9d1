"""Quality codes: a known provider's are applied, `--keep` picks rows, and any others are pointed out."""

import re
import shlex
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Floats, Mask
from wavecf.readers.names import Field, column_named, is_ndbc
from wavecf.readers.sheet import Sheet, numbers, shown
from wavecf.readers.spelling import bare, listed, words_of
from wavecf.records.quantities import DOUBTFUL, OTHER, wave_columns

_QUALITY_WORDS = re.compile(r"q[acf]|qartod|flags?|flg|qual(ity|ite)?|calidad|status|valid(ity)?|\w*(qc|flag)|qc\w*")


def kept_rows(sheet: Sheet, keep: Sequence[str], remarks: Remarks) -> tuple[Mask, dict[int, str]]:
    """The rows that `--keep` leaves, and for each column that it names, how it was used."""
    kept, used = np.ones(len(sheet.lines), dtype=bool), {}
    for wanted, _, codes in (item.rpartition("=") for item in keep):
        if (index := column_named(sheet.names, wanted)) is None:
            if not is_ndbc(sheet.names):
                raise DataError(f"no column has the name given in --keep {wanted}=; there are {listed(sheet.names)}")
            remarks.warn(f"--keep {wanted}= has no effect on NDBC's files that lack that name")
            continue
        cells = _plain(sheet.columns[index])
        chosen = cells.isin(_plain(pa.array(codes.split(",")))).to_numpy()
        if not chosen.any():
            raise DataError(f"--keep {wanted}={codes} leaves no rows; that column has {_tally(cells)}")
        if not chosen.all():
            remarks.note(f"--keep {wanted}={codes} left out {count(int((~chosen).sum()), 'row')}")
        kept &= chosen
        used[index] = f"--keep {codes}"
    return kept, used


def apply_codes(
    sheet: Sheet,
    fields: Sequence[Field],
    columns: dict[str, Floats],
    kept: Mask,
    settled: Mapping[int, str],
    remarks: Remarks,
) -> dict[int, str]:
    """Blanks the bad values among `columns` and marks the doubtful. Gives, for each quality column, how it was used.

    Those in `settled` are left to `--keep`, and only the `kept` rows are counted.
    """
    rule, used = sheet.provider.codes, {}
    for index, name in enumerate(sheet.names):
        if not rule or index in settled or not (match := re.fullmatch(rule.column, bare(name))):
            continue
        codes = numbers(sheet.columns[index])[0]
        if match.groups() and match[1] != "time":
            judged = [each.quantity.column for each in fields if bare(sheet.names[each.index]) == match[1]]
        else:
            judged = wave_columns(columns)
        bad = np.isin(codes, rule.bad)
        doubtful = ~bad & ~np.isin(codes, rule.good) & ~np.isnan(codes)
        present = kept & np.any([~np.isnan(columns[column]) for column in judged], axis=0)
        for column in judged:
            columns[column] = np.where(bad, np.nan, columns[column])
            if column in DOUBTFUL and (marked := doubtful & ~np.isnan(columns[column])).any():
                columns[DOUBTFUL[column].column] = np.where(marked, 1.0, np.nan)
        for mask, verb in ((bad, "left out"), (doubtful, "kept as doubtful")):
            if (mask & present).any():
                tally = _tally(_plain(sheet.columns[index])[mask & present])
                number = count(int((mask & present).sum()), "value")
                remarks.note(f"by {sheet.provider.name}'s codes in {name}, {number} {verb}: {tally}")
        used[index] = f"{sheet.provider.name}'s quality codes"
    return used


def warn_of_unknown_codes(sheet: Sheet, unused: Iterable[int], remarks: Remarks) -> None:
    """Codes differ: 1 is good at one provider and bad at another. So they are never guessed."""
    for index in unused:
        name = sheet.names[index]
        if name.startswith(OTHER) or not any(map(_QUALITY_WORDS.fullmatch, words_of(name))):
            continue
        if (cells := _plain(sheet.columns[index])).nunique() > 1:
            remarks.warn(
                f"{name!r} looks like a quality flag ({_tally(cells)}), but its codes are not known, so every row was "
                f"used; choose the good ones with --keep {shlex.quote(name + '=CODE')}"
            )


def _plain(cells: pa.Array) -> pd.Series:
    """As text in which 1, 01 and 1.0 are one code, and so are Good and good."""
    spelt = pd.Series(pc.utf8_lower(pc.utf8_trim_whitespace(cells.cast(pa.string()))).to_pandas(), dtype="str").fillna(
        ""
    )
    return spelt.str.replace(r"^0*(\d+?)(\.0*)?$", r"\1", regex=True)


def _tally(cells: pd.Series) -> str:
    counts = cells.value_counts()
    return ", ".join(
        f"{shown(code)} in {count(int(number), 'row')}" for code, number in counts.head(5).items()
    ) + ", …" * (len(counts) > 5)
