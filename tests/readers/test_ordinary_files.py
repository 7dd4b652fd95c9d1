"""Layouts that many providers have: a row for each variable, times as digits, rows that run on, and short names."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import codes, put, said
from tests.readers.test_netcdf import point
from tests.remarks.sides import sides

TIMES = pd.date_range("2021-03-04", periods=16, freq="3h")
HS = np.round(2 + np.sin(np.arange(16)), 2)
TP = np.round(9 + np.sin(np.arange(16)), 1)


def lines(header, row, **more):
    rows = (
        row.format(time=time, hs=hs, tp=tp, cm=round(100 * hs), **more)
        for time, hs, tp in zip(TIMES, HS, TP, strict=True)
    )
    return put("site.csv", "\n".join([header, *rows, ""]))


def assert_is_the_sea(source, **options):
    record = wavecf.read(source, **options)
    assert list(record.index.tz_localize(None)) == list(TIMES)
    assert (list(record["hs_m"]), list(record["peak_period_s"])) == (pytest.approx(HS), pytest.approx(TP))


def long_table():
    wide = pd.DataFrame({"time": TIMES, "platform_id": "6200024", "VHM0": HS, "VTPK": TP, "WSPD": 7.0})
    table = wide.melt(["time", "platform_id"])
    return table.assign(depth=np.where(table["variable"] == "WSPD", -4, 0), value_qc=1)


@pytest.mark.parametrize("form", ["text", "shuffled", "frame", "parquet"])
def test_a_row_for_each_variable(form):
    table = long_table().sample(frac=1, random_state=0) if form == "shuffled" else long_table()
    if form == "parquet":
        table.to_parquet("site.parquet")
    source = {"frame": table, "parquet": "site.parquet"}.get(form, put("site.csv", table.to_csv(index=False)))
    assert_is_the_sea(source)
    assert set(wavecf.read(source)["station"]) == {"6200024"}
    assert said(wavecf.info(source), "not kept: depth")


def test_each_variable_has_its_own_unit_and_each_value_its_own_code():
    assert_is_the_sea(lines("Parameter;Date;Result;Unit", "Hm0;{time};{cm};cm\nTp;{time};{tp};s"))
    table = long_table()
    table.loc[1, "value_qc"] = 4
    record = wavecf.read(table)
    assert list(record.iloc[1][["hs_m", "peak_period_s"]]) == pytest.approx([np.nan, TP[1]], nan_ok=True)
    with pytest.raises(wavecf.DataError, match="both 'm' and 'cm'"):
        wavecf.read(table.assign(unit=["m", "cm"] * 24))


def test_titles_that_are_laid_out_so_are_no_header():
    assert_is_the_sea(lines("Parameter,Value,Date\nDepth,30,2020-01-01\ntime,hs,tp", "{time},{hs},{tp}"))


def test_the_variables_of_two_sites_are_not_mixed():
    other = long_table().query("variable != 'VTPK'").assign(platform_id="6200025", value=1.0)
    record = wavecf.read(pd.concat([other, long_table()])).groupby("station")
    assert record["hs_m"].max().to_dict() == {"6200025": 1, "6200024": HS.max()}
    assert record["peak_period_s"].count().to_dict() == {"6200025": 0, "6200024": 16}


def test_a_variable_can_be_named_and_so_can_the_column_of_values():
    source = lines("variable,time,value", "golf,{time},{hs}\nTp,{time},{tp}")
    assert_is_the_sea(source, column="hs=golf")
    assert list(wavecf.read(source, column="hs=value", keep="variable=golf")["hs_m"]) == list(HS)
    with pytest.raises(wavecf.DataError, match="in conflict"):
        wavecf.read(source, column="hs=value", station="one")


@pytest.mark.parametrize("clock", ["{time:%H%M%S}", "{time.hour}0000", "{time:%H%M}"])
@pytest.mark.parametrize("gap", [" ", ","])
def test_a_date_and_a_clock_as_plain_digits(clock, gap):
    assert_is_the_sea(
        lines("Date Time hs tp".replace(" ", gap), f"{{time:%Y%m%d}} {clock} {{hs}} {{tp}}".replace(" ", gap))
    )


def test_the_seconds_of_a_day_are_not_taken_for_a_clock():
    rows = "".join(f"20210304,{10800 * step},1.5\n" for step in range(1, 8))
    with pytest.raises(wavecf.DataError):
        wavecf.read(put("site.csv", "Date,Time,hs\n" + rows))


def with_partitions(header, counts, gap=" "):
    rows = [
        gap.join([f"{time:%Y-%m-%dT%H:%M}", str(hs), str(tp), str(count), *["0.5", "7.0"] * count])
        for time, hs, tp, count in zip(TIMES, HS, TP, counts, strict=True)
    ]
    return put("site.txt", "\n".join([header.replace(" ", gap), *rows, ""]))


@pytest.mark.parametrize("gap", [" ", ","])
@pytest.mark.parametrize(
    ("header", "counts"), [("time hs tp n hs(i) tp(i)", [0, 1, 2, 2] * 4), ("time hs tp n", [0, 1, 2, 3] * 4)]
)
def test_rows_that_run_on_with_their_partitions(header, counts, gap):
    source = with_partitions(header, counts, gap)
    assert_is_the_sea(source)
    assert "rows-run-on" in codes(wavecf.info(source))


def test_rows_that_decimal_commas_have_split_do_not_pass_for_that():
    rows = "".join(f"{time},{hs:g},{tp:g}\n".replace(".", ",") for time, hs, tp in zip(TIMES, HS, TP, strict=True))
    with pytest.raises(wavecf.DataError, match="values under a header of 3"):
        wavecf.read(put("site.csv", "time,hs,tp\n" + rows))


@pytest.mark.parametrize(
    "names",
    [
        "Wave Heights,Peak Periods",
        "SigWaveH,PeakP",
        "sig_wave_h (m),peak_wave_t (s)",
        "sigwaveh,Period_p",
        "Significant Hgts,Dominant Pds",
    ],
)
def test_words_in_the_plural_or_cut_to_a_letter(names):
    assert_is_the_sea(lines(f"time,{names}", "{time},{hs},{tp}"))


@pytest.mark.parametrize("name", ["H", "Swell H", "Max Wave H", "Wind Wave H", "Wave P", "Speeds H"])
def test_a_letter_alone_or_beside_other_words_is_no_height(name):
    with pytest.raises(wavecf.DataError, match="no column is known"):
        wavecf.read(lines(f"time,{name}", "{time},{hs}"))


@pytest.mark.parametrize(("zone", "ahead"), [("Etc/GMT-1", 1), ("Etc/GMT+10", -10), ("GMT-1", -1), ("US/Hawaii", -10)])
@pytest.mark.parametrize("header", ["Timezone: {zone}\ntime,hs", "time ({zone}),hs"])
def test_the_sign_of_a_zone(header, zone, ahead):
    record = wavecf.read(lines(header.format(zone=zone), "{time},{hs}"))
    assert record.index[0].tz_localize(None) == TIMES[0] - pd.Timedelta(hours=ahead)


@pytest.mark.parametrize(
    ("name", "shift_h", "offset", "options", "ahead"),
    [
        ("DateTime", 0, "+08:00", {}, 8),
        ("iso", 0, "+08:00", {}, 8),
        ("timestamp", -8, "Z", {}, 8),
        ("received", 1, "Z", {}, 0),
        ("DateTime", 0, "+08:00", {"utc_offset": 2}, 2),
        ("DateTime", 0, "+08:00", {"column": "time=time"}, 0),
    ],
)
def test_of_two_columns_of_the_same_times_the_one_with_an_offset_wins(name, shift_h, offset, options, ahead):
    others = [f"{time.isoformat()}{offset}" for time in TIMES + pd.Timedelta(hours=shift_h)]
    source = put("site.csv", pd.DataFrame({"time": TIMES, "hs": HS, name: others}).to_csv(index=False))
    assert wavecf.read(source, **options).index[0].tz_localize(None) == TIMES[0] - pd.Timedelta(hours=ahead)


@pytest.mark.parametrize(
    ("unit", "values", "fractions"),
    [
        ("dimensionless", [0.9, 0, 0, 0], [0.9, 0, 0, 0]),
        ("m2 m-2", [0.9, 0, 0, 0], [0.9, 0, 0, 0]),
        ("(0 - 1)", [0.9, 0, 2.54, 0], [0.9, 0, np.nan, 0]),
        ("%", [1, 0, 0, 0], [0.01, 0, 0, 0]),
        ("tenths", [9, 0, 0, 0], [0.9, 0, 0, 0]),
        ("1", [100, 40, 0, 0], [100, 40, 0, 0]),
    ],
)
def test_ice_in_any_spelling(unit, values, fractions):
    dataset = point().assign(sic=("time", values, {"units": unit}))
    table = dataset.to_dataframe().rename(columns={"sic": f"sic [{unit.strip('()')}]"})
    for source in (dataset, table):
        assert list(wavecf.read(source)["ice_fraction"]) == pytest.approx(fractions, nan_ok=True)


@sides("column-not-read", provokes="oktas", close="m")
def test_ice_in_a_unit_that_is_not_known(value, check):
    check(wavecf.info(point().assign(ice=("time", [1, 2, 3, 4], {"units": value}))))


def drifter(km):
    latitudes = 20 + np.linspace(0, km / 111.2, 72)
    return pd.DataFrame({"hs": 2.0, "lat": latitudes, "lon": -80.0}, pd.date_range("2021", periods=72, freq="h"))


@sides("position-drifts", provokes=200, close=9)
def test_a_buoy_that_drifts(value, check):
    result = wavecf.info(drifter(value))
    assert len(result["record"]) == 1
    check(result)


def test_a_longer_drift_is_a_track():
    with pytest.raises(wavecf.DataError, match="track"):
        wavecf.read(drifter(300))


@pytest.mark.parametrize(
    "text",
    [
        "  Location : 46006  (40.80N 137.48W)\n  Model    : spectral\n  Cycle    : 20200101  0 UTC\n | 1 0 | 2.1 3 |\n",
        "000\nFZPN01 KWBC 010430\nHSFEP1\nHIGH SEAS FORECAST\nSEAS 8 TO 12 FT.\n",
    ],
)
def test_a_bulletin_is_refused_as_what_it_is(text):
    with pytest.raises(wavecf.DataError, match="bulletin"):
        wavecf.read(put("a.bull", text))


def test_a_snapshot_is_refused_but_adds_up_with_others(cli):
    def snapshot(hour):
        rows = "".join(f"buoy{number},2021-03-04 {hour:02}:{number:02},1.5\n" for number in range(6))
        return put(f"latest{hour}.csv", "station,time,hs\n" + rows)

    with pytest.raises(wavecf.DataError, match="snapshot"):
        wavecf.read(snapshot(1))
    assert len(wavecf.read([snapshot(1), snapshot(2)])) == 12
    assert cli("ingest", snapshot(1)).status == 0


def test_a_time_with_an_offset_that_wanders_from_ours_is_another_time():
    others = [f"{time.isoformat()}Z" for time in TIMES + pd.to_timedelta(np.arange(16) % 3 + 1, "h")]
    assert_is_the_sea(put("site.csv", pd.DataFrame({"time": TIMES, "hs": HS, "tp": TP, "timestamp": others}).to_csv()))


def test_a_row_that_runs_on_by_part_of_a_group_is_bad():
    source = Path(with_partitions("time hs tp n hs(i) tp(i)", [1, 2] * 8))
    source.write_text(source.read_text() + "2021-04-01T00:00 9 2.5 9.0 1 0.5 7.0\n")
    assert_is_the_sea(source)


def test_a_variable_that_a_time_has_twice_is_in_conflict():
    table = long_table()
    with pytest.raises(wavecf.DataError, match="in conflict"):
        wavecf.read(pd.concat([table, table.assign(value=table["value"] + 1)]))


def test_a_buoy_that_leaves_its_mooring_only_at_the_end_is_not_taken_to_drift():
    record = drifter(60).assign(lat=20 + np.linspace(0, 1, 72) ** 8 * 0.5)
    assert len(wavecf.info(record)["record"]) > 1
