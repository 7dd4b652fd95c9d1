"""Half of a report's time goes to matplotlib. For one station, another process draws while this one analyses.

It starts before this one loads the scientific stack, so that both load at once. Hence the late imports here.
"""

from __future__ import annotations

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from wavecf.pipeline.workers import Died, Workers
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    from wavecf.analyses.report import Section
    from wavecf.output.report import Drawing


class SecondCore:
    def __init__(self) -> None:
        self._worker = Workers()
        self._worker.start_one(preload=["wavecf.output.report", "wavecf.output.canvas"])
        self._queue = ThreadPoolExecutor(1)
        self._futures: dict[str, Future[list[Drawing] | Died]] = {}

    def close(self) -> None:
        self._queue.shutdown(cancel_futures=True)
        self._worker.close()

    def begin(self, section: Section) -> None:
        """Queues the figures of a section whose tables are ready. Its remarks may still grow, so they stay here."""
        from wavecf.output.report import drawings

        results = self._worker.results([partial(drawings, replace(section, remarks=Remarks()))], 1)
        self._futures[section.analysis.command] = self._queue.submit(lambda: next(results)[1])

    def drawings(self, section: Section) -> list[Drawing]:
        """Waits for the figures that were begun. If the other process kept dying, this one draws them."""
        from wavecf.output.report import drawings

        drawn = self._futures[section.analysis.command].result()
        return drawings(section) if isinstance(drawn, Died) else drawn
