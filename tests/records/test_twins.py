from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import wavecf
from tests.helpers import ndbc, put, realtime
from wavecf.records import merge

BANDS = "#YY MM DD hh mm .08 .09 .10 .11 .12\n"


def spectra(*times):
    """Each has Hm0 = 2 m and Te = 10 s."""
    return put("46006w2010.txt", BANDS + "".join(f"2010 01 01 {time} 0 0 25 0 0\n" for time in times))


def text(*rows):
    return put("46006.txt", "#YY MM DD hh mm WSPD WVHT DPD\n" + "".join(f"2010 01 01 {each}\n" for each in rows))


@pytest.mark.parametrize("times", [("00 40", "01 40"), ("01 00", "02 00")])
def test_a_spectrum_joins_the_wave_row_beside_it(times):
    sources = [spectra(*times, "05 00"), put("46006h2010.txt", ndbc([2.02, 1.98], "2010-01-01 00:50"))]
    record = wavecf.read(sources)
    assert [f"{time:%H:%M}" for time in record.index] == ["00:50", "01:50", "05:00"]
    assert list(record["hs_m"]) == [2.02, 1.98, 2]
    assert list(wavecf.power(sources)["periods"]["period"]) == ["Te"]


def test_a_realtime_repeat_is_one_sample_and_keeps_its_wind():
    record = wavecf.read(text("00 10 4 1.5 12", "00 20 5 1.5 MM", "01 10 6 1.7 MM", "01 20 7 1.8 11"))
    assert list(record["hs_m"].fillna(0)) == [1.5, 0, 0, 1.8]
    assert list(record["wind_speed_m_s"]) == [4, 5, 6, 7]


def test_a_true_ten_minute_series_stays():
    rows = [f"00 {minute}0 4 1.5 {'MM' if minute % 2 else 12}" for minute in range(6)]
    assert wavecf.read(text(*rows))["hs_m"].count() == 6


@pytest.mark.parametrize("with_realtime", [False, True])
def test_a_store_merged_by_the_first_rules_gains_and_is_not_changed(cli, monkeypatch, with_realtime):
    files = [spectra("00 40"), put("46006h2010.txt", ndbc([2.02, 99, 2.1], "2010-01-01 00:50"))]
    files += [put("46006.txt", realtime([2, 13, 2.1], "2010-01-01 00:50"))] * with_realtime
    with monkeypatch.context() as first_release:
        first_release.setattr(merge, "join_twins", lambda record, remarks: record)
        first_release.setattr(merge, "_without_struck_out", lambda rows, remarks: rows)
        first_release.setattr("wavecf.store.format.MERGE_RULES", None)
        cli("ingest", *files)
    path = Path(".wavecf/stations/46006.parquet")
    before = path.read_bytes()
    assert pq.read_table(path)["hs_m"].drop_null().to_pylist() == [2, 2.02, *[13] * with_realtime, 2.1]
    pd.testing.assert_frame_equal(wavecf.read("46006"), wavecf.read(files))
    assert list(wavecf.info("46006")["record"].loc[0, ["wave_samples", "max_hs_m"]]) == [2, 2.1]
    assert path.read_bytes() == before
