import numpy as np
import pytest
from pyextremes import EVA

import wavecf
from tests.helpers import row, said, sea


def test_the_pareto_fit_agrees_with_pyextremes():
    record = sea(20, step_h=1)
    result = wavecf.extremes(record, h_crit=3, pareto_threshold=3)
    peer = EVA(record["hs_m"].tz_localize(None))
    # It measures from sample to sample, which is one step more than from the end of one run to the next.
    peer.get_extremes("POT", threshold=result["summary"]["h_crit_m"][0], r="13h")
    peer.fit_model(distribution="genpareto")
    assert result["summary"]["storms"][0] == len(peer.extremes)
    expected = peer.get_return_value([1, 10, 50, 100], return_period_size="365.25D")[0]
    assert list(result["return_values"].query("method == 'pareto'")["hs_m"]) == pytest.approx(expected, rel=1e-3)


def test_a_return_value_has_that_return_period_in_storms():
    record = sea(10)
    height = row(wavecf.extremes(record)["return_values"], method="eps", return_period_y=50)["hs_m"]
    table = wavecf.storms(record, method="published", thresholds=[height])["persistence"]
    assert table["return_period_y"][0] == pytest.approx(50, rel=2e-3)


def test_extremes_warn_and_decline():
    record = sea(10)
    record.iloc[5000:5007, 0] = [7, 11, 16, 20, 16, 11, 7]
    result = wavecf.extremes(record)
    assert said(result, "already holds a higher sea (20 m")
    assert said(result, "50, 100 years are extrapolated far")
    few = wavecf.extremes(sea(0.1))
    assert few["return_values"]["hs_m"].isna().all()
    assert "cannot be modelled" in " ".join(few.warnings)


def test_a_year_gives_no_fifty_year_value():
    result = wavecf.extremes(sea(1))
    assert list(result["return_values"].groupby("return_period_y")["hs_m"].count()) == [3, 3, 0, 0]
    assert said(result, "cannot give the Hs of 50, 100 years")


def test_passing_a_return_value_by_a_little_is_no_fault():
    record = sea(30)
    value = row(wavecf.extremes(record)["return_values"], method="peaks", return_period_y=50)["hs_m"]
    record["hs_m"] = np.where(record["hs_m"] == record["hs_m"].max(), 1.05 * value, record["hs_m"])
    result = wavecf.compare(record)
    assert result["compare"]["max_hs_m"][0] > result["compare"]["hs_50y_m"][0]
    assert "do not design" not in " ".join(result.warnings)


@pytest.mark.parametrize(("years", "peaks"), [(10, 50), (2, 20)])
def test_the_pareto_check_takes_five_peaks_a_year_and_twenty_at_least(years, peaks):
    record = sea(years)
    threshold = wavecf.extremes(record)["summary"]["pareto_threshold_m"][0]
    assert peaks <= (wavecf.storms(record)["catalogue"]["peak_hs_m"] > threshold).sum() <= peaks + 1
