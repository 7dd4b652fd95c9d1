import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import frame, put, said, sea

SWELL = list(1.2 + 0.1 * (np.arange(30) % 3))


def flags(heights, wind=None):
    columns = {} if wind is None else {"wind_speed_m_s": wind}
    table = wavecf.info(frame(heights, **columns))["flags"]
    return [(flag.flag, flag.samples) for flag in table.itertuples() if flag.variable == "hs_m"]


def test_record_and_coverage_of_a_worked_case():
    result = wavecf.info(pd.concat([frame([1, 2], "2010-01-31 21:00", "2h"), frame([4, 4, np.nan], "2010-03-01")]))
    record = result["record"].iloc[0]
    assert (record["wave_samples"], record["observed_hours"], record["max_hs_m"]) == (4, 6, 4)
    assert record["mean_hs_m"] == pytest.approx((2 * 1 + 2 * 2 + 4 + 4) / 6)
    assert record["coverage"] == pytest.approx(6 / (3 + 28 * 24 + 2))
    assert list(result["coverage"]["observed_hours"]) == [3, 1, 2]


def test_each_fault_is_flagged():
    assert flags([*SWELL, 4.3, *SWELL]) == [("spike", 1)]
    assert flags([*SWELL, 4.3, 1.2, 45, *SWELL]) == [("spike", 1), ("impossible", 1)]
    assert flags([*SWELL, *[1.7] * 40, *SWELL]) == [("stuck", 40)]
    assert flags([*SWELL, *[0] * 20, *SWELL], wind=10.0) == [("dead", 20)]
    assert flags([*SWELL, *[0] * 200, *SWELL], wind=0.0) == [("stuck", 200)]


def test_zeros_between_real_seas_are_flagged_without_any_wind():
    assert flags([*SWELL, 0, 0, 0, *SWELL]) == [("dead", 3)]


def test_info_says_how_each_column_was_read_also_from_the_store(cli):
    cli("ingest", put("site.csv", "time,Wave height (ft),Tp,note\n2020-01-01,3,9,x\n"))
    for source in ("site.csv", "site"):
        table = wavecf.info(source)["columns"]
        assert table[["column", "read_as", "unit"]].to_numpy().tolist() == [
            ["time", "time", ""],
            ["Wave height (ft)", "hs_m", "ft"],
            ["Tp", "peak_period_s", "s"],
            ["note", "other_note", ""],
        ]


def test_real_calms_and_hurricanes_are_not():
    assert flags([0.3, *[0] * 200, 0.3], wind=2.0) == []
    assert flags([5, 7, 9, 11, 13.5, 16.9, 14.2, 11, 8, 6]) == []


def test_a_spike_is_warned_of_and_strict_qc_takes_its_storm_away(cli):
    record = frame([*SWELL, 4.3, *SWELL])
    assert said(wavecf.storms(record), "a flagged value is the peak of 1 storm")
    assert wavecf.storms(record)["catalogue"]["flagged"].all()
    assert wavecf.storms(record, qc="strict")["catalogue"].empty
    assert not said(wavecf.fit(record, end="2010-01-01"), "flagged")
    assert ",4.3" not in cli("export", "--qc", "strict", stdin=record.to_csv()).out


def test_a_sensor_that_is_stuck_throughout_does_not_stop_a_strict_export(cli):
    done = cli("export", "--qc", "strict", stdin=frame(SWELL, wind_speed_m_s=5.3).to_csv())
    assert (done.status, done.out.splitlines()[0]) == (0, "station,time,hs_m")


def test_negative_heights_are_left_out_and_said():
    result = wavecf.info(frame([1.0, -0.5, 1.0]))
    assert result["record"]["mean_hs_m"][0] == 1
    assert said(result, "1 negative value")


def test_impossible_heights_are_left_out_and_said():
    result = wavecf.info(frame([1.0, 45, 1.0]))
    assert result["record"]["max_hs_m"][0] == 1
    assert "1 impossible value" in result.warnings[0]


@pytest.mark.parametrize(("spike", "warns"), [(3.5, False), (15, True)])
def test_a_flagged_value_warns_only_if_it_matters(spike, warns):
    record = sea(20)
    record.iloc[999:1002, 0] = [1, spike, 1]
    unflagged = record["hs_m"].rolling(3, center=True, min_periods=1).median()  # takes the sea's own spikes away
    record["hs_m"] = unflagged.where(np.arange(len(record)) != 1000, spike)
    for analysis in (wavecf.fit, wavecf.extremes):
        result = analysis(record)
        assert said(result, "flagged value")
        assert any("flagged value" in text for text in result.warnings) == warns
