import bz2
import gzip
import lzma

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import HEADER, codes, ndbc, ndbc_rows, put

REST = "270 5.0 6.0 01.70 10.00 7.00 999 1013.0 10.0 11.0 999.0 99.0"
NAMES = "WSPD GST WVHT DPD APD MWD {} ATMP WTMP DEWP VIS"
ERAS = {
    "1998-03-04 05:00": f"YY MM DD hh WD {NAMES.format('BAR')}\n98 03 04 05 {REST}\n",
    "1999-03-04 05:00": f"YYYY MM DD hh WD {NAMES.format('BARO')}\n1999 03 04 05 {REST}\n",
    "2001-03-04 05:00": f"YYYY MM DD hh WD {NAMES.format('BAR')} TIDE\n2001 03 04 05 {REST} 99.00\n",
    "2005-03-04 05:50": f"YYYY MM DD hh mm WD {NAMES.format('BAR')} TIDE\n2005 03 04 05 50 {REST} 99.00\n",
    "2007-03-04 05:50": f"{HEADER}2007 03 04 05 50 {REST} 99.00\n",
}
HEIGHTS = [1.25, 1.5, 1.75, 2.25, 2.5]
CLEAN = ndbc(HEIGHTS)


def read(content, name="46006.txt", **options):
    return wavecf.read(put(name, content), **options)


@pytest.mark.parametrize("time", ERAS)
def test_each_era(time):
    table = read(ERAS[time])
    assert list(table.index) == [pd.Timestamp(time, tz="UTC")]
    assert table.iloc[0].to_dict() == {
        "station": "46006",
        "hs_m": 1.7,
        "peak_period_s": 10,
        "mean_period_s": 7,
        "wind_speed_m_s": 5,
        "wind_direction_deg": 270,
        "gust_m_s": 6,
        "pressure_hpa": 1013,
        "air_temperature_c": 10,
        "water_temperature_c": 11,
    }


@pytest.mark.parametrize("join", ["".join, lambda texts: "".join(text.rstrip() for text in texts)])
def test_eras_joined_with_cat(join):
    table = read(join(ERAS.values()), strict=True)
    assert list(table.index) == [pd.Timestamp(time, tz="UTC") for time in ERAS]
    assert set(table["hs_m"]) == {1.7}


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(CLEAN.encode()),
        gzip.compress(gzip.compress(CLEAN.encode())),
        bz2.compress(CLEAN.encode()),
        lzma.compress(CLEAN.encode()),
        CLEAN.replace("\n", "  \r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.lower(),
        CLEAN.replace(" ", "\u00a0"),
        CLEAN.replace(HEADER.splitlines(keepends=True)[1], ""),
        CLEAN.replace("99.00\n2010 01 01 02", "99.002010 01 01 02"),
        CLEAN.replace("999.0", "//"),
        CLEAN.replace(" 00 270", " MM 270"),
        "\n".join(",".join(line.split()) for line in CLEAN.split("\n")),
        "\n".join(";".join(line.replace(".", ",").split()) for line in CLEAN.split("\n")),
        "".join(f'"{line}",,\n' for line in CLEAN.splitlines()),
    ],
    ids=lambda content: "",
)
def test_forms_that_give_the_clean_result(content):
    pd.testing.assert_frame_equal(read(content, "46006.txt.gz", strict=True), read(CLEAN))


def test_missing_values_are_per_column():
    table = read(HEADER + "2010 01 01 00 00  99 99.0 99.0   .00  0.00 99.00 999  999.0 999.0 999.0 999.0  2.0  1.00\n")
    assert table.iloc[0].drop("station").to_dict() == {
        "hs_m": 0,
        "wind_direction_deg": 99,
        "pressure_hpa": 999,
        "visibility_m": 2 * 1852,
        "tide_m": 0.3048,
    }


@pytest.mark.parametrize("last", ["VIS TIDE", "VIS"])
def test_rows_gain_a_column_in_2000(last):
    rows = [f"2000 08 01 0{hour} {REST}{' 2.00' * (hour > 1)}\n" for hour in range(4)]
    table = read(f"YYYY MM DD hh WD {NAMES.format('BAR')}\n".replace("VIS", last) + "".join(rows), strict=True)
    assert list(table["tide_m"].fillna(0)) == [0, 0, 0.6096, 0.6096]


def test_a_row_that_lost_a_value_is_skipped_not_shifted():
    broken = CLEAN.replace("  6.0  1.75", "  1.75")
    with pytest.warns(wavecf.WavecfWarning, match="46006.txt: skipped 1 bad row; the first is line 5"):
        assert list(read(broken)["hs_m"]) == [1.25, 1.5, 2.25, 2.5]
    with pytest.raises(wavecf.DataError, match=r"line 5.*`strict`"):
        read(broken, strict=True)


@pytest.mark.parametrize(("old", "new"), [("1.75", "1.7x"), ("1.75", "inf"), ("01 01 02", "02 30 02")])
def test_garbled_rows_are_counted(old, new):
    with pytest.warns(wavecf.WavecfWarning, match="1 bad row; the first is line 5"):
        assert len(read(CLEAN.replace(old, new))) == 4


def test_a_last_row_cut_anywhere_never_becomes_a_value():
    whole = read(CLEAN)
    for cut in range(2, len(CLEAN.splitlines()[-1]) + 1):
        pd.testing.assert_frame_equal(read(CLEAN[:-cut]), whole.iloc[:-1])


def test_a_cut_download_gives_its_whole_rows_and_says_so():
    heights = np.random.default_rng(0).uniform(1, 2, 3000).round(2)
    packed = gzip.compress(ndbc(heights).encode())
    with pytest.warns(wavecf.WavecfWarning) as caught:
        found = read(packed[: len(packed) // 2])["hs_m"]
    assert "stops early" in str(caught[0].message)
    assert 1000 < len(found) < 2000
    assert list(found) == list(heights[: len(found)])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "header but no rows"),
        ("<!DOCTYPE html>\n<title>404</title>", "HTML"),
        ("".join(ndbc_rows(HEIGHTS)), "line 1: rows of numbers with no header"),
        (b"PK\x03\x04" + bytes(50), "zip archive is damaged"),
        (gzip.compress(CLEAN.encode())[:-8] + bytes(8), "damaged"),
        (CLEAN + "1 2 3\n" * 20, "too many to skip"),
        (CLEAN + "9" * 70_000, "line 8 is longer than 64 KiB"),
        ("#STN LAT LON YYYY MM DD hh mm WVHT\n13001 12 23 2022 12 30 01 00 1.0\n", "snapshot"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_broken_files_are_named_with_the_cause(content, cause):
    with pytest.raises(wavecf.DataError, match=f"46006.txt: .*{cause}"):
        read(content)


def test_the_size_limit_counts_unpacked_bytes():
    packed = gzip.compress((CLEAN + "\n" * 3_000_000).encode())
    with pytest.raises(wavecf.DataError, match="`max_size`"):
        read(packed, max_size=2)
    assert len(read(packed, max_size=3)) == 5


def test_a_folder_passes_over_what_is_not_a_record():
    put("46006/46006h2010.txt", CLEAN)
    put("46006/notes.md", "Downloaded on a Tuesday.\n")
    put("46006/46006h2011.txt", "<html>")
    put("46006/photo.png", b"\x89PNG" + bytes(100))
    with pytest.warns(wavecf.WavecfWarning, match="passed over") as caught:
        assert list(wavecf.read("46006")["hs_m"]) == HEIGHTS
    assert len(caught) == 3


def test_old_continuous_winds_are_wind_and_visibility_is_in_nautical_miles():
    winds = read("YYYY MM DD hh mm DIR SPD GDR GSP GMN\n2003 04 01 00 00 270 5.0 999 99.0 99\n", "46002c2003.txt")
    assert list(winds["wind_speed_m_s"]) == [5]
    assert set(read(CLEAN.replace("nmi", " mi").replace("999.0 99.0", "999.0  2.0"))["visibility_m"]) == {3704}


def test_adcp_rows_stop_short_and_are_in_centimetres():
    header = "#YY MM DD hh mm DEP01 DIR01 SPD01 DEP02 DIR02 SPD02\n"
    table = read(header + "2022 06 05 01 00 2 190 99\n2022 06 05 00 00 2 190 24 10 210 16\n", "44029.adcp", strict=True)
    assert list(table["current_01_speed_m_s"]) == [0.24, 0.99]
    assert list(table["current_02_speed_m_s"].fillna(-1)) == [0.16, -1]


def without_minutes(*hours):
    """Text in the layout of 1999. Each of `hours` has the heights of the rows with that hour."""
    times = pd.date_range("1999-03-04", periods=len(hours), freq="h")
    rows = [
        f"{time:%Y %m %d %H} {REST.replace('01.70', f'{hs:5.2f}')}\n"
        for time, heights in zip(times, hours, strict=True)
        for hs in heights
    ]
    return f"YYYY MM DD hh WD {NAMES.format('BAR')}\n" + "".join(rows)


def by_clock(table):
    return dict(zip(table.index.strftime("%H:%M"), table["hs_m"], strict=True))


SWELL = (2 + np.sin(np.arange(96) / 9) + np.resize([0.15, -0.15, -0.1, 0.1], 96)).round(2)


def test_the_second_row_of_an_hour_is_half_an_hour_later_and_a_repeat_is_not():
    text = without_minutes([1.5], [1.8, 1.6], [1.7, 1.7], [1.4, 1.4, 1.9, 1.9])
    expected = {"00:00": 1.5, "01:00": 1.8, "01:30": 1.6, "02:00": 1.7, "03:00": 1.4, "03:30": 1.9}
    assert by_clock(read(text)) == expected
    assert by_clock(read(text + text)) == expected
    assert by_clock(read(text + text.partition("\n")[2])) == expected


def test_three_rows_of_one_hour_are_in_conflict():
    assert read(without_minutes([1.5, 1.9, 1.7], *SWELL[:20, None]))["hs_m"].tolist() == [1.9, *SWELL[:20]]


def test_a_half_hourly_file_gives_every_row_without_a_conflict():
    result = wavecf.info(put("41009h1999.txt", without_minutes(*SWELL.reshape(-1, 2))))
    assert result["record"].loc[0, ["wave_samples", "median_step_h"]].tolist() == [96, 0.5]
    assert result["record"].loc[0, "mean_hs_m"] == pytest.approx(SWELL.mean())
    assert codes(result) & {"half-hours-assumed", "conflicting-values"} == {"half-hours-assumed"}


def test_rows_of_one_hour_that_are_not_adjacent_are_in_conflict():
    text = without_minutes(*SWELL[:12, None]) + without_minutes([3.5]).partition("\n")[2]
    assert read(text)["hs_m"].tolist() == [3.5, *SWELL[1:12]]


@pytest.mark.parametrize("sites", [(SWELL, SWELL[::-1] + 1), (SWELL, SWELL + 0.06, SWELL + 0.12)], ids=["two", "three"])
def test_several_sites_in_the_old_layout_are_still_refused(sites):
    with pytest.raises(wavecf.DataError, match=r"several sites|different values for one time"):
        read(without_minutes(*np.column_stack(sites)))


def test_only_ndbcs_layout_without_minutes_has_half_hours():
    with_minutes = HEADER + "".join(np.column_stack([ndbc_rows(SWELL[::2]), ndbc_rows(SWELL[1::2])]).ravel())
    rows = [f"1999,3,{4 + row // 48},{row // 2 % 24},{hs}\n" for row, hs in enumerate(SWELL)]
    for text, name in ((with_minutes, "46006.txt"), ("year,month,day,hour,hs_m\n" + "".join(rows), "site.csv")):
        with pytest.raises(wavecf.DataError, match="several sites"):
            read(text, name)
