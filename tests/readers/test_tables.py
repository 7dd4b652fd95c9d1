import contextlib
import gzip
import io
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import frame, ndbc, put, workbook, zipped
from wavecf.readers.files import read_members, read_stream
from wavecf.readers.unpacking.archives import is_archive
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings

TIMES = [pd.Timestamp(time, tz="UTC") for time in ("2020-01-13 14:30", "2020-01-13 15:30")]
PLAIN = "time,Hs\n2020-01-13 14:30,1.5\n2020-01-13 15:30,3.1\n"


def read(content, **options):
    return wavecf.read(put("site.csv", content), **options)


def dated(first, second, header="time"):
    return f"{header};Hs\n{first};1.5\n{second};3.1\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        *(PLAIN.replace(",", separator) for separator in (";", "\t", "|", ", ", "  ")),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace("1.5", '"1,5"').replace("3.1", '"3,1"'),
        PLAIN.replace("1.5", "1.5 m"),
        PLAIN.replace("\n", ",,\n") + ",,,\n\n",
        PLAIN.encode("utf-16"),
        ("Bou\xe9e du large\n\n" + PLAIN).encode("cp1252"),
        "sep=,\n" + PLAIN,
        "time,Hs\n2020-01-13 14:30,1.5\nHs,time\n3.1,2020-01-13 15:30\n",
        *(PLAIN.replace("Hs", name) for name in ("WVHT", "hm0", "SWH", "VHM0", "VCAR", "Significant Wave Height (m)")),
        PLAIN.replace("Hs", "Hs [cm]").replace("1.5", "150").replace("3.1", "310"),
        PLAIN.replace("Hs", "hs_cm").replace("1.5", "150").replace("3.1", "310"),
        PLAIN.replace("Hs\n", "Hs\nUTC,mm\n").replace("1.5", "1500").replace("3.1", "3100"),
        dated("2020-01-13T14:30:00Z", "2020-01-13T17:30:00+02:00"),
        dated("2020/01/13 06:30 -0800", "2020/01/13 15:30 UTC"),
        dated("13/01/2020 14:30", "13/01/2020 15:30"),
        dated("1/13/2020 2:30 PM", "1/13/2020 3:30:00 pm"),
        dated("13.01.2020 14:30", "13.01.2020 15:30"),
        dated("13 Jan 2020 14:30", "January 13, 2020 15:30"),
        dated("202001131430", "20200113T153000Z"),
        dated("2020-01-13 15:30", "2020-01-13 16:30", "time (UTC+1)"),
        dated("14.5", "15.5", "time (hours since 2020-01-13)"),
        dated("2020-01-13;14:30", "2020-01-13;15:30", "Date;Time"),
        dated("2020-01-13;14;30", "2020-01-13;15;30", "date;hour;minute"),
        dated("2020;1;13;1430", "2020;1;13;1530", "year;month;day;time"),
        "Source,Time Zone,Local Time Zone\nModel,-8,-7\nwave height,Year,Month,Day,Hour,Minute,,\n"
        "1.5,2020,1,13,6,30,,\n3.1,2020,1,13,7,30,,\n",
        # headers that do not split as their rows do
        "time, Hs (m), Dir (deg, TN)\n2020-01-13 14:30,1.5,5\n2020-01-13 15:30,3.1,5\n",
        "# time, Hs\n2020-01-13T14:30 1.5\n2020-01-13T15:30 3.1\n",
        "time Hs\n2020-01-13 14:30\t1.5\n2020-01-13 15:30\t3.1\n",
        "Date Time Hs (m)\n2020-01-13 14:30 1.5\n2020-01-13 15:30 3.1\n",
        "Date and time     Wave height (m)\n13/01/2020 14:30  1.5\n13/01/2020 15:30  3.1\n",
        "! a model\n! time Hs\n! [-] [cm]\n2020-01-13T14:30 150\n! restart\n2020-01-13T15:30 310\n",
        "time              Tp    Hs\n2020-01-13T14:30       1.5\n2020-01-13T15:30  9.0  3.1\n",
        # times
        PLAIN.replace("time", ""),
        PLAIN.replace("time", "Unnamed: 0"),
        dated("1578925800", "1578929400"),
        dated("1578925800000", "1578929400000", "Unix time"),
        dated("2020;1;13;14;30", "2020;1;13;15;30", "Y;M;D;H;M"),
        dated("2020;1;13;14;30", "2020;1;13;15;30", "Année;Mois;Jour;Heure;Minute"),
        dated("2020;1;13;14:30", "2020;1;13;15:30", "Año;Mes;Día;Hora"),
        dated("2020-01-13 14:30", "2020-01-13 15:30", "DateHeure (TU)").replace("Hs", "Hauteur significative (m)"),
        dated("2020 01 13 14:30", "2020 01 13 15:30", "Fecha (GMT)").replace("Hs", "Altura significativa (m)"),
        # zones
        dated("2020-01-14 00:30", "2020-01-14 01:30", "Date/Time (AEST)"),
        "All times are UTC+05:30\n" + dated("2020-01-13 20:00", "2020-01-13 21:00"),
        "Time zone: America/New_York\n" + dated("2020-01-13 09:30", "2020-01-13 10:30"),
        "Date generated: 2020-07-01 10:00 AEST\n" + PLAIN,
        dated("2020-01-13 06:30;PST", "2020-01-13 08:30;PDT", "time;time zone"),
    ],
    ids=lambda content: "",
)
def test_tables_as_people_save_them(content):
    assert read(content, strict=True)["hs_m"].to_dict() == dict(zip(TIMES, [1.5, 3.1], strict=True))


def test_feet_and_knots():
    found = read("time,Wave height (ft),Wind speed (kn)\n2020-01-13,10,36\n").iloc[0]
    assert (found["hs_m"], found["wind_speed_m_s"]) == (3.048, 18.52)


def test_nines_are_missing_only_where_they_cannot_be_real():
    assert list(read(PLAIN.replace("1.5", "-999"))["hs_m"].dropna()) == [3.1]
    assert read(PLAIN.replace("Hs", "Hs (cm)").replace("1.5", "99"))["hs_m"].iloc[0] == 0.99


@pytest.mark.parametrize(
    ("content", "cause", "options"),
    [
        (
            dated("01/02/2020 14:30", "01/02/2020 15:30"),
            "line 2.*day/month or month/day",
            {"date_format": "%d/%m/%Y %H:%M"},
        ),
        (dated("20/02/01 14:30", "20/02/01 15:30"), "year first or last", {"date_format": "%y/%m/%d %H:%M"}),
        (dated("43862.6041666667", "43862.6458333333"), "a number, not a date", {"date_format": "excel"}),
        ("time,Wave height (max)\n2020-02-01 14:30,1.5\n", "name the right ones", {"column": ["hs=wave height"]}),
        ("when,Hs\n2020-02-01 14:30,1.5\n", "column='time=when'", {"column": ["time=when"]}),
        ("time,hs_0,hs_1\n2020-02-01 14:30,1.4,1.5\n", "2 hs_0 .*, 3 hs_1", {"column": ["hs=hs_1"]}),
    ],
)
def test_what_is_ambiguous_is_refused_until_an_option_settles_it(content, cause, options):
    with pytest.raises(wavecf.DataError, match=cause):
        read(content)
    assert read(content, **options)["hs_m"][pd.Timestamp("2020-02-01 14:30", tz="UTC")] == 1.5


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PLAIN.replace(".", ","), "line 2: 3 values under a header of 2"),
        (PLAIN.replace("Hs\n", "Hs\nUTC,fathoms\n"), "unit 'fathoms'"),
        ("time;Hs (mm)\n2020-01-13;1,250\n", "decimals or thousands"),
        ('time,Hs,note\n2020-01-13,1,"open\n2020-01-14,2,x\n2020-01-15,2,x\n', "line 2: a quotation mark"),
        (dated("13/01/2020", "01/14/2020"), "day/month or month/day"),
        (ndbc([1, 2]) + "station,time,hs\nother,2020-01-13,1\n", "another station"),
    ],
)
def test_broken_tables(content, cause):
    with pytest.raises(wavecf.DataError, match=cause):
        read(content)


def test_local_times():
    with pytest.warns(wavecf.WavecfWarning, match="`utc_offset`"):
        read(PLAIN.replace("time", "time (PST)"))
    assert read(PLAIN, utc_offset=-8).index[0] == TIMES[0] + pd.Timedelta("8h")


def test_a_zone_by_name_has_its_daylight_saving():
    clock = ["10-31 01:30", "10-31 02:30", "10-31 02:30", "10-31 03:30"]
    rows = [f"2021-{time},{number}\n" for number, time in enumerate(clock, 1)]
    for order in (rows, rows[::-1]):
        found = read("time,hs\n" + "".join(order), timezone="Europe/Paris")["hs_m"]
        assert list(found.items()) == list(frame([1, 2, 3, 4], "2021-10-30 23:30")["hs_m"].items())
    with pytest.raises(wavecf.OptionError, match="IANA"):
        read(PLAIN, timezone="Paris")


@pytest.mark.parametrize("options", [{}, {"date_format": "%d/%m/%Y"}], ids=str)
@pytest.mark.parametrize(
    "dates",
    [["13/01/2020", "01/14/2020"], ["01/11/2020", "01/12/2020", "13/01/2020", "02/01/2020"]],
    ids=["proved", "by sequence"],
)
def test_two_date_orders_are_refused_with_a_line_of_each(dates, options):
    with pytest.raises(wavecf.DataError, match=r"both orders.*line \d has '13/01/2020'.*line \d has '01/1"):
        read("date,hs\n" + "".join(f"{date},1\n" for date in dates), **options)


@pytest.mark.parametrize(
    ("dates", "pattern"),
    [
        (["10/3/07", "10/31/07"], "%m/%d/%y"),
        (["01.02.2020 2:30:00 pm", "02.02.2020 2:30:00 pm"], "%d.%m.%Y %I:%M:%S %p"),
    ],
)
def test_a_suggested_date_format_reads_the_file(dates, pattern):
    with pytest.raises(wavecf.DataError, match=f"date_format='{pattern}'"):
        read(dated(*dates))
    assert len(read(dated(*dates), date_format=pattern, strict=True)) == 2


@pytest.mark.parametrize("marker", ["999.999", "9999.99", "99999.9", "-99.9999", "-9.9", "9999999999"])
def test_any_run_of_nines_that_cannot_be_real_is_missing(marker):
    assert list(read(PLAIN.replace("1.5", marker))["hs_m"].dropna()) == [3.1]


@pytest.mark.parametrize(("scale", "unit"), [(100, "cm"), (1000, "mm")])
def test_heights_that_are_mostly_impossible_are_refused_with_the_way_out(scale, unit):
    content = (scale * frame([0.2, 1.5, 3.1])).rename(columns={"hs_m": "Hm0"}).to_csv()
    with pytest.raises(wavecf.DataError, match=rf"column='hs=Hm0 \({unit}\)'"):
        read(content)
    assert list(read(content, column=f"hs=Hm0 ({unit})")["hs_m"]) == [0.2, 1.5, 3.1]


def test_a_column_is_chosen_by_number():
    content = "time,Hs,Hs\n2020-01-13,1,2\n"
    with pytest.raises(wavecf.DataError, match="column='hs=2'` or `column='hs=3'"):
        read(content)
    assert list(read(content, column="hs=3")["hs_m"]) == [2]


@pytest.mark.parametrize(("names", "cells"), [("wind,wind", "5,6"), ("wind (cm)", "5"), ("wind", "calm")])
def test_a_doubt_about_the_wind_costs_no_wave(names, cells):
    found = read(f"time,Hs,{names}\n2020-01-13,1,{cells}\n", strict=True)
    assert (list(found["hs_m"]), "wind_speed_m_s" in found) == ([1], False)


def test_a_cut_last_value_is_dropped():
    assert list(read("time,hs\n2020-01-01,1.25\n2020-01-02,1.75\n2020-01-03,2.2")["hs_m"]) == [1.25, 1.75]


def test_erddap_has_units_and_stations():
    table = read(
        "station,time,wvht,wspu\n,UTC,m,m s-1\n00922,2021-11-01T00:04:00Z,2.8,3\ntplm2,2021-11-01T00:04:00Z,NaN,4\n"
    )
    assert list(table["station"]) == ["00922", "TPLM2"]
    assert list(table["other_wspu"]) == [3, 4]


def test_float32_does_not_move_a_height_past_a_threshold():
    frame([3.1, 1.1]).astype("float32").to_parquet("site.parquet")
    assert list(wavecf.read("site.parquet")["hs_m"]) == [3.1, 1.1]


def parquet_bytes():
    frame([1.0, 2.0]).to_parquet(file := io.BytesIO())
    return file.getvalue()


SEEDS = [
    ndbc([1, 2, 3]).encode(),
    gzip.compress(ndbc([1, 2, 3]).encode(), mtime=0),
    PLAIN.encode(),
    PLAIN.encode("utf-16"),
    b'station;Date;Time;"Hs (ft)";note\n;;;ft;\nA;13/01/2020;14:30;1,5;"x"\nB;14/01/2020;1430;2;y\n',
    b"YY MM DD hh .03 .04 .05 .06 .07\n96 01 01 00 .0 2.1 7.4 1.6 .2\n96 01 01 01 .0 2.1 7.4 1.6 .2\n",
    b"#YY MM DD hh mm Sep_Freq < spec_1 (freq_1) >\n" + b"2022 06 05 12 50 .2 0 (.1) 1 (.2) 1 (.3) 0 (.4) 0 (.5)\n" * 2,
    b'{"meta": {}, "series": [\n{"time": "2020-01-01T00:00:00Z", "hs_m": 1.0}\n]}',
    parquet_bytes(),
    zipped({"a.csv": PLAIN, "b/c.txt": ndbc([1, 2])}),
    workbook({"Waves": [["time", "Hs"], ["2020-01-13 14:30", 1.5]]}),
    b"% SWAN version\n% Time  Hsig  RTpeak\n% [ ]  [m]  [sec]\n20210314.000000  1.6  10.0\n20210314.010000  1.7  9.9\n",
    b"YEAR MO DY HR MN   Hs   Tp   Dp   Ta\n      UTC          m  sec  deg  sec\n2021 03 14 00 00 1.60       280  6.5\n"
    * 2,
    b"STN_ID,DATE,Q_FLAG,LATITUDE,LONGITUDE,VCAR\nC1,03/14/2021 00:00,3,45,60,1.6\nC1,03/14/2021 01:00,4,45,60,9\n",
    b"Time zone: Europe/Paris\n,lat,lon,hs,flag,tz_cd\n2021-10-31 02:00,50,1,1,a,PST\n2021-10-31 02:00,51,1,2,b,+2\n",
    b"Valor nulo: -1\nEpoch Time,Name,Hs (m, total)  ,VHM0,VHM0_QC\n1615762800,A,1,2,1\n1615766400,B,-1,2,4\n",
]
SCRAPS = st.binary(max_size=4) | st.sampled_from(
    [
        b"\n",
        b" ",
        b",",
        b";",
        b'"',
        b"MM",
        b"-",
        b"1e308",
        b"99999999999",
        b"\t",
        b"#",
        b"YY MM DD hh ",
        "٣²".encode(),
        b"time",
    ]
)


def readings(file):
    if is_archive(file):
        return [reading for _, reading in read_members(file, Path("file"), ReadSettings(), Remarks())]
    return [read_stream(file, "file", ReadSettings())]


def reads_or_refuses(content):
    with contextlib.suppress(wavecf.DataError):
        for piece in (piece for reading in readings(io.BytesIO(content)) for piece in reading.pieces):
            assert piece.rows["time"].between(-5.4e9, 7.3e9).all()
            assert not piece.rows.isin([float("inf"), float("-inf")]).any(axis=None)


@given(st.binary(max_size=300))
def test_any_bytes_give_a_record_or_a_clear_error(content):
    reads_or_refuses(content)


@pytest.mark.parametrize("seed", SEEDS, ids=lambda seed: "")
@settings(max_examples=100)
@given(edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), SCRAPS), min_size=1, max_size=4))
def test_any_damage_gives_a_record_or_a_clear_error(seed, edits):
    for where, length, scrap in edits:
        start = int(where * len(seed))
        seed = seed[:start] + scrap + seed[start + length :]
    reads_or_refuses(seed)
