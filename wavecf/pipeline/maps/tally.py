"""The remarks of a map's points, each given once with the number of points that it concerns."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from wavecf.remarks.remark import Level, Remark
from wavecf.wording import count


@dataclass
class _Count:
    points: int
    code: str
    level: int
    wordings: dict[str, str]
    """The first point's remark, for each audience by its name."""
    facts: str
    """Those of the first point's remark."""
    varies: bool = False
    """Whether the remark's numbers differ between the points."""


@dataclass
class Tally:
    """It holds only text and numbers, so that `--resume` can keep it."""

    _counts: dict[str, _Count] = field(default_factory=dict)

    def add(self, remarks: Iterable[Remark]) -> None:
        """Counts the remarks of one point."""
        repeats: Counter[str] = Counter()
        for remark in remarks:
            distinguishing = [str(remark.values[name]) for name in remark.kind.one_for_each]
            kind = repr((remark.kind.code, remark.level.value, remark.context, distinguishing))
            repeats[kind] += 1  # so that a point's second remark of one kind is never lost in its first
            key = f"{kind} {repeats[kind]}"
            wordings = {} if key in self._counts else remark.wordings
            self._include(key, _Count(1, remark.kind.code, remark.level.value, wordings, repr(remark.facts)))

    def merge(self, other: "Tally") -> None:
        for key, counted in other._counts.items():
            self._include(key, counted)

    def remarks(self, points: int) -> Iterator[Remark]:
        """The most widespread first. `points` is the number of sea points in all."""
        for counted in sorted(self._counts.values(), key=lambda counted: -counted.points):
            where = f"at {counted.points:,} of {count(points, 'point')}"
            remark = Remark.worded_before(counted.code, Level(counted.level), counted.wordings)
            yield remark.within(f"{where}, for example" if counted.varies else where)

    def as_json(self) -> dict[str, Any]:
        return {key: asdict(counted) for key, counted in self._counts.items()}

    @classmethod
    def from_json(cls, counts: Mapping[str, Any]) -> "Tally":
        return cls({key: _Count(**counted) for key, counted in counts.items()})

    def _include(self, key: str, new: _Count) -> None:
        if key not in self._counts:
            self._counts[key] = replace(new)
            return
        counted = self._counts[key]
        counted.points += new.points
        if new.varies or new.facts != counted.facts:
            counted.varies = True
