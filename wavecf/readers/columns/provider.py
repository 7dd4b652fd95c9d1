"""What can be known of a provider's files. Names are spelt as `spelling.bare` leaves them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from wavecf.readers.columns.spelling import bare, squash
from wavecf.records.quantities import ANY_UNIT, Quantity

_TITLE_SCORE = 1000
"""A provider that the title names beats any that is known only by its columns."""


@dataclass(frozen=True, kw_only=True)
class Codes:
    """A quality column. A code that is not listed is doubtful: its values are kept, and flagged."""

    column: str
    """A pattern for its name. It judges the column that its group names; with no group, the whole wave measurement."""
    good: tuple[int, ...]
    bad: tuple[int, ...]
    fail_one: Mapping[int, Quantity] = field(default_factory=dict)
    """The codes that fail only one quantity."""

    @property
    def listed(self) -> tuple[int, ...]:
        return (*self.good, *self.bad, *self.fail_one)

    def failing(self, column: str) -> tuple[int, ...]:
        """The codes that reject a value in this column of a record."""
        return (*self.bad, *(code for code, quantity in self.fail_one.items() if quantity.column == column))

    def are_in(self, codes_name: str) -> bool:
        return bool(re.fullmatch(self.column, bare(codes_name)))

    def judge(self, codes_name: str, name: str, *, is_of_waves: bool) -> bool:
        """Whether the column `codes_name` holds the codes of the column `name`. A time's codes judge its waves."""
        match = re.fullmatch(self.column, bare(codes_name))
        if match and match.groups() and match[1] != "time":
            return bare(name) == match[1]
        return bool(match) and is_of_waves


@dataclass(frozen=True, kw_only=True)
class TableHabits:
    """What only a table can have: dates and zones that are spelt out, and two columns of one name."""

    date_order: str = ""
    """`dd/mm/yy` or `mm/dd/yy`."""
    zones: Mapping[str, str] = field(default_factory=dict)
    """What it means by a zone's name that means something else elsewhere."""
    first_of_repeats: bool = False
    """Whether the first of two columns of one name is the one to take."""


@dataclass(frozen=True, kw_only=True)
class DatasetHabits:
    """What only a dataset can have: attributes that do not mean what CF says."""

    false_spectral_range: bool = False
    """Whether the valid range that it declares for spectra leaves out real values."""
    divides_by_scale: bool = False
    """Whether stored values are divided by their `scale_factor`, where CF multiplies."""
    spectra_per_radian: bool = False
    """Whether its directional spectra are per radian, where their unit names no angle."""
    has_sensor_groups: bool = False
    """Whether it is laid out as NDBC's archive is: a group for each sensor, and the station's id in `id`."""


@dataclass(frozen=True, eq=False)
class Provider:
    """Every field holds for tables and for datasets alike, but for the last three."""

    name: str
    _: KW_ONLY
    marks: str = ""
    """Patterns, parted by spaces, that must each match a name in the file."""
    vocabulary: str = ""
    """A pattern that over half of the file's other names must match, where the marks are too common to tell."""
    title: str = ""
    """A pattern, in lower case, that tells it by the rows above the header or by a dataset's attributes."""
    names: Mapping[str, Quantity | None] = field(default_factory=dict)
    """The quantity of each of its own names; None for one that only looks like a known name."""
    time_name: str | None = None
    """Its name for the times."""
    depth_names: tuple[str, ...] = ()
    """Its names for the depth of the water."""
    frequencies: tuple[str, ...] = ()
    """Those of its names that hold a frequency in the place of a period."""
    whole_sea: tuple[str, ...] = ()
    """Its names for the whole sea whose standard names wrongly speak of wind waves."""
    partitions: str = ""
    """A pattern for its names for a part of the sea."""
    units: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """The true unit, for a name and the unit that the file gives it, which may be none."""
    missing: tuple[float, ...] = ()
    """Its markers of a missing value, beyond the usual ones."""
    codes: Codes | None = None
    zone: str | None = None
    """The zone of times that carry none: an offset such as `+01:00`, an abbreviation, or an IANA name."""
    rivals_fill_blanks: bool = False
    """Whether a second column for a wave quantity gives the values that the first lacks."""
    west_positive: bool = False
    """Whether its longitudes count west, where their unit does not say east."""
    waves_from: bool = False
    """Whether its directions are known to be those that waves come from, clockwise from true north."""
    is_model: bool = False
    """Whether it is a wave model, which writes no Hs under ice."""
    is_ndbc: bool = False
    """For tables: whether it is one of NDBC's text products, whose file names, units and ranks in merging are known."""
    in_tables: TableHabits = field(default_factory=TableHabits)
    in_datasets: DatasetHabits = field(default_factory=DatasetHabits)

    def __post_init__(self) -> None:
        faults = list(self._faults())
        if faults:
            raise ValueError(f"the entry of {self.name} would be ignored in part: {'; '.join(faults)}")

    def match(self, words: Sequence[str], titles: str) -> int:
        """How well a file's bare names and the text above them fit: the names that it accounts for, or 0."""
        by_title = _TITLE_SCORE if self.title and re.search(self.title, titles, re.MULTILINE) else 0
        return by_title + self._names_accounted_for(words)

    def counts_west(self, longitude_unit: str) -> bool:
        return self.west_positive and not re.fullmatch(r"deg(rees?)?e(ast)?", squash(longitude_unit))

    def _names_accounted_for(self, words: Sequence[str]) -> int:
        marks = [{word for word in words if re.fullmatch(pattern, word)} for pattern in self.marks.split()]
        if not marks or not all(marks):
            return 0
        marked = set().union(*marks)
        others = [word for word in words if word and word not in marked]
        known = [word for word in others if word in self.names or re.fullmatch(self.vocabulary, word)]
        if self.vocabulary and len(known) <= len(others) / 2:
            return 0
        return len(marked) + len(known)

    def _faults(self) -> Iterator[str]:
        """What no file could ever match. A `zone` is checked where it is applied, in `times.zones`."""
        keys = [*self.names, *self.depth_names, *self.frequencies, *self.whole_sea, *self.in_tables.zones]
        keys += [word for name_and_unit in self.units for word in name_and_unit]
        for key in (*keys, self.time_name or ""):
            if key != bare(key):
                yield f"{key!r} must be spelt {bare(key)!r}"
        for unit in self.units.values():
            if squash(unit) not in ANY_UNIT:
                yield f"{unit!r} is no known unit"
        for pattern in (self.marks, self.vocabulary, self.title, self.partitions, self.codes and self.codes.column):
            if re.search(r"(?<!\\)[A-Z]", pattern or ""):
                yield f"{pattern!r} must be in lower case"
        if self.in_tables.date_order not in ("", "dd/mm/yy", "mm/dd/yy"):
            yield "its date_order must be dd/mm/yy or mm/dd/yy"


UNKNOWN = Provider("")
