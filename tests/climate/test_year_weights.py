import pandas as pd
import pytest

import wavecf
from tests.helpers import MATRIX, C, by_calendar, frame, row, said, seasonal_sea

YEARLY = ["mean_kw_per_m", "annual_energy_mwh_per_m", "downtime_h_per_year", "missed_share", "annual_energy_mwh"]


def site(record, **options):
    return wavecf.compare(record, matrix=MATRIX, shutdown=[4], **options)["compare"].iloc[0]


def thinned(record):
    return record[(record.index.year % 2 == 0) | (record.index.hour % 6 == 0)]


def with_half_the_winter(record):
    return record[~record.index.month.isin([11, 12, 1, 2, 3]) | ((record.index.year + record.index.month) % 2 == 0)]


@pytest.mark.parametrize("spoil", [thinned, with_half_the_winter])
def test_annual_figures_stay_within_their_sampling_error(spoil):
    record = seasonal_sea(20, step_h=1)
    whole, spoilt = site(record), site(spoil(record), ci=True, confidence=0.95, resamples=100)
    # A 6-hourly record misses the short spells above a height, and so some storms.
    for name in YEARLY + ["storms_per_year", "hs_50y_m"] * (spoil is not thinned):
        assert spoilt[f"{name}_low"] < whole[name] < spoilt[f"{name}_high"], name


def test_by_time_observed_half_a_winter_would_be_far_out():
    record = seasonal_sea(20)
    spoilt = with_half_the_winter(record)
    assert wavecf.power(spoilt)["estimates"]["mean_kw_per_m"][0] < 0.85 * site(record)["mean_kw_per_m"]
    shares = [wavecf.windows(each, max_hs=2)["overall"]["possible_share"][0] for each in (record, spoilt)]
    assert shares[1] == pytest.approx(shares[0], abs=0.015)


def test_with_months_a_figure_per_year_is_what_falls_in_them():
    record = seasonal_sea(6)
    winter = site(record, months="12,1,2")
    power = C * record["energy_period_s"] * record["hs_m"] ** 2
    assert winter["annual_energy_mwh_per_m"] == pytest.approx(by_calendar(power, [12, 1, 2]) * 8.766)
    assert winter["mean_kw_per_m"] == pytest.approx(by_calendar(power, [12, 1, 2]) * 365.25 / 90.25)
    assert winter["downtime_h_per_year"] == pytest.approx(by_calendar(record["hs_m"] > 4, [12, 1, 2]) * 8766)
    by_season = row(wavecf.power(record, by="season")["summary"], season="DJF")
    assert by_season["annual_energy_mwh_per_m"] == pytest.approx(winter["annual_energy_mwh_per_m"])


def test_a_return_period_counts_calendar_years_whatever_the_months():
    record = seasonal_sea(20)
    record.loc[~record.index.month.isin([12, 1, 2]), "hs_m"] *= 0.1  # every storm is in winter
    for method in ("peaks", "published"):
        year, winter = (
            wavecf.storms(record, h_crit=4, thresholds=[8], months=months, method=method) for months in (None, "12-2")
        )
        assert winter["persistence"]["return_period_y"][0] == pytest.approx(
            year["persistence"]["return_period_y"][0], rel=0.2
        )


def test_new_year_does_not_part_a_storm():
    record = frame([1, 1, 3, 3, 4, 3, 1, 1], "2009-12-31 20:00")
    (storm,) = wavecf.storms(record, h_crit=2, months="12,1")["catalogue"].to_dict("records")
    assert (storm["duration_h"], storm["incomplete"]) == (4, False)


def test_a_year_of_long_steps_weighs_a_year_and_is_spoken_of():
    record = pd.concat([frame([2] * 1460, "2021-01-01", "6h"), frame([1] * 8760, "2022-01-01")]).assign(
        energy_period_s=8.0
    )
    result = wavecf.power(record)
    assert result["estimates"]["mean_kw_per_m"][0] == pytest.approx(C * 8 * (4 + 1) / 2)
    assert said(result, "6 h apart for 50% of the time")
