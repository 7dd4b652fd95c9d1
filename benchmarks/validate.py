"""Scores the fits, the storm models, Te, contours and `extend` on real records. Run by `make validate`."""

import argparse
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.path import Path as Polygon
from scipy import special

import wavecf
from wavecf.analyses.storms import storms
from wavecf.climate.climate import Climate
from wavecf.climate.sea.periods import energy_periods
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.storms.models import storm_models
from wavecf.climate.storms.return_values import return_values
from wavecf.climate.storms.site_storms import site_storms
from wavecf.models.calendar import months_since_1970
from wavecf.models.calibration import reliable_height
from wavecf.models.periods import FROM_TM02
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.sources import plan_sources
from wavecf.records.record import Record
from wavecf.remarks.remark import Remarks
from wavecf.settings.constants import PEAK_RATIO
from wavecf.settings.reading import ReadSettings
from wavecf.settings.selection import Selection
from wavecf.settings.storms import StormSettings

MATRIX = Path(__file__).parent.parent / "sample_data" / "made-up-power-matrix.csv"
METHODS = ("peaks", "published", "weighted")
FIGURES = ("persistence_h", "missed_energy_mwh_per_m", "storms_per_year", "downtime_h_per_year")
PERIODS = np.array([1.0, 5, 20, 50])
STATES_A_YEAR = 365.25 / 3
SPECTRA = ("swden/46022*", "swden/46042*", "data_spec/44013*", "directional_sets/41010_realtime/*.data_spec")


def long_records(data: Path) -> list[Path]:
    of_ndbc = [data / "stdmet" / name for name in ("46026", "44005", "42040", "45004")]
    return [*of_ndbc, data / "csv", *sorted(data.glob("long/*"))]


def fit_errors(source: Path) -> pd.DataFrame:
    """For each of the four fits, two figures over the measured ones less 1, and the KS distance."""
    result = wavecf.fit(source)
    published, shifted = (result[name].set_index("distribution") for name in ("fit", "shifted"))
    fits = pd.concat([published.drop("measured"), shifted.rename("shifted {}".format)])
    names = ["capacity_factor_clipped", "relative_power_deviation"]
    return (fits[names] / published.loc["measured", names].astype(float) - 1).assign(ks=fits["ks"])


def print_fit_errors(records: list[Path]) -> None:
    errors = 100 * pd.concat({path.name: fit_errors(path) for path in records}, names=["record"])
    by_fit = errors.groupby("distribution", sort=False)
    print(f"{len(records)} records: the fits' errors (%) against the measured figures, and their KS distances (%)")
    print(by_fit.agg([mean_size, "min", "max"]).round(1).to_string())
    print("\nThe shifted gamma's at each record")
    print(errors.xs("shifted gamma", level="distribution").round(1).to_string(), end="\n\n")


def mean_size(errors: pd.Series) -> float:
    return errors.abs().mean()


def halvings(record: Record) -> list[np.ndarray]:
    """Masks of the rows, by years from July to June: the early half, five random ones, and the complement of each."""
    year = (months_since_1970(record.seconds) + 6) // 12
    years, random = np.unique(year), np.random.default_rng(1)
    masks = [year < years[len(years) // 2]]
    masks += [np.isin(year, random.permutation(years)[: len(years) // 2]) for _ in range(5)]
    return [side for mask in masks for side in (mask, ~mask)]


def halves(record: Record, fitted: np.ndarray) -> list[Climate]:
    """The half that is fitted, and the unseen one."""
    return [
        Climate.of(replace(record, seconds=record.seconds[rows], values=record.values[rows]), Selection())
        for rows in (fitted, ~fitted)
    ]


def common_levels(seen: Climate, unseen: Climate) -> tuple[float, np.ndarray]:
    """The fitted half's h_crit, and eight heights from there to the highest that ten storms exceed in both halves."""
    first = site_storms(seen, StormSettings(), Remarks())
    second = site_storms(unseen, StormSettings(h_crit=first.h_crit), Remarks())
    return first.h_crit, np.linspace(first.h_crit + 1e-9, min(map(reliable_height, (first.peaks, second.peaks))), 8)


def trial(record: Record, fitted: np.ndarray) -> np.ndarray:
    """A row for repeating the observed, and for each method: four errors, each level's passes, and those due."""
    seen, unseen = halves(record, fitted)
    h_crit, levels = common_levels(seen, unseen)
    first, second = (
        site_storms(seen, StormSettings(), Remarks()),
        site_storms(unseen, StormSettings(h_crit=h_crit), Remarks()),
    )

    def table(half: Climate, **options: object) -> pd.DataFrame:
        return storms(half, StormSettings(thresholds=levels, power_law="jonswap", **options), Remarks())["persistence"]

    truth, rows = table(unseen, h_crit=h_crit), []
    for method in (None, *METHODS):
        predicted, kind = table(seen, method=method), "model" if method else "observed"
        errors = [
            np.log(predicted[f"{kind}_{name}"] / truth[f"observed_{name}"]).abs().fillna(1).mean() for name in FIGURES
        ]
        if method:
            heights = return_values(first, storm_models(seen, method, StormSettings(), Remarks()), PERIODS)[0]
        else:  # the peak of that rank, or the highest
            heights = np.sort(first.peaks)[-np.maximum(first.weights.years // PERIODS, 1).astype(int)]
        passes = (second.peaks > np.nan_to_num(heights)[:, None]).sum(axis=1)
        rows.append([*errors, *passes, *second.weights.years / PERIODS])
    return np.array(rows)


def score(source: Path) -> np.ndarray:
    heights = wavecf.read(source)[["hs_m"]].dropna()
    record = plan_sources(heights, ReadSettings(), Messages()).stations[0].load(Remarks())
    return np.mean([trial(record, rows) for rows in halvings(record)], axis=0)


def energy_trial(record: Record, fitted: np.ndarray) -> list[float]:
    """Against the unseen samples' own power: the missed energy's error by each method, and then the biases.

    The biases are those of the fitted law and of k Hs^2.5, above the record's 120th and 20th highest storms.
    """
    seen, unseen = halves(record, fitted)
    h_crit, levels = common_levels(seen, unseen)
    truth = storms(unseen, StormSettings(thresholds=levels, h_crit=h_crit), Remarks())["persistence"]
    name, errors = "missed_energy_mwh_per_m", []
    for method in (None, *METHODS):
        predicted = storms(seen, StormSettings(thresholds=levels, method=method), Remarks())["persistence"]
        kind = "model" if method else "observed"
        errors.append(np.log(predicted[f"{kind}_{name}"] / truth[f"observed_{name}"]).abs().fillna(1).mean())

    summary = storms(seen, StormSettings(), Remarks())["summary"].iloc[0]
    laws = [(summary["power_coefficient"], summary["power_exponent"]), (summary["k"], 2.5)]
    states = sea_states(unseen, StormSettings(), Remarks())
    hs, hours = states.periods.screened.series.values, states.periods.screened.series.hours
    peaks = np.sort(site_storms(Climate.of(record, Selection()), StormSettings(), Remarks()).peaks)[::-1]
    for coefficient, exponent in laws:
        for rank in (120, 20):
            above = (hs > peaks[min(rank, len(peaks)) - 1]) & ~np.isnan(states.power_kw)
            by_law, own = hours[above] @ (coefficient * hs[above] ** exponent), hours[above] @ states.power_kw[above]
            errors.append(by_law / own - 1 if own else np.nan)
    return errors


def energy_score(source: Path) -> np.ndarray | None:
    """None for a record with no period."""
    record = plan_sources(source, ReadSettings(), Messages()).stations[0].load(Remarks())
    if np.isnan(energy_periods(Climate.of(record, Selection()))).all():
        return None
    return np.nanmean([energy_trial(record, rows) for rows in halvings(record)], axis=0)


def print_energy_scores(records: list[Path]) -> None:
    with ProcessPoolExecutor() as pool:
        scores = 100 * np.array([each for each in pool.map(energy_score, records) if each is not None])
    print(f"{len(scores)} records with periods: errors (%) of the missed energy, against the unseen samples' own power")
    print(pd.Series(scores[:, :4].mean(axis=0), ["repeat the observed", *METHODS]).round(1).to_string())
    print("The bias (%) of each law of power above the 120th and the 20th highest storm")
    biases = pd.DataFrame(scores[:, 4:], columns=["fitted, 120th", "fitted, 20th", "2.5, 120th", "2.5, 20th"])
    print(biases.agg(["mean", mean_size, "min", "max"]).round(1).to_string(), end="\n\n")


def period_errors(files: list[Path]) -> dict[str, list[float]]:
    """Against the spectra's own Te: the errors of one Te, the mean power and the yield, and the energy misplaced."""
    record = wavecf.read(files).dropna(subset="energy_period_s")

    def figures(periods: pd.Series) -> tuple[float, float, pd.Series]:
        sea = record[["hs_m"]].assign(energy_period_s=periods)
        site = wavecf.compare(sea, matrix=MATRIX)["compare"].iloc[0]
        bins = wavecf.scatter(sea)["scatter"].set_index(["hs_from_m", "te_from_s"])["energy_share"]
        return site["mean_kw_per_m"], site["mean_power_kw"], bins

    te, tm, tp = (record[name] for name in ("energy_period_s", "mean_period_s", "peak_period_s"))
    power, output, bins = figures(te)
    errors = {}
    for name, periods in {"0.86 Tp": PEAK_RATIO * tp, "both periods": FROM_TM02.energy_period(tm, tp)}.items():
        own = figures(pd.Series(periods, te.index))
        misplaced = own[2].sub(bins, fill_value=0).abs().sum() / 2
        errors[name] = [np.sqrt(np.mean((periods / te - 1) ** 2)), own[0] / power - 1, own[1] / output - 1, misplaced]
    return errors


def contour_check(source: Path) -> list[float]:
    """A 20-year contour of Hs and Tz from 1996 to 2005: its top, and the hours outside it of those years and later."""
    record = wavecf.read(source).loc["1996":"2018"].dropna(subset=["hs_m", "mean_period_s"]).query("hs_m > 0")
    contour = wavecf.contours(record, end=2005, return_periods=20, period_axis="tz")["contour"]
    inside = Polygon(contour[["period_s", "hs_m"]]).contains_points(record[["mean_period_s", "hs_m"]])
    hours = record.index.floor("h")
    return [
        contour["hs_m"].max(),
        hours.nunique() / 8766,
        hours[~inside].nunique(),
        hours[~inside & (record["hs_m"] > 1)].nunique(),
    ]


def side_passes(period: float, records: int) -> np.ndarray:
    """How often each of twelve sides of a contour is passed in its return period, on simulated records of 30 years.

    ln T and ln Hs are jointly normal, and each sea state lasts three days. In the plane where that law is standard, a
    side at the distance z is passed by 1 − Φ(z) of the states.
    """
    centre, spread = np.log([8, 2]), np.array([[0.2, 0], [0.3, 0.4]])
    angles, passes = np.radians(np.arange(0, 360, 30)), []
    for seed in range(records):
        normal = np.random.default_rng(seed).standard_normal((int(30 * STATES_A_YEAR), 2))
        states = np.exp(centre + normal @ spread.T).repeat(12, axis=0)
        record = pd.DataFrame(states, pd.date_range("1981", periods=len(states), freq="6h"), ["te", "hs_m"])
        contour = wavecf.contours(record, return_periods=period)["contour"][["period_s", "hs_m"]].to_numpy()
        around = np.linalg.solve(spread, (np.log(contour) - centre).T).T
        reach = (around @ np.array([np.cos(angles), np.sin(angles)])).max(axis=0)
        passes.append(period * STATES_A_YEAR * special.ndtr(-reach))
    return np.mean(passes, axis=0)


def extension_errors(data: Path) -> pd.DataFrame:
    """For each whole year of the Sydney buoy, the errors in the mean Hs² of its other years, day by day."""
    buoy = wavecf.read(data / "long" / "sydney.csv.gz")
    era5 = wavecf.read(data / "netcdf" / "pair" / "sydney_era5_daily_1940-2023.nc")
    days = buoy["hs_m"].resample("D")
    hourly = (
        (buoy["hs_m"] ** 2)
        .resample("D")
        .mean()[(days.count() >= 18) & era5["hs_m"].notna().reindex(days.count().index)]
    )
    daily, errors = days.mean()[hourly.index] ** 2, {}
    for year, own in daily.groupby(daily.index.year):
        if len(own) >= 270:
            others = daily.index[daily.index.year != year]
            series = wavecf.extend(buoy.loc[str(year)], reference=era5, reference_from=1940)["series"].set_index("time")
            derived, truth = (series["hs_m"][others] ** 2).mean(), daily[others].mean()
            errors[year] = {
                "the reference as it is": (era5["hs_m"][others] ** 2).mean() / truth,
                "the year alone": own.mean() / truth,
                "extended": derived / truth,
                "extended, against hourly heights": derived / hourly[others].mean(),
            }
    return pd.DataFrame(errors).T - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of real records")
    data = parser.parse_args().data
    warnings.simplefilter("ignore", wavecf.WavecfWarning)
    long = long_records(data)
    print_fit_errors(long)
    with ProcessPoolExecutor() as pool:
        total = np.mean(list(pool.map(score, long)), axis=0)
    table = np.hstack([100 * total[:, :4], total[:, 4:8] / total[:, 8:]])
    print(f"{len(long)} records: errors (%) on unseen years, and each return value's passes over those due")
    columns = [*FIGURES, *(f"{period:g} y" for period in PERIODS)]
    print(pd.DataFrame(table, ["repeat the observed", *METHODS], columns).round(2).to_string(), end="\n\n")
    print_energy_scores(long)

    files = {pattern: sorted(data.glob(pattern)) for pattern in SPECTRA}
    rows = {(paths[0].name[:5], name): row for paths in files.values() for name, row in period_errors(paths).items()}
    print("The energy period against spectra (%)")
    columns = ["one Te, rms", "mean power", "device's yield", "energy in the wrong bin"]
    print((100 * pd.DataFrame(rows, columns).T).round(1).to_string(), end="\n\n")

    buoys = {"42001": data / "csv", **{name: data / "stdmet" / name for name in ("46026", "44005", "42040")}}
    buoys |= {name: data / "long" / f"{name}.csv.gz" for name in ("44013", "46022", "sydney")}
    print("20-year contours of Hs and Tz from 1996 to 2005, against 1996 to 2018")
    checks = pd.DataFrame(
        map(contour_check, buoys.values()), list(buoys), ["top (m)", "years", "hours outside", "of them over 1 m"]
    )
    print(checks.round(1).to_string(), end="\n\n")

    print("How often each side is passed in its return period, on 40 simulated seas")
    sides = pd.DataFrame({f"{period} y": side_passes(period, 40) for period in (1, 5, 20, 50)})
    print(sides.agg(["min", "mean", "max"]).round(2).to_string(), end="\n\n")

    errors = 100 * extension_errors(data)
    print(f"The mean Hs² of Sydney's other years from each of {len(errors)} single years (%)")
    print(pd.DataFrame({"rms error": (errors**2).mean() ** 0.5, "mean error": errors.mean()}).round(1).to_string())


if __name__ == "__main__":
    main()
