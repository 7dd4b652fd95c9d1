"""Over half of a report's time goes to matplotlib. For one station, another process draws while this one analyses."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from wavecf.analyses.report import Section
from wavecf.batch.workers import Died, Workers
from wavecf.output.report import Drawing, drawings, load_matplotlib
from wavecf.remarks.remark import Remarks


class SecondCore:
    def __init__(self) -> None:
        self._worker = Workers()
        self._worker.start_one()
        self._queue = ThreadPoolExecutor(1)
        self._queue.submit(lambda: list(self._worker.results([load_matplotlib], 1)))
        self._futures: dict[str, Future[list[Drawing] | Died]] = {}

    def close(self) -> None:
        self._queue.shutdown(cancel_futures=True)
        self._worker.close()

    def begin(self, section: Section) -> None:
        """Queues the figures of a section whose tables are ready. Its remarks may still grow, so they stay here."""
        results = self._worker.results([partial(drawings, replace(section, remarks=Remarks()))], 1)
        self._futures[section.analysis.command] = self._queue.submit(lambda: next(results)[1])

    def finish(self, sections: Sequence[Section]) -> list[list[Drawing]]:
        """Each one's figures. This process draws those that the other has not begun, from the last backwards."""
        drawn = []
        for section in reversed(sections):
            future = self._futures[section.analysis.command]
            result = None if future.cancel() else future.result()
            drawn.append(result if isinstance(result, list) else drawings(section))
        return drawn[::-1]
