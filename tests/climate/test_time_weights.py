"""Figures that must follow the time that a sample stands for, and not the number of samples."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import wavecf
from tests.helpers import C, climate_of, frame, row, sea
from wavecf.climate.storms.energy import storm_energy
from wavecf.models.contours import Plane
from wavecf.models.periods import FROM_TM02, PeriodRelation
from wavecf.records.quantities import HS
from wavecf.remarks.remark import Remarks
from wavecf.settings.intervals import Yearly
from wavecf.settings.storms import StormEnergy


def test_h_crit_follows_the_mean_over_time():
    record = pd.concat([frame([1.0] * 720, "2010-01-01", "10min"), frame([3.0] * 120, "2010-01-06")])
    assert wavecf.storms(record)["summary"]["h_crit_m"][0] == pytest.approx(1.5 * 2, rel=0.005)


def test_a_relation_of_periods_is_weighted():
    random = np.random.default_rng(0)
    tm, tp, te, weights = (
        random.uniform(5, 8, 40),
        np.full(40, 10.0),
        random.uniform(0.9, 1.1, 40),
        random.random(40) ** 4,
    )
    te *= 10 * (tm / tp) ** 0.6
    exponent, log_factor = np.polyfit(np.log(tm / tp), np.log(te / tp), 1, w=np.sqrt(weights))
    fitted = PeriodRelation.fit(te, tm, tp, weights, FROM_TM02)
    assert (fitted.factor, fitted.exponent) == pytest.approx((np.exp(log_factor), exponent))


def test_scraps_of_years_do_not_narrow_an_interval():
    record = sea(15)
    record = record[(record.index.year < 1986) | (record.index.day_of_year == 1)]
    bootstrap = climate_of(record).screened(HS, Remarks()).weights.with_settings(Yearly(ci=True), Remarks()).bootstrap
    assert bootstrap.half_width == pytest.approx(np.sqrt(5 / 4) * stats.t.ppf(0.95, 4), rel=0.01)


def test_a_storms_hours_with_no_period_still_hold_energy():
    record = frame([1.0] * 200 + [4.0] * 20 + [1.0] * 200, energy_period_s=10.0)
    record.iloc[210:220, 1] = np.nan
    energy = storm_energy(climate_of(record), StormEnergy(), Remarks())
    assert energy.mwh[200:220] == pytest.approx(C * 16 * 10 / 1000)


@pytest.mark.parametrize(("last_wind", "flags"), [(30, ["dead"]), (5, [])])
def test_only_a_wind_of_the_same_hour_shows_that_zeros_are_a_dead_sensor(last_wind, flags):
    record = frame([0.2] * 10 + [0.0] * 12 + [0.2] * 10, wind_speed_m_s=12.0)
    record.iloc[last_wind:, 1] = np.nan
    found = wavecf.info(record)["flags"]
    assert list(found.loc[found["flag"] == "dead", "flag"]) == flags


def test_the_plane_of_a_contour_is_that_of_the_time_and_not_of_the_samples():
    plane = Plane.of(np.exp([[1.0, 0.0], [2.0, 2.0]]), np.array([3.0, 1.0]))
    assert [*plane.centre, *plane.scale] == pytest.approx([1.25, 0.5, np.sqrt(3) / 4, np.sqrt(3) / 2])


def test_a_pareto_fit_above_h_crit_counts_only_the_storms_above_its_threshold():
    record = sea(20)
    passing = wavecf.storms(record, thresholds=[5])["persistence"]["observed_storms_per_year"][0]
    values = wavecf.extremes(record, pareto_threshold=5, return_periods=[1.001 / passing])["return_values"]
    assert row(values, method="pareto")["hs_m"] == pytest.approx(5, abs=0.01)
