"""For a table whose names do not tell its time or its wave height: the columns that could be those."""

import itertools
import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from wavecf.errors import NotARecordError
from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import Choices, to_be_typed
from wavecf.readers.columns.long_layout import long_layout
from wavecf.readers.columns.names import Vocabulary, holds_data
from wavecf.readers.columns.provider import UNKNOWN
from wavecf.readers.columns.remedies import Option, Untried
from wavecf.readers.columns.spelling import BRACKETS, squash
from wavecf.readers.sheets.sheet import numbers
from wavecf.readers.times.parts import named_parts, time_columns
from wavecf.records.name_words import is_not_the_sea_state, name_words
from wavecf.records.quantities import ANY_UNIT, LENGTH, direction_rank, may_be_a_period
from wavecf.wording import Phrase, listed

SAMPLED_ROWS = 200
_MOST_SHOWN = 40
_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d|\d\d?[-/. ]\w{1,3}[-/. ]\d\d|(19|20)\d\d[01]\d[0-3]\d)")
_CLOCK = re.compile(r"\d\d?:\d\d")
_SPEAKS_OF_HEIGHT = re.compile(r"^h(s|m0|sig|_?1_?3)?(\b|_)|h(oe|o)he|hoyde|hojd", re.IGNORECASE)
_OTHER_HEIGHT = re.compile(r"max|mean|av[eg]|1.?10|tid(e|al)|level|depth|elev|surge", re.IGNORECASE)
_HIGHEST_CALM_M = 1.8
"""A sea is lower than this at times. A period, in seconds, never is."""
_HIGHEST_USUAL_M = 3.5


def unknown_columns(
    names: Sequence[str], cells: Sequence[Sequence[str]], choices: Choices, *, has_header: bool = True
) -> NotARecordError:
    """`cells` holds each column's first values."""
    for role, index in choices.columns_in(names).items():
        if index is None:
            statement = "no column has the name given in {--column:{role}={typed}}; there are {names}"
            return NotARecordError(Phrase(statement, role=role, typed=choices.typed(role), names=listed(names)))
    lacking: dict[str, list[Option]] = {}
    if not time_columns(names, choices):
        lacking["the time"] = [Option("--column", f"time={time}") for time in _possible_times(names, cells)]
    if not holds_data(names, UNKNOWN, choices) and not long_layout(names):
        heights = [Option("--column", f"hs={height}") for height in _possible_heights(names, cells)]
        lacking["wave height, period, wind or current"] = heights
    if not has_header:
        statement = "it has no header, so its columns go by number"
    elif lacking:
        statement = f"no column is known as {', nor as '.join(lacking)}"
    else:
        statement = "its header does not fit its rows"
    advice = Untried(
        list(itertools.product(*lacking.values())) if lacking else [],
        "it has {names}; the likeliest is {options}" if has_header else "the likeliest is {options}",
        otherwise="it has {columns}; name the right ones, by name or number, with {--column}",
        names=listed(names),
        columns=shown_columns(names if has_header else [""] * len(names), cells),
    )
    return NotARecordError(statement, advice)


def first_cells(column: pa.Array) -> list[str]:
    return ["" if cell is None else str(cell) for cell in column[:SAMPLED_ROWS].to_pylist()]


def shown_columns(names: Sequence[str], cells: Sequence[Sequence[str]], places: Sequence[int] = ()) -> str:
    """All of them, or those at some `places`, as in `1 date [2020-01-01, 2020-01-02], 2 x [1.2, 1.3]`."""
    shown = []
    for place in places or range(len(names)):
        name, values = names[place], cells[place]
        first = ", ".join(value[:20] for value in itertools.islice(filter(None, values), 2))
        if name or first:
            shown.append(" ".join(filter(None, (str(place + 1), name[:40], first and f"[{first}]"))))
    if len(shown) > _MOST_SHOWN:
        shown[_MOST_SHOWN:] = ["…"]
    return ", ".join(shown)


def _possible_times(names: Sequence[str], cells: Sequence[Sequence[str]]) -> list[str]:
    """Each column of dates, joined with the next one if that has its clock times."""
    times = []
    for index, values in enumerate(cells):
        if values and all(map(_DATE.match, values)):
            following = cells[index + 1] if index + 1 < len(cells) else []
            has_clock_beside = following and all(map(_CLOCK.match, following))
            places = (index, index + 1) if has_clock_beside else (index,)
            times.append("+".join(to_be_typed(names, place) for place in places))
    return times


def _possible_heights(names: Sequence[str], cells: Sequence[Sequence[str]]) -> list[str]:
    """Those that are named as heights; else those of no telling name whose values are a sea's, and no period's."""
    vocabulary, times = Vocabulary(names, UNKNOWN), named_parts(names).values()
    named, unnamed, fractions, larger = [], [], [], []
    for index, name in enumerate(names):
        values, garbled = numbers(pa.array(cells[index], pa.string()))
        values = values[(values > -9) & (values != 99) & (values < 999)]  # less the usual markers
        if index in times or vocabulary.match(name) or _is_another_thing(name):
            continue
        if garbled.any() or not len(values) or values.min() < 0 or _only_counts(values):
            continue
        has_unit = any(squash(unit) in LENGTH for unit in BRACKETS.findall(name))
        if has_unit or "height" in name_words(name).concepts or _SPEAKS_OF_HEIGHT.search(name):
            in_centimetres = not has_unit and np.median(values) >= 20
            named.append(to_be_typed(names, index, "cm" if in_centimetres else ""))
        elif np.median(values) > _HIGHEST_USUAL_M or values.min() >= _HIGHEST_CALM_M:
            larger.append(index)
        elif values.max() <= 1:
            fractions.append(to_be_typed(names, index))
        else:
            unnamed.append(to_be_typed(names, index))
    if larger and not unnamed:  # a spread or a current may stand beside heights in centimetres
        return named
    return named or [*unnamed, *fractions]


def _only_counts(values: Floats) -> bool:
    """Whether they are a constant, the rows' numbers or codes."""
    is_even = len(values) > 5 and np.ptp(np.diff(values)) == 0
    return bool(is_even or (len(values) > 20 and np.median(values) < 20 and (values == values.round()).all()))


def _is_another_thing(name: str) -> bool:
    has_other_unit = any(squash(unit) in ANY_UNIT and squash(unit) not in LENGTH for unit in BRACKETS.findall(name))
    is_of_other_kind = bool(name_words(name).concepts & {"period", "direction", "speed", "wind", "current"})
    if has_other_unit or is_of_other_kind or may_be_a_period(name) or direction_rank(name) is not None:
        return True
    return is_not_the_sea_state(name) or bool(_OTHER_HEIGHT.search(name))
