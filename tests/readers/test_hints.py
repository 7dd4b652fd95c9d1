"""A hint is pasted into a shell, so it must give the right record. Where that cannot be known there is none."""

import re
import subprocess

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import codes, needs_posix, put, said, sea
from tests.readers.test_netcdf import point

OPTION = r"--(?:column|keep|date-format|at) (?:(?:'[^']*'|\"'\")+|[^\s;]*[^\s,;])"
SEA = sea(0.02, step_h=1)
TRUTH = pd.DataFrame(
    {
        "time": SEA.index.tz_localize(None) + pd.DateOffset(years=30, days=11),
        "Hs": SEA["hs_m"].to_numpy(),
        "Tp": SEA["energy_period_s"].to_numpy(),
        "Tz": (0.7 * SEA["energy_period_s"].to_numpy()).round(2),
        "Hmax": (1.7 * SEA["hs_m"].to_numpy()).round(2),
        "MWD": np.random.default_rng(0).integers(180, 300, len(SEA)),
        "WSPD": (3 + 2 * SEA["hs_m"].to_numpy()).round(1),
    }
)
GARBLED = [
    "~",
    "%f",
    "",
    "x",
    "x",
    "$HOME",
    "a b",
    "it's",
    "*",
    "-v",
    "a+b",
    "a=b",
    "3",
    "é",
    "`id`",
    "q(1)",
    "\x07",
    "!!",
]


def hint_in(done):
    found = re.search(rf"{OPTION}( {OPTION})*", done.err)
    return found[0] if found else None


def as_a_shell_splits(hint):
    printed = subprocess.run(["bash", "-c", f"printf '%s\\0' {hint}"], capture_output=True, text=True, check=True)
    return printed.stdout.split("\0")[:-1]


def table(**columns):
    return put("site.csv", pd.DataFrame({"time": TRUTH["time"], **columns}).to_csv(index=False))


@needs_posix
@settings(max_examples=80)
@given(
    others=st.lists(st.sampled_from(["Tp", "Tz", "Hmax", "MWD", "WSPD"]), unique=True),
    names=st.dictionaries(st.sampled_from(list(TRUTH)), st.sampled_from(GARBLED), min_size=2),
    has_height=st.booleans(),
    spelling=st.sampled_from(["%Y-%m-%d %H:%M", "%d/%m/%Y %H:%M", "%d.%m.%y %H:%M"]),
    random=st.randoms(),
)
def test_whatever_is_advised_for_a_garbled_header_gives_the_right_record(
    cli, others, names, has_height, spelling, random
):
    """An Hmax that has lost its name, with no Hs beside it, is the one thing that nobody could tell from an Hs."""
    columns = [*others, "Hs"] if has_height else [name for name in others if name != "Hmax"]
    random.shuffle(columns)
    text = TRUTH[["time", *columns]].rename(columns=names).to_csv(index=False, date_format=spelling)
    first = cli("export", put("site.csv", text))
    hint = hint_in(first)
    if first.status == 0 or hint is None:
        return
    second = cli("export", "site.csv", *as_a_shell_splits(hint), "--format", "json")
    assert second.status == 0, (hint, second.err)
    record = pd.DataFrame(second.json["series"])
    assert list(pd.to_datetime(record["time"]).dt.tz_localize(None)) == list(TRUTH["time"]), hint
    assert "hs_m" not in record or (has_height and list(record["hs_m"]) == list(TRUTH["Hs"])), hint


@needs_posix
@pytest.mark.parametrize("name", sorted(set(GARBLED)))
def test_the_only_column_that_could_be_the_height_is_advised_whatever_its_name(cli, name):
    source = table(**{name: TRUTH["Hs"], "other": TRUTH["MWD"]})
    words = as_a_shell_splits(hint_in(cli("info", source)))
    assert cli("info", source, *words, "--format", "json").json["record"][0]["max_hs_m"] == TRUTH["Hs"].max()


@pytest.mark.parametrize(
    "columns",
    [
        {"SpitzenPer": TRUTH["Tz"] / 3},
        {"x": TRUTH["Tz"]},
        {"x": TRUTH["Hs"], "y": TRUTH["Hmax"]},
        {"x": TRUTH["Hs"] / 20, "y": 100 * TRUTH["Hs"]},
        {"x": TRUTH["Hs"] - 1},
        {"x": np.arange(len(TRUTH)) % 4},
        {"x (m/s)": TRUTH["Hs"]},
        {"Tide level": TRUTH["Hs"]},
    ],
)
def test_where_no_one_column_can_be_told_for_the_height_they_are_shown_by_number(cli, columns):
    done = cli("info", table(**columns))
    name, values = next(iter(columns.items()))
    assert (done.status, hint_in(done)) == (1, None)
    assert f"2 {name} [{values[0]}, {values[1]}]" in done.err


def test_heights_in_centimetres_are_advised_with_their_unit(cli):
    assert hint_in(cli("info", table(altura=100 * TRUTH["Hs"]))) == "--column 'hs=altura (cm)'"


def test_one_hint_settles_a_doubt_that_only_its_first_option_brings_to_light(cli):
    text = TRUTH[["time", "Hs"]].rename(columns={"time": "x"}).to_csv(index=False, date_format="%d.%m.%y %H:%M")
    assert hint_in(cli("info", put("site.csv", text))) == "--column time=x --date-format '%d.%m.%y %H:%M'"


def test_centimetres_are_not_advised_for_what_would_be_no_sea_in_them(cli):
    assert hint_in(cli("info", table(Hs=100 * TRUTH["Hs"], Tp=1.1))) is None


def test_names_of_variables_are_not_advised_as_sites(cli):
    mixed = TRUTH[["time", "Hs", "Tp"]].melt("time", var_name="what", value_name="x")
    done = cli("info", put("site.csv", mixed.to_csv(index=False)), "--column", "hs=x")
    assert (hint_in(done), "'what' tells them apart" in done.err) == (None, True)


def test_a_column_that_mixes_variables_is_not_advised(cli):
    mixed = TRUTH[["time", "Hs", "Hmax"]].melt("time", var_name="what", value_name="x")
    assert hint_in(cli("info", put("site.csv", mixed.to_csv(index=False)))) is None


def test_columns_of_one_name_go_by_number_and_an_empty_one_is_not_offered(cli):
    rows = "".join(f"{time},{hs},,{hs + 1}\n" for time, hs in zip(TRUTH["time"], TRUTH["Hs"], strict=True))
    assert cli("info", put("site.csv", "time,Hs,Hs,Hs\n" + rows)).err.endswith("--column hs=2 or --column hs=4\n")


@pytest.mark.parametrize(
    ("times", "hint"),
    [
        (44000 + np.arange(48) / 24, "--date-format excel"),
        (np.arange(48), None),
        (2e6 + np.arange(48), None),
        (3600 * np.arange(48) + 90000, None),
    ],
)
def test_numbers_for_times_get_only_the_format_that_gives_likely_times(cli, times, hint):
    done = cli("info", put("site.csv", pd.DataFrame({"time": times, "hs": 1.5}).to_csv(index=False)))
    assert (done.status, hint_in(done), " or --date-format " in done.err) == (1, hint, False)


@pytest.mark.parametrize(("step", "orders"), [("h", ["%m/%d"]), ("D", ["%d/%m", "%m/%d"])])
def test_an_order_of_dates_that_would_scatter_hourly_rows_is_not_advised(cli, step, orders):
    times = pd.date_range("2020-03-01", "2020-03-05", freq=step).strftime("%m/%d/%Y %H:%M")
    done = cli("info", put("site.csv", pd.DataFrame({"time": times, "hs": 1.5}).to_csv(index=False)))
    assert re.findall("%./%.(?=/)", done.err) == orders


@pytest.mark.parametrize(("unit", "hint"), [("metros", "--column 'hs=Hs (m)'"), ("pies", None)])
def test_a_unit_is_advised_only_if_the_files_word_suggests_it(cli, unit, hint):
    rows = TRUTH[["time", "Hs"]].to_csv(index=False, header=False)
    assert hint_in(cli("info", put("site.csv", f"time,Hs\n,{unit}\n{rows}"))) == hint


@pytest.mark.parametrize(("values", "is_advised"), [([1.5, 2, 3, 2], True), ([40.0, 41, 42, 41], False)])
def test_a_datasets_variable_is_tried_too(values, is_advised):
    with pytest.raises(wavecf.DataError) as refusal:
        wavecf.read(point("x", values, units="m"))
    assert ("hs=x" in str(refusal.value)) == is_advised


def test_the_code_to_keep_is_the_commonest_beside_a_wave_height_and_many_flags_are_one_remark():
    has_waves = np.arange(len(TRUTH)) % 3 == 0
    flag = np.where(has_waves, np.arange(len(TRUTH)) % 5 // 4, -9)
    flags = {f"{name}_qc.1": flag for name in ("air_temperature", "Tp", "Tz", "Hs")}
    source = table(air_temperature=9, Tp=TRUTH["Tp"], Tz=TRUTH["Tz"], Hs=TRUTH["Hs"].where(has_waves), **flags)
    result = wavecf.info(source)
    (warning,) = [remark.text for remark in result.remarks if remark.code == "unknown-codes"]
    assert "likewise for Tp_qc.1, Tz_qc.1)" in warning
    assert said(result, "keep='Hs_qc.1=0'")


def test_a_flag_that_only_marks_the_missing_values_draws_no_warning():
    has_waves = np.arange(len(TRUTH)) % 3 == 0
    source = table(Hs=TRUTH["Hs"].where(has_waves), Hs_qc=np.where(has_waves, 0, -9))
    assert "unknown-codes" not in codes(wavecf.info(source))


@pytest.mark.parametrize(
    ("labels", "hint"),
    [([0, 6, 12, 18], "--column time=time+x"), (["a", "b", "c", "d"], "--column station=x"), ([1, 2, 3, 4], None)],
)
def test_a_column_that_tells_the_rows_of_one_time_apart_is_advised_only_as_what_it_shows(cli, labels, hint):
    days = pd.date_range("2020", periods=20).repeat(4)
    text = pd.DataFrame({"time": days, "x": labels * 20, "hs": TRUTH["Hs"][:80].to_numpy()}).to_csv(index=False)
    assert hint_in(cli("info", put("site.csv", text))) == hint


@pytest.mark.parametrize(
    ("columns", "hint"),
    [({"Period": TRUTH["Tp"]}, "--column te=Period"), ({"Period": 2.1}, None), ({"sea_temp": TRUTH["Tp"]}, None)],
)
def test_a_period_is_advised_only_if_it_is_named_as_one_and_fits_the_heights(cli, columns, hint):
    assert hint_in(cli("power", table(Hs=TRUTH["Hs"], **columns))) == hint
