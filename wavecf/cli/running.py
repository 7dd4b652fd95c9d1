"""The steps that commands share: plan the sources, run an analysis on each station, deliver."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TypeVar

from wavecf.analyses.result import Findings
from wavecf.batch.runner import Outcome, run_station
from wavecf.batch.sources import Plan, StationInput
from wavecf.cli.binding import Output, Plotted, Voice
from wavecf.cli.delivery import Delivery
from wavecf.cli.speech import Speaker
from wavecf.errors import OptionError, Remarks
from wavecf.records.record import Record
from wavecf.settings.options import Settings
from wavecf.settings.reading import ReadSettings
from wavecf.store.last_input import Memo, remembering

S = TypeVar("S", bound=Settings)
T = TypeVar("T")


def planned(sources: list[str] | None, read: ReadSettings, speaker: Speaker, output: Voice) -> Plan:
    targets = [getattr(output, "output", None), output.plot if isinstance(output, Plotted) else None]
    plan = Plan(read).add_sources(sources) if sources else Plan(read).add_default()
    inputs = {Path(source) for source in sources or [] if source != "-"}
    for target in filter(None, targets):
        if any(Path(target).resolve() == path.resolve() for path in inputs):
            raise OptionError(f"{target} is also a SOURCE, and would be overwritten; choose another name")
    speaker.tell(plan.remarks)
    for failure in plan.failures:
        speaker.fail(failure)
    return plan


def heard(outcome: Outcome[T], speaker: Speaker, *, named: bool, notes: bool = True) -> T | None:
    """Say what there is to say about a station, and give its result if it has one."""
    has_record = outcome.value is not None or outcome.error is not None
    speaker.tell(outcome.remarks, outcome.station if named and has_record else None, notes=notes)
    if outcome.error:
        speaker.fail(outcome.error, outcome.station)
    return outcome.value


@contextmanager
def remembered(plan: Plan, command: str, speaker: Speaker) -> Iterator[Memo]:
    remarks = Remarks()
    with remembering(Path(plan.settings.store), command, remarks) as memo:
        yield memo
    speaker.tell(remarks)


def analyse(
    command: str,
    analysis: Callable[[Record, S, Remarks], Findings],
    sources: list[str] | None,
    settings: S,
    read: ReadSettings,
    output: Output,
    remarks: Remarks | None = None,
) -> None:
    delivery = Delivery(command, output, settings.used() | read.used())
    speaker = delivery.speaker
    speaker.tell(remarks or Remarks())
    plan = planned(sources, read, speaker, output)
    keeps = command == "fit" and not plan.from_memory
    whole = command == "export" or bool(getattr(settings, "depth", None))

    def loaded(station: StationInput, record: Record) -> None:
        if memo:
            memo.add(record.station, None if station.only_stored else record)

    with (
        remembered(plan, command, speaker) if keeps else nullcontext() as memo,
        speaker.progress(command, len(plan.stations)) as tick,
    ):
        for station in plan.stations:
            outcome = run_station(
                station, lambda record, said: analysis(record, settings, said), whole=whole, loaded=loaded
            )
            if findings := heard(outcome, speaker, named=len(plan.stations) > 1):
                delivery.add(findings, outcome.station)
                delivery.credit(outcome.station, outcome.sources)
            tick(0, 1)
    delivery.finish()


def calculate(command: str, formula: Callable[[S, Remarks], Findings], settings: S, output: Output) -> None:
    delivery, remarks = Delivery(command, output, settings.used()), Remarks()
    delivery.add(formula(settings, remarks))
    delivery.speaker.tell(remarks)
    delivery.finish()
