import numpy as np
import pytest
from scipy import stats

import wavecf
from tests.helpers import MATRIX, C, climate_of, said, sea
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.remarks.remark import Remarks
from wavecf.settings.storms import StormSettings


@pytest.mark.parametrize(
    ("analysis", "column", "options"),
    [
        (wavecf.fit, "capacity_factor", {}),
        (wavecf.power, "mean_kw_per_m", {}),
        (wavecf.storms, "model_persistence_h", {"thresholds": [5]}),
        (wavecf.extremes, "hs_m", {}),
        (wavecf.device_yield, "annual_energy_mwh", {"matrix": MATRIX}),
    ],
)
def test_intervals_are_seeded_leave_the_figure_alone_and_need_five_years(analysis, column, options):
    def main(record, **more):
        return next(iter(analysis(record, resamples=60, **options, **more).values()))

    record = sea(8)
    table = main(record, ci=True)
    assert list(table[column]) == pytest.approx(list(main(record)[column]))
    assert (table[f"{column}_low"] < table[column]).all()
    assert (table[f"{column}_high"] > table[column]).all()
    assert table.equals(main(record, ci=True))
    assert not table.equals(main(record, ci=True, seed=1))
    few = analysis(sea(3), ci=True, **options)
    assert next(iter(few.values()))[f"{column}_low"].isna().all()
    assert said(few, "no intervals")


def test_the_interval_of_a_mean_is_students_over_the_years():
    record = sea(20).loc[:"1999"]
    yearly = (C * record["energy_period_s"] * record["hs_m"] ** 2).groupby(record.index.year).mean()
    found = wavecf.power(record, ci=True, resamples=4000)["estimates"].iloc[0]
    low, high = stats.t.interval(0.9, len(yearly) - 1, yearly.mean(), stats.sem(yearly))
    assert found["mean_kw_per_m_high"] - found["mean_kw_per_m_low"] == pytest.approx(high - low, rel=0.06)


def test_a_rougher_resample_has_the_fewer_storms_of_its_higher_threshold():
    record = sea(12)
    record["hs_m"] *= np.where(record.index.year % 2, 0.8, 1.2)
    storms = site_storms(climate_of(record), StormSettings(ci=True, resamples=50, calm_hours=0), Remarks())
    hs, year = record["hs_m"].to_numpy(), record.index.year - 1981

    def number_at(counts):
        above = hs > 1.5 * np.average(hs, weights=counts[year])
        return np.count_nonzero(above[1:] & ~above[:-1])

    expected = np.array([number_at(counts) for counts in storms.bootstrap.counts])
    assert np.ptp(expected) > 0.15 * expected[0]
    assert storms.regrouping(np.zeros(1))[:, 0] == pytest.approx(expected / expected[0], abs=0.04)


def test_a_resample_is_no_rougher_for_its_denser_samples():
    sparse = sea(12)
    hourly = sparse.resample("h").ffill()
    mixed = hourly[(hourly.index.year % 2 == 0) | hourly.index.isin(sparse.index)]
    settings = StormSettings(ci=True, resamples=50)
    of_sparse, of_mixed = (
        site_storms(climate_of(record), settings, Remarks()).regrouping(np.zeros(1)) for record in (sparse, mixed)
    )
    assert of_mixed == pytest.approx(of_sparse, abs=1e-3)


def test_few_years_widen_an_interval_by_students_t_and_the_unbiased_variance():
    """A bootstrap's variance has n below it, and a sample's has n − 1: with five years they differ by 12 % in width."""
    record = sea(5).loc[:"1985"]
    yearly = (C * record["energy_period_s"] * record["hs_m"] ** 2).groupby(record.index.year).mean()
    found = wavecf.power(record, ci=True, resamples=4000)["estimates"].iloc[0]
    low, high = stats.t.interval(0.9, 4, yearly.mean(), stats.sem(yearly))
    assert 1 <= (found["mean_kw_per_m_high"] - found["mean_kw_per_m_low"]) / (high - low) < 1.08


def test_a_resample_is_no_calmer_for_its_ice():
    """Every year has the same open water, but every other one is frozen for four months, and not for one."""
    record = sea(12)
    record["hs_m"] = np.resize(np.repeat([1, 1, 2.5, 1, 1, 2.2, 1, 2.3], 3), len(record)) + np.resize(
        [0, 0.01], len(record)
    )
    frozen_months = np.where(record.index.year % 2, 1, 4)
    record = record.assign(hs_m=record["hs_m"].where(record.index.month > frozen_months), ice_fraction=0.9)
    storms = site_storms(climate_of(record), StormSettings(ci=True, resamples=50), Remarks())
    assert storms.h_crit == pytest.approx(1.5 * record["hs_m"].mean())
    factors = storms.regrouping(np.zeros(1))
    assert factors == pytest.approx(np.ones_like(factors), abs=0.002)


def test_a_resample_with_fewer_storms_has_longer_ones(monkeypatch):
    """Its storms are parted otherwise, but its time above a height stays."""
    options = {"ci": True, "resamples": 50, "thresholds": [4]}

    def table(factor):
        monkeypatch.setattr(
            SiteStorms,
            "regrouping",
            lambda self, levels: np.append(1, np.full(50, factor))[:, None] * np.ones(len(levels)),
        )
        return wavecf.storms(sea(8), **options)["persistence"].iloc[0]

    plain, halved = table(1), table(0.5)
    for kind in ("observed", "model"):
        assert halved[f"{kind}_persistence_h_high"] > 1.8 * plain[f"{kind}_persistence_h"]
        assert halved[f"{kind}_storms_per_year_low"] < 0.55 * plain[f"{kind}_storms_per_year"]
        assert halved[f"{kind}_downtime_h_per_year_high"] == plain[f"{kind}_downtime_h_per_year_high"]
