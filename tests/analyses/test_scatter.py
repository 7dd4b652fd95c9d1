import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import C, frame, row, seasonal_sea


def test_scatter_of_a_worked_case():
    record = frame([0.5, 0.99, 1.0, 0], step="2h", energy_period_s=[6, 6.9, 7, np.nan])
    table = wavecf.scatter(record)["scatter"]
    assert list(table["hours"]) == [2, 4, 2]
    low = row(table, hs_from_m=0.5, te_from_s=6)
    assert low["energy_mwh_per_m"] == pytest.approx(2 * C * (6 * 0.25 + 6.9 * 0.99**2) / 1000)
    assert low["hours_per_year"] == 8766 / 2
    assert wavecf.scatter(frame([0.3, 0.3], energy_period_s=5.0), hs_bin=0.1)["scatter"]["hs_from_m"][0] == 0.3


def test_the_months_tables_add_up_to_the_years_and_each_ones_shares_to_one():
    record = seasonal_sea(2)
    record = record[(record.index.year == 1981) | (record.index.month > 4)]
    bins, figures = ["hs_from_m", "te_from_s"], ["hours", "hours_per_year", "energy_mwh_per_m_per_year"]
    months = wavecf.scatter(record, by="month")["scatter"]
    pd.testing.assert_frame_equal(
        months.groupby(bins)[figures].sum(), wavecf.scatter(record)["scatter"].set_index(bins)[figures]
    )
    totals = months.groupby("month")[["hours_per_year", "time_share", "energy_share"]].sum()
    assert totals.loc[[1, 2, 6]].to_numpy() == pytest.approx(np.array([[744, 1, 1], [678, 1, 1], [720, 1, 1]]))


def test_each_season_has_its_own_seas_and_a_frozen_one_only_its_calm(cli):
    record = frame(np.zeros(365), "2001", "D")
    record["hs_m"] = np.select([record.index.month.isin([12, 1, 2]), record.index.month <= 5], [np.nan, 3.2], 1.2)
    record.assign(energy_period_s=record["hs_m"] + 6).to_csv("site.csv")
    table = wavecf.scatter("site.csv", by="season", missing="calm")["scatter"]
    assert list(table["season"]) == ["DJF", "MAM", "JJA", "SON"]
    assert table[["hs_from_m", "te_from_s"]].fillna(-1).to_numpy().tolist() == [[0, -1], [3, 9], [1, 7], [1, 7]]
    shown = cli("scatter", "site.csv", "--by", "season", "--missing", "calm", "--plot", "a.png").out
    assert [season for season in table["season"] if f"Hours a year in {season}" in shown] == ["MAM", "JJA", "SON"]
