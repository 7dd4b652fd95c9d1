import contextlib
import gzip
import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import frame, ndbc, put
from wavecf.readers.files import read_stream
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
        "Source,Time Zone,Peak Period\nModel,-8,s\nwave height,Year,Month,Day,Hour,Minute,,\n"
        "1.5,2020,1,13,6,30,,\n3.1,2020,1,13,7,30,,\n",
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
        (dated("1580567400", "1580571000"), "a number, not a date", {"date_format": "unix"}),
        ("time,Wave height (max)\n2020-02-01 14:30,1.5\n", "--column hs=NAME", {"column": ["hs=wave height"]}),
        ("when,Hs\n2020-02-01 14:30,1.5\n", "--column time=NAME", {"column": ["time=when"]}),
        ("time,hs_0,hs_1\n2020-02-01 14:30,1.4,1.5\n", "both 'hs_0' and 'hs_1'", {"column": ["hs=hs_1"]}),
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
    with pytest.warns(wavecf.WavecfWarning, match="--utc-offset"):
        read(PLAIN.replace("time", "time (PST)"))
    assert read(PLAIN, utc_offset=-8).index[0] == TIMES[0] + pd.Timedelta("8h")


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


def reads_or_refuses(content):
    with contextlib.suppress(wavecf.DataError):
        for piece in read_stream(io.BytesIO(content), "file", ReadSettings()).pieces:
            assert piece.rows["time"].between(-5.4e9, 7.3e9).all()
            assert not piece.rows.isin([float("inf"), float("-inf")]).any(axis=None)


@given(st.binary(max_size=300))
def test_any_bytes_give_a_record_or_a_clear_error(content):
    reads_or_refuses(content)


@pytest.mark.parametrize("seed", SEEDS, ids=lambda seed: "")
@settings(max_examples=150)
@given(edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), SCRAPS), min_size=1, max_size=4))
def test_any_damage_gives_a_record_or_a_clear_error(seed, edits):
    for where, length, scrap in edits:
        start = int(where * len(seed))
        seed = seed[:start] + scrap + seed[start + length :]
    reads_or_refuses(seed)
