"""Tries the remedies of an error on the start of its file, and offers those that give a likely record."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.readers.columns.remedies import Remedy, Untried, offered
from wavecf.readers.values.possible_seas import is_likely_sea
from wavecf.records.quantities import HS, PERIODS
from wavecf.records.repeated_times import share_in_conflict
from wavecf.settings.reading import ReadSettings

Attempt = Callable[[ReadSettings], Sequence[pd.DataFrame]]
"""Reads the start of a file with these settings, and gives each site's rows. Raises DataError as reading does."""
_MOST_STEPS = 3
"""One remedy may bring another doubt to light, as naming the time does the order of its dates."""
_MOST_REMEDIES = 12
_DAY_S = 86400
_EARLIEST_S = pd.Timestamp("1940", tz="UTC").timestamp()
_SHORTEST_STEP_S = 60
_SCATTERED = 5
"""A wrong order of day and month spreads hourly rows over at least this many times their true span."""


class _Outcome(NamedTuple):
    remedies: list[Remedy]
    span: float = 0.0


@contextmanager
def trying_remedies(attempt: Attempt, settings: ReadSettings) -> Iterator[None]:
    """An error that leaves it has only advice that works."""
    try:
        yield
    except DataError as error:
        advice = error.message.advice
        if not isinstance(advice, Untried):
            raise
        remedies = _that_work(advice, attempt, settings, _MOST_STEPS)
        if not remedies:
            raise
        raise type(error)(replace(error.message, advice=offered(advice.offer, remedies, **advice.values))) from error


def _that_work(advice: Untried, attempt: Attempt, settings: ReadSettings, steps: int) -> list[Remedy]:
    """Each with the further options that it needs.

    A remedy that cannot be read at all may still be the right one. So it counts as a rival, though it is not offered.
    """
    rivals = []
    for remedy in advice.remedies[:_MOST_REMEDIES]:
        mended = _with(settings, remedy)
        try:
            sites = attempt(mended)
        except DataError as error:
            further = []
            if isinstance(error.message.advice, Untried) and steps > 1:
                further = _that_work(error.message.advice, attempt, mended, steps - 1)
            rivals.append(_Outcome([remedy + each for each in further]))
            continue
        if sites and all(map(_is_likely_record, sites)):
            rivals.append(_Outcome([remedy], _span_of_dense_rows(sites[0])))
    if not advice.is_a_choice:
        return rivals[0].remedies if len(rivals) == 1 and len(advice.remedies) <= _MOST_REMEDIES else []
    shortest = min((each.span for each in rivals if each.span), default=np.inf)
    return [remedy for each in rivals if each.span <= _SCATTERED * shortest for remedy in each.remedies]


def _with(settings: ReadSettings, remedy: Remedy) -> ReadSettings:
    values = {name: getattr(settings, name) for name in settings.given if name in ReadSettings.__dataclass_fields__}
    for flag, value in remedy:
        name = flag.removeprefix("--").replace("-", "_")
        values[name] = (*values.get(name, ()), value) if ReadSettings.option(name).repeats else value
    return ReadSettings(**values)


def _is_likely_record(rows: pd.DataFrame) -> bool:
    """A wrong epoch puts the times in 1900, at the very start of 1970, or seconds apart."""
    times = np.unique(rows["time"])
    if times[0] < _EARLIEST_S or 0 <= times[0] < 7 * _DAY_S or share_in_conflict(rows) > 0.1:
        return False
    if len(times) > 1 and np.median(np.diff(times)) < _SHORTEST_STEP_S:
        return False
    return is_likely_sea({each.column: rows[each.column].to_numpy() for each in (HS, *PERIODS) if each.column in rows})


def _span_of_dense_rows(rows: pd.DataFrame) -> float:
    """The seconds from the first row to the last. 0 for rows a day apart, which may as well be a month apart."""
    times = np.unique(rows["time"])
    return float(np.ptp(times)) if len(times) > 1 and np.median(np.diff(times)) < _DAY_S else 0.0
