"""One record reads the same as text, as a data frame and as a Dataset; and a provider's entry holds for all three."""

import re
from dataclasses import fields

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import codes, put
from wavecf.readers.columns import providers
from wavecf.readers.columns.provider import Codes, Provider, TableHabits
from wavecf.readers.text.headers import as_header
from wavecf.readers.times.zones import providers_zone
from wavecf.records.quantities import DIRECTION, ENERGY_PERIOD, HS, PEAK_PERIOD

TIMES = pd.date_range("2020-01-01 12:00", periods=4, freq="h")
FORMATS = pytest.mark.parametrize("form", ["text", "frame", "dataset"])
ONLY_FOR_ONE_FORMAT = {"is_ndbc", "in_tables", "in_datasets"}


def given_as(form, columns, units=None, standard_names=None, time="time"):
    """A frame can state neither units nor standard names, so it has each unit in its name."""
    units, standard_names = units or {}, standard_names or {}
    table = pd.DataFrame({time: TIMES.strftime("%Y-%m-%dT%H:%M"), **columns})
    if form == "frame":
        return table.rename(columns={name: f"{name} ({unit})" for name, unit in units.items()})
    if form == "text":
        titles = "".join(f"# {name}; {standard}\n" for name, standard in standard_names.items())
        header, rows = table.to_csv(index=False).split("\n", 1)
        under = ",".join(units.get(name, "") for name in table) + "\n" if units else ""
        return put("site.csv", f"{titles}{header}\n{under}{rows}")
    attrs = {name: {"units": units.get(name, ""), "standard_name": standard_names.get(name, "")} for name in table}
    return xr.Dataset({name: ("row", table[name].to_numpy(), attrs[name]) for name in table})


def first_row(data, **options):
    """What is read at the first time, with the site's place."""
    series = wavecf.read(data, **options)
    place = wavecf.info(data, **options)["record"].iloc[0][["longitude", "depth_m", "provider"]]
    return {"time": f"{series.index[0]:%H:%M}", **series.iloc[0].dropna(), **place.dropna()}


# For each field of a provider: its value, the columns beside `acme` (a wave height), and what is then read.
CASES = {
    "marks": ("acme", {}, {"provider": "Acme"}),
    "vocabulary": ("time|zq", {"zq": 1.0}, {"provider": "Acme"}),
    "title": ("acme_height", {}, {"provider": "Acme"}),
    "names": ({"acme": HS, "per": ENERGY_PERIOD, "tp": None}, {"per": 16.0, "tp": 9.0}, {"energy_period_s": 16}),
    "time_name": ("zeitpunkt", {}, {"time": "12:00"}),
    "depth_names": (("tiefe",), {"tiefe": 40.0}, {"depth_m": 40}),
    "frequencies": (("tp",), {"tp": 0.0625}, {"peak_period_s": 16}),
    "whole_sea": (("t02",), {"t02": 12.0}, {"mean_period_s": 12}),
    "partitions": ("tp", {"tp": 9.0}, {"peak_period_s": None}),
    "units": ({("acme", ""): "cm"}, {}, {"hs_m": 0.25}),
    "missing": ((25,), {}, {"hs_m": None}),
    "codes": (
        Codes(column="guete", good=(0,), bad=(7,), fail_one={2: PEAK_PERIOD}),
        {"tp": 9.0, "guete": [2, 7, 5, 0]},
        {"hs_m": 25, "peak_period_s": None},
    ),
    "zone": ("+01:00", {}, {"time": "11:00"}),
    "rivals_fill_blanks": (True, {"hs": [np.nan, 1, 1, 1]}, {"hs_m": 25}),
    "west_positive": (True, {"latitude": 50.0, "longitude": 9.0}, {"longitude": -9}),
    "waves_from": (True, {"mwd": 270.0}, {}),
    "is_model": (True, {"acme": [np.nan, 1, 2, 3], "latitude": 70.0, "longitude": 9.0}, {"presumed_ice": 1}),
}


def with_entry(monkeypatch, **entry):
    entry = Provider("Acme", **{"marks": "acme", "names": {"acme": HS}, **entry})
    as_header.cache_clear()  # it remembers each header with its provider
    monkeypatch.setattr(providers, "PROVIDERS", (*providers.PROVIDERS, entry))


def test_each_field_of_a_provider_has_a_case_or_says_which_format_it_is_for():
    assert {each.name for each in fields(Provider)} == {"name", *CASES, *ONLY_FOR_ONE_FORMAT}


@FORMATS
@pytest.mark.parametrize("field", CASES)
def test_each_field_of_a_provider_holds_for_every_format(monkeypatch, form, field):
    value, beside, expected = CASES[field]
    declared = {"title": {"acme": "acme_height"}, "whole_sea": {"t02": "sea_surface_wind_wave_mean_period"}}.get(field)
    if declared and form == "frame":
        pytest.skip("a frame has no titles or attributes")
    time = "zeitpunkt" if field == "time_name" else "time"
    data = given_as(form, {"acme": [25.0, 24, 23, 22], **beside}, standard_names=declared, time=time)
    with_entry(monkeypatch, **{"marks": "" if field == "title" else "acme", field: value})
    read = first_row(data)
    assert {name: read.get(name) for name in expected} == expected
    if field == "waves_from":
        assert "convention-assumed" not in codes(wavecf.directions(data))
    if field == "codes":
        series = wavecf.read(data)
        assert series["hs_m"].isna().tolist() == [False, True, False, False]
        assert (series["hs_m_doubtful"] == 1).tolist() == [False, False, True, False]


@FORMATS
def test_without_those_fields_the_same_record_is_read_as_it_stands(monkeypatch, form):
    with_entry(monkeypatch)
    data = given_as(form, {"acme": [25.0, 24, 23, 22], "tp": 9.0, "mwd": 270.0, "latitude": 50.0, "longitude": 9.0})
    read = first_row(data)
    assert [read[name] for name in ("time", "hs_m", "peak_period_s", "longitude")] == ["12:00", 25, 9, 9]
    assert "convention-assumed" in codes(wavecf.directions(data))


@FORMATS
def test_a_providers_unit_holds_for_a_chosen_column_and_yields_to_the_files_and_the_users(monkeypatch, form):
    with_entry(monkeypatch, units={("acme", ""): "cm"})
    assert first_row(given_as(form, {"acme": 25.0}, {"acme": "dm"}))["hs_m"] == 2.5
    bare = given_as(form, {"acme": 25.0})
    assert first_row(bare, column="hs=acme")["hs_m"] == 0.25
    assert first_row(bare, column="hs=acme (ft)")["hs_m"] == 7.62


@pytest.mark.parametrize("form", ["text", "dataset"])
def test_what_the_file_says_of_its_longitudes_and_its_times_beats_the_provider(monkeypatch, form):
    with_entry(monkeypatch, west_positive=True, zone="Europe/Paris")
    columns = {"time": TIMES.strftime("%Y-%m-%dT%H:%MZ"), "acme": 1.0, "latitude": 50.0, "longitude": -9.0}
    read = first_row(given_as(form, columns, {"longitude": "degrees_east"}))
    assert (read["time"], read["longitude"]) == ("12:00", -9)


@pytest.mark.parametrize(
    ("epoch", "hour"), [("2020-01-01", 2), ("2020-01-01 00:00:00 UTC", 12), ("2020-1-1 0:0:00+00", 12)]
)
def test_a_providers_zone_moves_a_datasets_times_only_if_their_epoch_has_no_offset(monkeypatch, epoch, hour):
    with_entry(monkeypatch, zone="AEST")
    hours = ("time", [12, 13, 14], {"units": f"hours since {epoch}"})
    assert wavecf.read(xr.Dataset({"acme": ("time", [1.0, 2, 3])}, {"time": hours})).index[0].hour == hour


@pytest.mark.parametrize("provider", providers.PROVIDERS, ids=lambda provider: provider.name)
def test_every_entry_can_be_recognised_and_applied(provider):
    assert provider.marks or provider.title
    assert (providers_zone(provider) is None) == (provider.zone is None)
    for pattern in (*provider.marks.split(), provider.vocabulary, provider.title, provider.partitions):
        re.compile(pattern)
    assert providers.provider_named(provider.name) is provider
    if provider.codes:
        assert len(set(provider.codes.listed)) == len(provider.codes.listed)


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ({"units": {("Hs", ""): "cm"}}, "'Hs' must be spelt 'hs'"),
        ({"units": {("wspd", "m/s"): "kt"}}, "'m/s' must be spelt 'ms'"),
        ({"units": {("hs", ""): "cubits"}}, "'cubits' is no known unit"),
        ({"names": {"wave_dir": DIRECTION}}, "must be spelt 'wavedir'"),
        ({"time_name": "Zeit (UTC)"}, "must be spelt 'zeit'"),
        ({"marks": "Hs"}, "must be in lower case"),
        ({"in_tables": TableHabits(date_order="dmy")}, "date_order"),
        ({"zone": "Middle European"}, "is not known"),
        ({"zone": "local"}, "is not known"),
    ],
)
def test_an_entry_that_could_not_take_effect_is_a_fault(entry, fault):
    with pytest.raises(ValueError, match=fault):
        providers_zone(Provider("Acme", **entry))


NAMES = {
    "hs_m": (["Hs", "swh", "significant_wave_height", "Hm0"], {"m": 1, "cm": 0.01, "ft": 0.3048}),
    "peak_period_s": (["Tp", "peak period", "VTPK"], {"s": 1, "seconds": 1}),
    "wind_speed_m_s": (["WSPD", "wind_speed"], {"m/s": 1, "knots": 1852 / 3600, "km/h": 1 / 3.6}),
    "wave_direction_deg": (["mwd", "mean wave direction"], {"deg": 1, "rad": 180 / np.pi}),
}


@settings(max_examples=25)
@given(st.data())
def test_any_known_names_and_units_give_the_same_record_and_reasons_in_each_format(data):
    columns, units, expected = {}, {}, {}
    for column, (names, factors) in NAMES.items():
        name, unit = data.draw(st.sampled_from(names)), data.draw(st.sampled_from(list(factors)))
        columns[name], units[name], expected[column] = 4.0, unit, 4 * factors[unit]
    reasons = []
    for form in ("text", "frame", "dataset"):
        record = given_as(form, columns, units)
        assert dict(wavecf.read(record).iloc[0][list(NAMES)]) == pytest.approx(expected)
        described = wavecf.info(record)["columns"].query("read_as != 'time'")
        reasons.append(described[["read_as", "unit", "why"]].to_numpy().tolist())
    assert reasons[0] == reasons[1] == reasons[2]


@pytest.mark.parametrize("form", ["text", "dataset"])
def test_a_mean_direction_beats_the_peaks_whatever_tells_them(form):
    peak = "sea_surface_wave_from_direction_at_variance_spectral_density_maximum"
    data = given_as(form, {"hs": 1.0, "th": 100.0, "mwd": 200.0}, standard_names={"th": peak})
    assert first_row(data)["wave_direction_deg"] == 200


@FORMATS
def test_dir_beside_a_wind_is_not_the_waves(form):
    assert first_row(given_as(form, {"hs": 1.0, "dir": 100.0}))["wave_direction_deg"] == 100
    assert "wave_direction_deg" not in first_row(given_as(form, {"hs": 1.0, "dir": 100.0, "wspd": 5.0}))


def test_dir_beside_a_wind_is_the_waves_where_the_file_says_so():
    dataset = given_as("dataset", {"hs": 1.0, "dir": 100.0, "wspd": 5.0})
    dataset["dir"].attrs["long_name"] = "Mean wave direction"
    assert first_row(dataset)["wave_direction_deg"] == 100


@FORMATS
def test_a_depth_has_the_unit_of_its_name_or_of_the_option(form):
    assert first_row(given_as(form, {"hs": 1.0, "water_depth_ft": 100.0}))["depth_m"] == 30.48
    assert first_row(given_as(form, {"hs": 1.0, "z": 100.0}), column="depth=z (ft)")["depth_m"] == 30.48


@FORMATS
def test_a_chosen_column_has_no_rival_even_if_it_is_empty(form):
    data = given_as(form, {"hs": 1.0, "tp": 9.0, "other": np.nan})
    assert "peak_period_s" not in first_row(data, column="tp=other")


@pytest.mark.parametrize(("form", "has_effect"), [("text", True), ("dataset", False)])
def test_an_option_for_a_tables_times_says_that_it_has_no_effect_on_a_dataset(form, has_effect):
    result = wavecf.info(given_as(form, {"hs": 1.0}), utc_offset=2)
    assert result["record"]["start"].iloc[0].hour == (10 if has_effect else 12)
    assert ("no-effect" in codes(result)) != has_effect
