"""Fits the storm model to the first half of each long record, and scores it on the second. Run by `make validate`."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from wavecf.batch.messages import Messages
from wavecf.batch.sources import Plan
from wavecf.climate.climate import Climate
from wavecf.climate.eps_model import fit_seas
from wavecf.climate.storms import StormRecord
from wavecf.errors import Remarks
from wavecf.models import calibration
from wavecf.models.calibration import FIT_METHODS, FitMethod
from wavecf.models.equivalent_sea import Base, EquivalentSea
from wavecf.records.record import Record
from wavecf.settings.reading import ReadSettings
from wavecf.settings.storms import StormSettings

RECORDS = ("stdmet/46026", "stdmet/44005", "stdmet/42040", "stdmet/45004", "csv")
Prediction = Callable[[StormRecord, np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Trial:
    seen: StormRecord
    unseen: StormRecord

    @classmethod
    def of(cls, record: Record, training: np.ndarray) -> "Trial":
        """Both halves use the first's h_crit: that is all that an analyst would have had."""

        def half(rows: np.ndarray, settings: StormSettings) -> StormRecord:
            part = replace(record, seconds=record.seconds[rows], values=record.values[rows])
            return Climate.of(part, settings).storms(Remarks(), settings)

        seen = half(training, StormSettings())
        return cls(seen, half(~training, StormSettings(h_crit=seen.h_crit)))

    def errors(self, predict: Prediction) -> np.ndarray:
        """Mean relative error of persistence and of missed energy, over eight thresholds."""
        top = min(calibration.reliable_height(half.peaks) for half in (self.seen, self.unseen))
        levels = np.linspace(self.seen.h_crit, top, 8)
        return np.abs(predict(self.seen, levels) / observed(self.unseen, levels) - 1).mean(axis=1)


def observed(half: StormRecord, levels: np.ndarray) -> np.ndarray:
    """Energy follows Hs^2.5 on both sides, so that only the storm model is scored."""
    series = half.sample.series
    return np.array([half.per_storm(levels, series.hours * series.values**power)[0] for power in (0, 2.5)])


def modelled(sea: EquivalentSea, levels: np.ndarray) -> np.ndarray:
    persistence = sea.persistence(levels)
    return np.array([persistence, persistence * sea.tail.mean_above(levels, 2.5)])


def model(method: FitMethod, **options: object) -> Prediction:
    settings = StormSettings(**options)
    return lambda half, levels: modelled(fit_seas(half, settings, method, Remarks()).seas[0], levels)


def joint(method: FitMethod) -> Prediction:
    """λ and b̄ calibrated together: for each λ, the b̄ that best matches the observed persistence."""

    def predict(half: StormRecord, levels: np.ndarray) -> np.ndarray:
        observations = fit_seas(half, StormSettings(), method, Remarks()).calibration.observations
        tail, weights = calibration.fit_tail(observations, method), observations.storms**method.lambda_emphasis
        tried = []
        for lambda_ in np.geomspace(0.4, 4, 100):
            misfit = np.log(
                observations.persistence / EquivalentSea(tail, lambda_, Base(1)).persistence(observations.levels)
            )
            log_base = np.average(misfit, weights=weights)
            tried.append((np.average((misfit - log_base) ** 2, weights=weights), lambda_, np.exp(log_base)))
        _, lambda_, base = min(each for each in tried if np.isfinite(each[0]))
        return modelled(EquivalentSea(tail, lambda_, Base(base)), levels)

    return predict


ATTEMPTS = {
    "repeat the observed": observed,
    "weighted (the default)": model(FIT_METHODS["weighted"]),
    "published": model(FIT_METHODS["published"]),
    "published, λ = 0.75": model(FIT_METHODS["published"], lambda_=0.75),
    "published, base regression": model(FIT_METHODS["published"], base_model="regression"),
    "published, λ and base together": joint(FIT_METHODS["published"]),
    "published, weights only": model(replace(FIT_METHODS["weighted"], free_lower_bound=True)),
    "published, h_l = 0 only": model(replace(FIT_METHODS["published"], free_lower_bound=False)),
    "weighted, tail weights N": model(replace(FIT_METHODS["weighted"], tail_emphasis=1)),
    "weighted, base regression": model(FIT_METHODS["weighted"], base_model="regression"),
    "weighted, λ and base together": joint(FIT_METHODS["weighted"]),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of real records")
    plan = Plan(ReadSettings(), messages := Messages()).add_sources(
        [str(parser.parse_args().data / name) for name in RECORDS]
    )
    if messages.failures:
        parser.exit(1, f"{messages.failures[0][1]}\n")
    records = [station.load(Remarks()) for station in plan.stations]
    forward, backward, shuffled = [], [], []
    random = np.random.default_rng(1)
    for record in records:
        waves = record.series(record.column("hs_m"), None)
        middle = waves.times.start[np.searchsorted(np.cumsum(waves.hours), waves.hours.sum() / 2)]
        forward.append(Trial.of(record, record.seconds < middle))
        backward.append(Trial.of(record, record.seconds >= middle))
        year, years = (
            record.seconds.astype("datetime64[s]").astype("datetime64[Y]").astype(int) + 1970,
            np.unique(waves.times.year),
        )
        shuffled += [Trial.of(record, np.isin(year, random.permutation(years)[: len(years) // 2])) for _ in range(8)]

    names = [record.station for record in records]
    print("Mean relative error (%) on unseen years. Each record is split at half its observed time.")
    print("Reversed: fitted to the second half. Random: 8 random halves of each record's years.\n")
    for figure, title in enumerate(("Persistence", "Missed energy")):
        print(f"{title:30}" + "".join(f"{name:>9}" for name in (*names, "mean", "reversed", "random")))
        for label, predict in ATTEMPTS.items():
            main_errors, *others = (
                [t.errors(predict)[figure] for t in trials] for trials in (forward, backward, shuffled)
            )
            row = (*main_errors, np.mean(main_errors), *map(np.mean, others))
            print(f"{label:30}" + "".join(f"{100 * error:9.1f}" for error in row))
        own = [Trial(t.unseen, t.unseen).errors(model(FIT_METHODS["weighted"]))[figure] for t in forward]
        print(
            f"{'default, fitted to the answers':30}" + "".join(f"{100 * e:9.1f}" for e in (*own, np.mean(own))),
            end="\n\n",
        )


if __name__ == "__main__":
    main()
