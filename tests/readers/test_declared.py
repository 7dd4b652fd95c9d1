"""Tables that declare what they hold, name it in words, or do not name it at all; and the hints that they draw."""

import io
import re
import shlex
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wavecf
from tests.helpers import codes, frame, needs_posix, on_a_terminal, put, workbook, zipped
from tests.readers.test_cf import flagged
from tests.readers.test_netcdf import era5, point, saved

HEIGHTS = np.round(1.5 + np.sin(np.arange(72) / 5), 2)
TIMES = pd.date_range("2020-01-13", periods=len(HEIGHTS), freq="h")


def table(header, row, name="site.csv", encoding="utf-8"):
    """`row` is a template of one row, with the fields `time`, `hs` and `cm`."""
    rows = [row.format(time=time, hs=hs, cm=round(100 * hs)) for time, hs in zip(TIMES, HEIGHTS, strict=True)]
    return put(name, "\n".join([*filter(None, [header]), *rows, ""]).encode(encoding))


@given(
    words=st.permutations(["wave", "height", "significant"]) | st.permutations(["sig", "wv", "hgt"]),
    joint=st.sampled_from(["", " ", "_", "-", "."]),
    case=st.sampled_from([str.lower, str.upper, str.title]),
)
def test_a_name_is_its_words_whatever_their_case_order_or_joints(words, joint, case):
    source = table(f"time,{joint.join(map(case, words))}", "{time},{hs}")
    assert list(wavecf.read(source)["hs_m"]) == list(HEIGHTS)


@pytest.mark.parametrize("name", ["Maximum Wave Height", "swell_wave_height", "WindWaveHeight", "Hmax"])
def test_other_heights_are_neither_taken_nor_offered(name):
    with pytest.raises(wavecf.DataError, match="no column is known") as refusal:
        wavecf.read(table(f"time,{name}", "{time},{hs}"))
    assert "hs=" not in str(refusal.value)


def test_a_table_with_no_header_goes_by_number_and_keeps_its_first_row():
    source = table("", "{time:%Y-%m-%dT%H:%M},3,299,{cm}")
    record = wavecf.read(source, column=["time=1", "direction=3", "hs=4 (cm)"])
    assert (list(record["hs_m"]), set(record["wave_direction_deg"])) == (list(HEIGHTS), {299})


@pytest.mark.parametrize("options", [{}, {"column": ["time=Date+Uhr"]}])
def test_a_clock_is_told_by_its_content(options):
    record = wavecf.read(table("Date,Uhr,Hs", "{time:%Y-%m-%d},{time:%H:%M},{hs}"), **options)
    assert list(record.index.tz_localize(None)) == list(TIMES)


def test_noon_and_midnight_on_a_clock_of_twelve_hours():
    record = wavecf.read(table("time,Hs", "{time:%m/%d/%Y %I:%M %p},{hs}"))
    assert record["hs_m"].tz_localize(None).to_dict() == dict(zip(TIMES, HEIGHTS, strict=True))


def test_a_days_hours_are_not_merged_to_their_largest():
    with pytest.raises(wavecf.DataError, match="24 different values for one time"):
        wavecf.read(table("Date,Hs", "{time:%Y-%m-%d},{hs}"))


def test_standard_names_and_directions_in_the_titles():
    titles = (
        "#a;m;sea_surface_wave_significant_height\n#b;degree;sea_surface_wave_to_direction\n"
        "#hs;m;sea_surface_swell_wave_significant_height\ntime,a,b,hs"
    )
    record = wavecf.read(table(titles, "{time},{hs},90,0.1"))
    assert (list(record["hs_m"]), set(record["wave_direction_deg"])) == (list(HEIGHTS), {270})


def test_compass_points():
    record = wavecf.read(table("time,Hs,Mean Wave Direction", "{time},{hs},WNW"))
    assert set(record["wave_direction_deg"]) == {292.5}


@pytest.mark.parametrize(
    ("header", "row", "depth"),
    [
        ("time,Hs,Water depth (ft)", "{time},{hs},100", 30.48),
        ("# Water depth: 20 m\ntime,Hs", "{time},{hs}", 20),
        ("time,Hs,depth", "{time},{hs},0.5", None),  # a sensor's
    ],
)
def test_the_depth_in_a_column_or_a_title(header, row, depth):
    found = wavecf.info(table(header, row))["record"]["depth_m"][0]
    assert pd.isna(found) if depth is None else found == pytest.approx(depth)


def test_a_stretch_in_another_unit_is_left_out_with_a_warning():
    heights = np.tile(HEIGHTS / 10, 4)
    heights[120:168] *= 100
    source = put("site.csv", frame(heights).to_csv())
    result = wavecf.info(source, qc="strict")
    assert "unit-changes" in codes(result, "warning")
    assert result["record"]["max_hs_m"][0] == pytest.approx(0.25)


def test_a_hurricane_and_a_dropout_are_no_change_of_unit():
    calm = np.tile(HEIGHTS / 3, 4)
    hurricane = np.r_[calm, np.geomspace(0.5, 16, 30), np.geomspace(16, 0.5, 30), calm].round(2)
    dropout = np.r_[4 * calm, [0.01, 0.02, 0.03] * 20, 4 * calm].round(2)
    for heights in (hurricane, dropout):
        assert not {"unit-changes", "unit-may-change"} & codes(wavecf.info(put("site.csv", frame(heights).to_csv())))


def test_a_satellites_track_is_refused():
    rows = "".join(f"2020-01-01 00:00:{second:02},{50 + 0.06 * second},0,2\n" for second in range(60))
    with pytest.raises(wavecf.DataError, match="track"):
        wavecf.read(put("pass.csv", f"time,lat,lon,swh\n{rows}"))


def test_a_workbook_that_counts_its_days_from_1904():
    book = openpyxl.Workbook()
    book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for cells in (["time", "Hs"], [42368.5, 1.5], [42369.5, 2.5]):
        book.active.append(cells)
    book.save("site.xlsx")
    assert wavecf.read("site.xlsx", date_format="excel").index[0] == pd.Timestamp("2019-12-31 12:00", tz="UTC")


def test_a_cell_in_a_workbooks_last_column_is_not_read():
    plain = workbook({"sea": [["time", "Hs"], *([str(time), hs] for time, hs in zip(TIMES, HEIGHTS, strict=True))]})
    with zipfile.ZipFile(io.BytesIO(plain)) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = re.sub(rb'(<row r="(\d+)".*?)</row>', rb'\1<c r="XFD\2"><v>1</v></c></row>', parts[sheet])
    record = wavecf.read(put("wide.xlsx", zipped(parts)))
    assert record.to_dict("list") == {"station": ["wide"] * len(HEIGHTS), "hs_m": list(HEIGHTS)}


@pytest.mark.parametrize("total", [1, 100, 8766])
def test_a_scatter_table_is_no_power_matrix(total):
    cells = np.array([[1, 3, 1], [2, 8, 2], [0, 2, 1]]) * total / 20
    source = put("m.csv", pd.DataFrame(cells, pd.Index([0.5, 1.5, 2.5], name="Hs/Te"), [6, 8, 10]).to_csv())
    with pytest.raises(wavecf.DataError, match="scatter table"):
        wavecf.device_yield(frame(HEIGHTS, energy_period_s=8.0), matrix=source)


def test_a_matrix_whose_hs_has_a_column_of_its_own_and_falls():
    source = put("m.csv", ",,Te (s),\n,,7,9\nHs (m),2.5,70,90\n,1.5,30,40\n,0.5,5,6\n")
    result = wavecf.device_yield(frame([2.4] * 48, energy_period_s=9.0), matrix=source, matrix_period="te")
    assert result["yield"]["mean_power_kw"][0] == pytest.approx(90)


@needs_posix
def test_csv_on_a_terminal_passes_no_escape_sequence():
    source = table("time,a\x1b]0;title\x07b,Hs", "{time},1,{hs}")
    shown = on_a_terminal("info", source, "--table", "columns", "--format", "csv")
    assert b"title" in shown
    assert b"\x1b" not in shown


@pytest.mark.parametrize(
    ("command", "make"),
    [
        ("info", lambda: table("when,Wellenhoehe [m]", "{time},{hs}")),
        ("info", lambda: table("", "{time:%Y-%m-%dT%H:%M},299,{hs}")),
        ("info", lambda: table("time,Hs (m)", "{time},{cm}")),
        ("info", lambda: table("time,Hs (fathoms)", "{time},{hs}")),
        ("info", lambda: table("time,hs_0,hs_1", "{time},{hs},{hs}")),
        ("info", lambda: table("time,Hs,Quality", "{time},{hs},{time.day}")),
        ("power", lambda: table("time,Hs,Wave Period (sec),Mean Dir", "{time},{hs},7,12")),
        ("info", lambda: saved(era5())),
        ("info", lambda: saved(point("X1", units="m"))),
        ("info", lambda: saved(point(units="fathom"))),
        ("info", lambda: saved(flagged())),
    ],
)
def test_a_hint_works_when_it_is_pasted(cli, command, make):
    source = make()
    first = cli(command, source)
    option = r"--(?:column|keep|at) (?:'[^']*'|[^\s;]*[^\s,;])"
    hint = re.search(rf"{option}( {option})*", first.err)[0]
    second = cli(command, source, *shlex.split(hint))
    assert second.status == 0
    assert not re.search(option, second.err)


def test_names_in_another_encoding_draw_a_hint_that_works(cli):
    source = table("일시,유의파고(m)", "{time},{hs}", encoding="cp949")
    chosen = ["--column", "time=일시", "--column", "hs=유의파고(m)"]
    hint = re.search(r"--encoding \w+", cli("info", source, *chosen).err)[0]
    assert cli("info", source, *chosen, *hint.split(), "--format", "json").json["record"][0]["wave_samples"] == len(
        HEIGHTS
    )
