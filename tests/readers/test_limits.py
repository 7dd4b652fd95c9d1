"""Rules of the readers that turn on a size or a count, each on both of its sides."""

import hashlib

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import codes, frame, put
from tests.pipeline.test_mapping import GRID
from wavecf.readers.sheets.sheet import shown


@pytest.mark.parametrize(("typical", "is_offered"), [(1.9, False), (2, True), (20, True), (20.1, False)])
def test_only_a_column_of_2_to_20_is_offered_as_the_missing_period(typical, is_offered):
    with pytest.raises(wavecf.DataError) as raised:
        wavecf.power(frame([0.1, 0.2, 0.3], zeta=typical))
    assert ("zeta" in str(raised.value)) == is_offered


@pytest.mark.parametrize(("last", "is_cut"), [("okay", False), ("bad", True), ("roug", True)])
def test_a_last_word_is_cut_if_it_is_shorter_than_any_above_or_begins_one(last, is_cut):
    rows = "time,Hs,state\n2020-01-01T00:00,1,calm\n2020-01-01T01:00,2,rough\n2020-01-01T02:00,3,"
    assert ("bad-rows-skipped" in codes(wavecf.info(put("site.csv", rows + last)))) == is_cut


def test_a_date_takes_one_column_of_clock_times_and_refuses_two():
    assert list(wavecf.read(put("a.csv", "date,Hs,from\n2020-01-13,1,03:00\n2020-01-13,2,06:00\n")).index.hour) == [
        3,
        6,
    ]
    with pytest.raises(wavecf.DataError, match="several columns could be the time of day"):
        wavecf.read(put("b.csv", "date,Hs,from,until\n2020-01-13,1,03:00,04:00\n2020-01-13,2,06:00,07:00\n"))


def test_a_message_marks_where_it_cuts_a_long_cell():
    assert (shown("x" * 40), shown("x" * 41)) == (f"'{'x' * 40}'", f"'{'x' * 40}…'")


def test_a_frame_is_a_power_matrix_either_way_round():
    cells = pd.DataFrame([[10, 20], [30, 40]], pd.Index([1, 3], name="Hs"), pd.Index([6, 10], name="Te"))
    record = frame([3, 3], energy_period_s=6.0)
    for matrix in (cells, cells.T):
        assert wavecf.device_yield(record, matrix=matrix)["yield"]["mean_power_kw"][0] == 30


@pytest.mark.parametrize(("extra", "is_refused"), [(0, False), (1, True)])
def test_a_scatter_table_of_over_8_mib_is_refused_and_not_read_in_part(cli, extra, is_refused):
    table = "Hs/Te,6,8\n0.5,30,10\n1.5,20,40\n"
    done = cli("calc", "scatter", put("s.csv", table.ljust(8 * 2**20 + extra)))
    assert ("too large for a scatter table" in done.err) == is_refused


def test_a_column_of_zones_pins_down_a_heading_that_only_says_local():
    rows = "time ({}),time zone,Hs\n2020-01-13 03:00,+02:00,1\n2020-01-13 06:00,+02:00,2\n"
    assert list(wavecf.read(put("a.csv", rows.format("local"))).index.hour) == [1, 4]
    assert list(wavecf.read(put("b.csv", rows.format("UTC"))).index.hour) == [3, 6]


def test_a_column_that_is_headed_as_the_total_above_the_bins_is_no_bin(cli):
    table = ",,,Total\nHs/Te,6,8,\n0.5,30,10,40\n1.5,20,40,100\n"  # a running total
    plain = "Hs/Te,6,8\n0.5,30,10\n1.5,20,40\n"
    with_total, without = (cli("calc", "scatter", "-", "--format", "csv", stdin=text).out for text in (table, plain))
    assert with_total == without != ""


@pytest.mark.parametrize(("latitude", "is_refused"), [(51.95, False), (52.05, True)])
def test_a_position_over_200_km_from_a_fine_grid_is_refused(cli, latitude, is_refused):
    """A degree of latitude is 111 km, and the grid ends at 50.2° N."""
    axes = {"time": pd.date_range("2020", periods=2, freq="h"), "latitude": [50.0, 50.2], "longitude": [0.0]}
    xr.Dataset({"hs": (list(axes), np.ones((2, 2, 1)))}, axes).to_netcdf("a.nc")
    assert cli("info", "a.nc", "--at", f"{latitude},0").status == (1 if is_refused else 0)


def test_a_grid_is_listed_with_its_checksum(cli):
    sources = cli("info", GRID, "--at", "33,-59", "--format", "json").json["meta"]["sources"]
    assert [each["sha256"] for each in sources] == [hashlib.sha256(GRID.read_bytes()).hexdigest()]
