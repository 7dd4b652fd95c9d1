"""Quality codes: a known provider's are applied, `--keep` picks rows, and any others are pointed out."""

import operator
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask
from wavecf.readers.columns.choices import column_named, to_be_typed
from wavecf.readers.columns.identity import Identity
from wavecf.readers.columns.spelling import BRACKETS, words_of
from wavecf.readers.sheets.sheet import Sheet, numbers, shown
from wavecf.readers.tables.fields import refuse_absent_column
from wavecf.readers.times.parts import named_parts
from wavecf.records.quantities import DOUBTFUL, OTHER, is_wave_column, subject_of
from wavecf.remarks.reading import BAD_CODES, DOUBTFUL_CODES, ROWS_NOT_KEPT, UNKNOWN_CODES
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, count, option_phrase

_QUALITY_WORDS = re.compile(r"q[acf]|qartod|flags?|flg|qual(ity|ite)?|calidad|status|valid(ity)?|\w*(qc|flag)|qc\w*")


def kept_rows(sheet: Sheet, keep: Sequence[str], remarks: Remarks) -> tuple[Mask, dict[int, str]]:
    """The rows that `--keep` leaves, and for each column that it names, how it was used."""
    kept = np.ones(len(sheet.lines), dtype=bool)
    uses = {}
    for choice in keep:
        name, _, codes = choice.rpartition("=")
        index = column_named(sheet.names, name)
        if index is None:
            refuse_absent_column(sheet, option_phrase("--keep", f"{name}="), remarks)
            continue
        cells = _plain(sheet.columns[index])
        chosen = cells.isin(_plain(pa.array(codes.split(",")))).to_numpy()
        if not chosen.any():
            raise DataError(
                Phrase("{--keep:{choice}} leaves no rows; that column has {tally}", choice=choice, tally=_tally(cells))
            )
        if not chosen.all():
            remarks.note(ROWS_NOT_KEPT, codes=codes, column=name, rows=(~chosen).sum())
        kept &= chosen
        uses[index] = f"--keep {codes}"
    return kept, uses


def apply_codes(
    sheet: Sheet,
    fields: Sequence[Identity],
    columns: dict[str, Floats],
    remarks: Remarks,
    *,
    kept: Mask,
    settled: Collection[int],
) -> dict[int, str]:
    """Blanks the bad values among `columns` and marks the doubtful. Gives, for each quality column, how it was used.

    The `settled` columns are left to `--keep`, and only the `kept` rows are counted.
    """
    rule = sheet.provider.codes
    if rule is None:
        return {}
    names = {each.quantity.column: each.name for each in fields}
    uses = {}
    for index, name in enumerate(sheet.names):
        if not rule.are_in(name) or index in settled:
            continue
        judged = [
            column for column in columns if rule.judge(name, names.get(column, ""), is_of_waves=is_wave_column(column))
        ]
        codes, _ = numbers(sheet.columns[index])
        doubtful = ~np.isin(codes, rule.listed) & ~np.isnan(codes)
        counted = kept & np.any([~np.isnan(columns[column]) for column in judged], axis=0)
        bad = np.zeros(len(codes), dtype=bool)
        for column in judged:
            fails = np.isin(codes, rule.failing(column))
            columns[column] = np.where(fails, np.nan, columns[column])
            bad |= fails
            marked = doubtful & ~np.isnan(columns[column])
            if column in DOUBTFUL and marked.any():
                columns[DOUBTFUL[column].column] = np.where(marked, 1.0, np.nan)
        for kind, rows in ((BAD_CODES, bad & counted), (DOUBTFUL_CODES, doubtful & counted)):
            if rows.any():
                tally = _tally(_plain(sheet.columns[index])[rows])
                subject = reduce(operator.or_, map(subject_of, judged))
                remarks.about(subject).note(
                    kind, provider=sheet.provider.name, column=name, values=rows.sum(), tally=tally
                )
        uses[index] = f"{sheet.provider.name}'s quality codes"
    return uses


def warn_of_unknown_codes(sheet: Sheet, unused: Iterable[int], read: Mapping[int, Mask], remarks: Remarks) -> None:
    """Codes differ: 1 is good at one provider and bad at another. So they are never guessed.

    `read` has the rows with a value for each analysed column, the waves' first. A flag counts only in those rows.
    """
    found = []
    for index in unused:
        name = sheet.names[index]
        if name.startswith(OTHER) or not any(map(_QUALITY_WORDS.fullmatch, words_of(name))):
            continue
        judged = _judged_column(sheet.names, index)
        if judged is not None and judged not in read:
            continue
        place = next(iter(read), None) if judged is None else judged
        cells = _plain(sheet.columns[index])
        cells = cells if place is None else cells[read[place]]
        if cells.nunique() > 1:
            found.append((0 if place is None else list(read).index(place), index, cells))
    for _, index, cells in sorted(found, key=lambda each: each[:2]):
        typed, commonest = to_be_typed(sheet.names, index), cells.mode().iloc[0]
        remarks.warn(UNKNOWN_CODES, column=sheet.names[index], tally=_tally(cells), typed=typed, commonest=commonest)


def _judged_column(names: Sequence[str], flag: int) -> int | None:
    """The column that a flag is named after, as `hs_qc` is after `hs`: the one with the most of its words."""
    words = set(words_of(BRACKETS.sub("", names[flag])))
    shared = {}
    for index, name in enumerate(names):
        its_words = set(words_of(BRACKETS.sub("", name)))
        if its_words and its_words < words and not any(map(_QUALITY_WORDS.fullmatch, its_words)):
            shared[index] = len(its_words)
    judged = max(shared, key=lambda index: shared[index], default=None)
    return None if judged is None or judged in named_parts(names).values() else judged


def _plain(cells: pa.Array) -> pd.Series:
    """The cells as text in which 1, 01 and 1.0 are one code, and so are Good and good."""
    lower = pc.utf8_lower(pc.utf8_trim_whitespace(cells.cast(pa.string()))).fill_null("")
    return pd.Series(lower.to_pandas(), dtype="str").str.replace(r"^0*(\d+?)(\.0*)?$", r"\1", regex=True)


def _tally(cells: pd.Series) -> str:
    counts = cells.value_counts()
    parts = [f"{shown(code)} in {count(int(number), 'row')}" for code, number in counts.head(5).items()]
    if len(counts) > 5:
        parts.append("…")
    return ", ".join(parts)
