"""Return values by month, season and sector; and the Pareto check's threshold."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special

import wavecf
from tests.helpers import full_sea, row, sea, seasonal_sea
from wavecf.models.peak_groups import fit_shares
from wavecf.models.peaks import PeakRates


def test_the_shares_maximise_the_penalised_likelihood():
    random = np.random.default_rng(0)
    peaks, weights = 2 + random.exponential(1, 150), random.uniform(0.5, 2, 150)
    group = (random.integers(0, 3, 150) + (peaks > 3.5)) % 5
    x = np.log(peaks / 2)

    def chances(parameters, x):
        return special.softmax(parameters[:5] + parameters[5:] * x[:, None], axis=1)

    def cost(parameters):
        pairs = parameters.reshape(2, 5)
        roughness = ((pairs - np.roll(pairs, 1, axis=1)) ** 2).sum() / 2
        return roughness - weights @ np.log(chances(parameters, x)[np.arange(150), group])

    best, heights = optimize.minimize(cost, np.zeros(10)).x, np.array([2.0, 4, 30])
    (shares,) = fit_shares(peaks, group, weights[None], 2.0, np.ones(5, dtype=bool))
    assert shares.at(heights) == pytest.approx(chances(best, np.log(np.minimum(heights, peaks.max()) / 2)), abs=1e-3)


def test_a_group_that_cannot_have_a_storm_parts_its_neighbours():
    """Of five groups in a circle the third is out, so the chain 3, 4, 0, 1 is left. 3 has no storms, and leans on 4."""
    random = np.random.default_rng(0)
    peaks, group = 2 + random.exponential(1, 60), random.choice([0, 1, 4], 60, p=[0.3, 0.6, 0.1])
    chain, x = [3, 4, 0, 1], np.log(peaks / 2)
    place = np.array([chain.index(each) for each in group])

    def chances(parameters, x):
        return special.softmax(parameters[:4] + parameters[4:] * x[:, None], axis=1)

    def cost(parameters):
        roughness = (np.diff(parameters.reshape(2, 4)) ** 2).sum() / 2
        return roughness - np.log(chances(parameters, x)[np.arange(60), place]).sum()

    best, heights = optimize.minimize(cost, np.zeros(8)).x, np.array([2.0, 4])
    (shares,) = fit_shares(peaks, group, np.ones((1, 60)), 2.0, np.arange(5) != 2)
    assert shares.at(heights)[:, chain] == pytest.approx(chances(best, np.log(heights / 2)), abs=1e-3)
    assert list(shares.at(heights)[:, 2]) == [0, 0]


@settings(max_examples=25)
@given(seed=st.integers(0, 999), groups=st.integers(4, 16))
def test_the_groups_rates_add_up_to_the_whole(seed, groups):
    random = np.random.default_rng(seed)
    heights = np.linspace(2, 30, 80)
    whole = PeakRates(heights, np.log(30) - (heights - 2))
    storms = 2.01 + random.exponential(1, 40), random.integers(0, 3, 40), np.ones((1, 40))
    (shares,) = fit_shares(*storms, 2.0, np.ones(groups, dtype=bool))
    each = [rates.storms_per_year(heights) for rates in shares.rates(whole, np.eye(groups, dtype=bool))]
    assert np.sum(each, axis=0) == pytest.approx(whole.storms_per_year(heights))


def test_each_month_of_a_sea_with_no_seasons_has_the_whole_years_value_of_a_twelfth_of_the_period():
    record = sea(40)
    months = wavecf.extremes(record, by="month", return_periods=12)["return_values"]
    whole = row(wavecf.extremes(record, return_periods=1)["return_values"], method="peaks")["hs_m"]
    assert (list(months["month"]), set(months["method"])) == (list(range(1, 13)), {"peaks"})
    assert months["hs_m"].to_numpy() == pytest.approx(whole, rel=0.08)


def test_no_month_passes_its_season_and_no_season_the_year():
    record, options = seasonal_sea(20), {"return_periods": 20}
    year = row(wavecf.extremes(record, **options)["return_values"], method="peaks")["hs_m"]
    months = wavecf.extremes(record, by="month", ci=True, **options)["return_values"].set_index("month")
    seasons = wavecf.extremes(record, by="season", **options)["return_values"].set_index("season")["hs_m"]
    assert months.loc[7, "hs_m"] < 0.6 * months.loc[1, "hs_m"]
    assert months.loc[[12, 1, 2], "hs_m"].max() < seasons["DJF"] < year
    assert ((months["hs_m_low"] < months["hs_m"]) & (months["hs_m"] < months["hs_m_high"])).all()


def test_a_month_that_was_not_observed_or_selected_has_no_value():
    record = sea(15)
    values = wavecf.extremes(record[record.index.month != 2], by="month", return_periods=10)["return_values"]
    assert list(values.loc[values["hs_m"].isna(), "month"]) == [2]
    selected = wavecf.extremes(record, by="month", months="6-8", return_periods=10)["return_values"]
    assert list(selected.dropna()["month"]) == [6, 7, 8]


def test_a_storm_belongs_to_the_sector_of_its_peak_also_from_the_store(cli):
    record = sea(20)
    record["wave_direction_deg"] = np.where(record["hs_m"] > 5, 270.0, 90.0)
    record.to_parquet("site.parquet")
    cli("ingest", "site.parquet")
    options = {"sectors": 4, "convention": "from", "return_periods": 10}
    values = wavecf.extremes("site", by="sector", **options)["return_values"].set_index("sector")["hs_m"]
    whole = row(wavecf.extremes(record, return_periods=10)["return_values"], method="peaks")["hs_m"]
    assert values[[0, 180]].isna().all()
    assert values[270] == pytest.approx(whole, rel=0.01)
    assert 5 < values[90] < 0.8 * whole
    with pytest.raises(wavecf.DataError, match="no wave direction"):
        wavecf.extremes(sea(5), by="sector")


@pytest.mark.parametrize(("years", "peaks"), [(10, 50), (2, 20)])
def test_the_pareto_check_takes_five_peaks_a_year_and_twenty_at_least(years, peaks):
    record = sea(years)
    threshold = wavecf.extremes(record)["summary"]["pareto_threshold_m"][0]
    assert peaks <= (wavecf.storms(record)["catalogue"]["peak_hs_m"] > threshold).sum() <= peaks + 1


@pytest.mark.parametrize("seed", range(4))
def test_the_models_downtime_falls_with_height(seed):
    table = wavecf.storms(seasonal_sea(4, seed), thresholds=np.arange(3.5, 16, 0.05))["persistence"]
    assert (table["model_downtime_h_per_year"].diff().dropna() < 0).all()


def test_the_report_has_the_months_and_the_sectors(cli):
    full_sea(6).to_parquet("site.parquet")
    cli("report", "site.parquet", "--no-ci", "-o", "site.html")
    page = Path("site.html").read_text()
    assert all(page.count(f"Return values by {by}") == 2 for by in ("month", "sector"))
