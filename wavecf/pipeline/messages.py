"""What a run has to say, over all its stations."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from wavecf.errors import WavecfError
from wavecf.remarks.remark import Level, Remark, RemarkKind, Remarks
from wavecf.remarks.subjects import Subject
from wavecf.wording import Audience

Progress = Callable[[int, int], None]
"""Takes how many more steps have been planned, and how many more are done."""


class RemarkRow(NamedTuple):
    """A remark as scripts get it. Its `code` stays the same in later releases; its `text` may not."""

    code: str
    level: str
    station: str | None
    text: str


@dataclass(frozen=True)
class Failure:
    error: WavecfError
    station: str | None = None

    def named(self) -> WavecfError:
        """The error after its station's name, unless it begins with a file's name that shows the station already."""
        if self.station is None:
            return self.error
        if any(self.station.lower() in context.lower() for context in self.error.message.context[:1]):
            return self.error
        return self.error.within(self.station)


class Messages:
    """Keeps remarks and errors. The command line's subclass also prints them as they come."""

    def __init__(self, audience: Audience = Audience.PYTHON) -> None:
        self.audience = audience
        self.remarks = Remarks()
        self.failures: list[Failure] = []
        self.names_stations = False
        """Whether a sentence begins with its station, as it must where there are several."""
        self.subjects = Subject.ALL
        """The variables that the run's figures use."""
        self.set_aside: list[Remark] = []
        """The remarks that became minor because they concern other variables, at the levels that they had."""

    def add(self, remarks: Iterable[Remark], station: str | None = None) -> None:
        """Takes the notes first, so that on a terminal the warnings stand nearest to the result."""
        placed = [replace(remark, station=station) if station else remark for remark in remarks]
        self.set_aside += [remark for remark in placed if not remark.concerns(self.subjects)]
        weighed = [remark.for_figures_of(self.subjects) for remark in placed]
        for remark in sorted(weighed, key=lambda remark: remark.level is Level.WARNING):
            if self.remarks.add(remark):
                self.show(remark)

    @contextmanager
    def gathering(self) -> Iterator[Remarks]:
        """Gives a step its `Remarks`, and adds them when it ends."""
        remarks = Remarks()
        try:
            yield remarks
        finally:
            self.add(remarks)

    def tell(self, kind: RemarkKind, **values: object) -> None:
        """Shows a note on how the run goes. It is not kept, since the result is the same however that is."""
        self.show(Remark(kind, Level.NOTE, values))

    def show(self, remark: Remark) -> None:
        """Is called once for each new remark."""

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        self.failures.append(Failure(error, station))

    def sentence(self, remark: Remark) -> str:
        if remark.station and self.names_stations:
            remark = remark.within(remark.station)
        return remark.worded(self.audience)

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(map(self.sentence, self.remarks.notes)))

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(map(self.sentence, self.remarks.warnings)))

    def row(self, remark: Remark) -> RemarkRow:
        return RemarkRow(remark.kind.code, remark.level.word, remark.station, remark.worded(self.audience))

    @contextmanager
    def progress(self, label: str, total: int = 0) -> Iterator[Progress]:
        yield lambda planned, done: None
