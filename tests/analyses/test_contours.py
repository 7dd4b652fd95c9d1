import numpy as np
import pandas as pd
import pytest
from matplotlib.path import Path
from scipy import stats

import wavecf
from benchmarks.validate import STATES_A_YEAR, side_passes
from tests.helpers import row, said, sea, seasonal_sea


def test_each_side_is_passed_about_as_often_as_it_should_be():
    """An exponential tail is heavier than a normal one, so by its closed form the sides stand a little too far out."""
    threshold = stats.norm.isf(5 / STATES_A_YEAR)
    excess = stats.norm.pdf(threshold) / stats.norm.sf(threshold) - threshold
    due = 5 * STATES_A_YEAR * stats.norm.sf(threshold + excess * np.log(25))
    passes = side_passes(5, records=6)
    assert (due, passes.mean()) == pytest.approx((0.72, due), abs=0.12)
    assert 0.45 < passes.min() < passes.max() < 1.5


@pytest.mark.parametrize("method", ["peaks", "weighted"])
def test_the_top_is_never_above_what_extremes_says_and_the_contours_nest(method):
    record = sea(10)
    result, values = wavecf.contours(record, method=method), wavecf.extremes(record, method=method)["return_values"]
    tops = values[values["method"] == method.replace("weighted", "eps")]["hs_m"].to_numpy()
    assert (result["summary"]["max_hs_m"] <= tops + 1e-9).all()
    assert result["summary"]["max_hs_m"].to_numpy() == pytest.approx(tops, rel=0.05)
    inner, outer = (part[["period_s", "hs_m"]] for _, part in list(result["contour"].groupby("return_period_y"))[:2])
    assert Path(outer).contains_points(inner).all()


def test_the_check_counts_the_records_hours_and_storms_outside():
    record = sea(10)
    result = wavecf.contours(record, return_periods=1)
    beyond = record[~Path(result["contour"][["period_s", "hs_m"]]).contains_points(record[["energy_period_s", "hs_m"]])]
    summary = row(result["summary"], return_period_y=1)
    assert summary["hours_outside"] == pytest.approx(3 * len(beyond), rel=0.02)
    assert summary["storms_outside"] == pytest.approx(1 + (beyond.index.diff() > pd.Timedelta("51h")).sum(), abs=2)
    assert summary["max_hs_outside_m"] == record["hs_m"].max()


def test_missing_winters_do_not_shrink_the_contour():
    record = seasonal_sea(30)
    gappy = record[~(record.index.month.isin([11, 12, 1, 2]) & (record.index.year % 3 > 0))]
    whole, part = (wavecf.contours(each, return_periods=1)["contour"].iloc[:, 2:].max() for each in (record, gappy))
    assert list(part) == pytest.approx(list(whole), rel=0.04)


def test_the_axis_and_the_warnings():
    record = sea(4).rename(columns={"energy_period_s": "peak_period_s"})
    own, scaled = wavecf.contours(record), wavecf.contours(record, period_axis="te")
    assert (own["summary"]["period_axis"][0], said(own, "fixed ratio"), said(scaled, "fixed ratio")) == (
        "tp",
        False,
        True,
    )
    assert scaled["contour"]["period_s"].max() == pytest.approx(0.86 * own["contour"]["period_s"].max())
    assert (said(own, "4.0 years with periods are few"), said(own, "coarse steps")) == (True, False)
    assert said(wavecf.contours(record.round({"peak_period_s": 0})), "coarse steps")


def test_calms_are_left_out_and_what_is_lacking_is_named():
    record = sea(3)
    record.loc[record["hs_m"] < 0.1, "hs_m"] = 0
    assert wavecf.contours(record)["contour"]["hs_m"].min() > 0
    for short, cause in (
        (record["hs_m"], "no wave period"),
        (record[:200], "storms"),
        (record.assign(energy_period_s=8.0), "never varies"),
    ):
        with pytest.raises(wavecf.DataError, match=cause):
            wavecf.contours(short)
