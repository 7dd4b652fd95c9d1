"""The warnings on how a file was read, each on both of its sides."""

import gzip

import numpy as np
import pandas as pd
import xarray as xr

import wavecf
from tests.helpers import frame, ndbc, put, sea, workbook
from tests.readers.test_grib import message
from tests.remarks.sides import sides

TIMES = pd.date_range("2020-01-01", periods=6, freq="h")
SEAS = sea(0.05)["hs_m"].clip(0.5, 3).to_numpy()


def table(header, *rows, **options):
    return wavecf.info(put("a.csv", "\n".join([header, *rows, ""])), **options)


def hourly(header, *cells, **options):
    return table(
        header, *(f"{time:%Y-%m-%dT%H:%M},{cell}" for time, cell in zip(TIMES, cells, strict=False)), **options
    )


def dataset(attrs=None, **others):
    return xr.Dataset({"hs": ("time", [1.0, 2, 3, 4, 5, 6], attrs), **others}, {"time": TIMES})


@sides("cut-short", provokes=-20, close=None)
def test_compressed_data_that_stops_early(value, check):
    check(wavecf.info(put("46006.txt.gz", gzip.compress(ndbc(SEAS).encode())[:value])))


@sides("legacy-encoding", provokes="cp1252", close="utf-8")
def test_a_text_that_is_not_utf_8(value, check):
    check(wavecf.info(put("a.csv", "time,hs,température\n2020-01-01,1,2\n".encode(value))))


@sides("wide-sheet", provokes=1025, close=1024)
def test_a_sheet_of_too_many_columns(value, check):
    rows = [["time", "hs"], ["2020-01-01", 1, *[None] * (value - 3), " "]]
    check(wavecf.info(put("a.xlsx", workbook({"waves": rows}))))


@sides("bad-rows-skipped", provokes="1.x", close="NaN")
def test_a_garbled_cell_and_a_missing_one(value, check):
    check(hourly("time,hs", 1, value, 2, 3))


@sides("no-last-line-end", provokes="", close="\n")
def test_a_last_value_that_may_be_cut(value, check):
    check(wavecf.info(put("a.csv", "time,hs\n2020-01-01,1.25\n2020-01-02,1.5\n2020-01-03,1.7" + value)))


@sides("rival-columns", provokes="hs (m),hm0 (m)", close="hs (m),hs (ft)")
def test_two_heights_that_differ_in_more_than_their_unit(value, check):
    check(hourly(f"time,{value}", "1,1.1", "2,2.1"))


@sides("units-disagree", provokes="m", close="centimetres")
def test_a_name_and_a_row_that_give_different_units(value, check):
    check(table("time,hs (cm)", f"UTC,{value}", "2020-01-01,12", "2020-01-02,15"))


@sides("unit-changes", provokes=100, close=20)
def test_a_stretch_in_another_unit(value, check):
    heights = 0.15 + 0.02 * np.sin(np.arange(100))
    heights[70:] *= value
    check(wavecf.info(frame(heights)))


@sides("unit-may-change", provokes=40, close=20)
def test_a_lasting_jump_in_the_heights(value, check):
    heights = 1.5 + 0.2 * np.sin(np.arange(100))
    heights[70:] /= value
    check(wavecf.info(frame(heights)))


@sides("unknown-codes", provokes=4, close=1)
def test_a_quality_column_that_varies(value, check):
    check(hourly("time,hs,qc", "1,1", f"2,{value}"))


@sides("unknown-flags", provokes=4, close=1)
def test_a_quality_variable_that_varies(value, check):
    check(wavecf.info(dataset(hs_qc=("time", [1, 1, 1, 1, 1, value]))))


@sides("epoch-assumed", provokes="time", close="unix time")
def test_a_count_of_seconds_that_no_name_explains(value, check):
    check(table(f"{value},hs", "1577836800,1", "1577840400,2"))


@sides("some-offsets-missing", provokes="", close="+02:00")
def test_times_with_and_without_an_offset(value, check):
    check(table("time,hs", "2020-01-01 00:00+01:00,1", f"2020-01-01 06:00{value},2"))


@sides("local-time-as-utc", provokes="local", close="UTC")
def test_a_local_time_that_is_not_pinned_down(value, check):
    check(hourly(f"time ({value}),hs", 1, 2))


@sides("standard-time-assumed", provokes="CET", close="CEST")
def test_a_zone_that_may_have_daylight_saving(value, check):
    check(hourly(f"time ({value}),hs", 1, 2))


@sides("time-does-not-exist", provokes="02:30", close="03:00")
def test_the_hour_that_the_clocks_skip(value, check):
    rows = [f"2021-03-28 {clock},1" for clock in ("00:30", "01:30", value, "04:00")]
    check(table("time,hs", *rows, timezone="Europe/Paris"))


@sides("no-such-variable", provokes="tp=period", close="tp=per")
def test_a_chosen_variable_that_the_dataset_lacks(value, check):
    check(wavecf.info(dataset(per=("time", [8.0] * 6)), column=value))


@sides("first-level-read", provokes="member", close="depth")
def test_heights_along_a_further_dimension(value, check):
    check(wavecf.info(xr.Dataset({"hs": (("time", value), np.ones((6, 2)))}, {"time": TIMES})))


@sides("outside-valid-range", provokes=2.5, close=3.5)
def test_over_three_possible_heights_outside_the_valid_range(value, check):
    check(wavecf.info(dataset({"valid_max": value})))


@sides("statistic-chosen", provokes="maximum", close="mean")
def test_a_chosen_variable_that_is_a_maximum(value, check):
    check(wavecf.info(dataset({"cell_methods": f"time: {value}"}), column="hs=hs"))


@sides("first-member-read", provokes=2, close=1)
def test_several_members_of_an_ensemble(value, check):
    fields = [message("swh", 1.0, hour, edition=1, number=number) for hour, number in ((0, 1), (6, value))]
    check(wavecf.info(put("a.grib", b"".join(fields)), at=(51, -9)))


@sides("depths-elsewhere", provokes=51.2, close=50.9)
def test_depths_that_do_not_reach_the_waves(value, check):
    depths = xr.Dataset({"deptho": (("lat", "lon"), np.full((2, 2), 80.0))}, {"lat": [value, value + 1], "lon": [0, 1]})
    check(wavecf.info([dataset(lat=50.0, lon=0.0), depths]))


def device(corner="Hs/Te (kW)", cells=(100, 200, 300, 400, 500), **options):
    rows = "".join(f"{height},{cell},{cell}\n" for height, cell in enumerate(cells, start=1))
    return wavecf.device_yield(sea(0.1), matrix=put("m.csv", f"{corner},6,9\n{rows}"), **options)


@sides("negative-matrix-cells", provokes=-1, close=0)
def test_a_negative_cell(value, check):
    check(device(cells=(value, 200)))


@sides("matrix-unit-overruled", provokes="w", close="kw")
def test_a_unit_against_the_matrixs_own(value, check):
    check(device(matrix_unit=value))


@sides("matrix-period-overruled", provokes="tp", close="te")
def test_a_period_against_the_matrixs_own(value, check):
    check(device(matrix_period=value))


@sides("matrix-like-scatter", provokes=24, close=26)
def test_a_matrix_that_fades_to_under_a_twentieth(value, check):
    check(device("Hs/Te", (300, 500, 200, 90, value)))


@sides("implausible-matrix", provokes=30_001, close=30_000)
def test_a_device_of_over_30_mw(value, check):
    check(device(cells=(100, value)))


@sides("implausible-matrix", provokes=9.9, close=10)
def test_a_device_of_under_10_kw_with_no_unit(value, check):
    check(device("Hs/Te", (1, value)))


def scatter(cli, cells, *options):
    rows = "".join(f"{height + 0.5},{cell / 2},{cell / 2}\n" for height, cell in enumerate(cells))
    return cli("calc", "scatter", put("s.csv", f"Hs/Te,8,9\n{rows}"), *options, "--format", "json")


@sides("scatter-total-off", provokes=37.5, close=38.5)
def test_per_cents_that_miss_a_hundred_by_over_two(cli, value, check):
    check(scatter(cli, (60, value)))


@sides("scatter-does-not-fade", provokes=200, close=198)
def test_highest_seas_half_as_common_as_any(cli, value, check):
    check(scatter(cli, (400, 300, 300, 300, value)))


@sides("period-axis-overruled", provokes="tp", close="te")
def test_a_period_against_the_tables_own(cli, value, check):
    check(scatter(cli, (60, 40), "--period-axis", value))
