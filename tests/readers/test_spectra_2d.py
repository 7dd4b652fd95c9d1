"""Spectra by frequency and direction, whose variance is all in two cells, so that each figure has a closed form."""

import numpy as np
import pytest
import xarray as xr

import wavecf
from tests.helpers import codes, said
from tests.readers.test_netcdf import TIMES, saved
from tests.remarks.sides import sides

FREQUENCY = np.linspace(0.05, 0.3, 6)
TOWARDS = (90 - 15 * np.arange(24)) % 360
VARIANCE = {(0.1, 90): 0.2, (0.2, 90): 0.05}
"""m², by frequency and the direction that the waves go to. So Hs is 2 m, Te is 9 s, and they come from the west."""
DIRECTIONAL = "sea_surface_wave_directional_variance_spectral_density"


def spectra(per_degree=False, **attrs):
    density = np.zeros((len(TIMES), len(FREQUENCY), len(TOWARDS)))
    for (frequency, towards), variance in VARIANCE.items():
        cell = np.isclose(FREQUENCY, frequency)[:, None] & (towards == TOWARDS)
        density[:, cell] = variance / 0.05 / (15 if per_degree else np.radians(15))
    direction = ("direction", TOWARDS, {"standard_name": "sea_surface_wave_to_direction", "units": "degree"})
    attrs = {"standard_name": DIRECTIONAL, "units": "m2 s degree-1" if per_degree else "m2 s rad-1"} | attrs
    axes = {"time": TIMES, "frequency": ("frequency", FREQUENCY, {"units": "s-1"}), "direction": direction}
    return xr.Dataset({"efth": (("time", "frequency", "direction"), density, attrs)}, axes)


def in_log10():
    dataset = spectra(
        units="log10(m2 s rad-1 +1E-12)", valid_min=0, standard_name=f"base_ten_logarithm_of_{DIRECTIONAL}"
    )
    return dataset.copy(data={"efth": np.log10(dataset["efth"].values + 1e-12)})


def by_angular_frequency():
    dataset = spectra(units="m2 s rad-2").assign_coords(
        frequency=("frequency", 2 * np.pi * FREQUENCY, {"units": "rad/s"})
    )
    return dataset.copy(data={"efth": dataset["efth"].values / (2 * np.pi)})


def in_square_centimetres():
    dataset = spectra(units="cm2 s rad-1")
    return dataset.copy(data={"efth": dataset["efth"].values * 100**2})


@pytest.mark.parametrize(
    "make",
    [
        spectra,
        lambda: spectra(per_degree=True),
        lambda: spectra().transpose("direction", "time", "frequency").isel(frequency=slice(None, None, -1)),
        lambda: spectra(per_degree=True, units="m²/Hz/°"),
        in_log10,
        by_angular_frequency,
        in_square_centimetres,
    ],
)
def test_each_layout_gives_the_same_sea(make):
    source = saved(make())
    sea = wavecf.read(source).iloc[0][["hs_m", "energy_period_s", "peak_period_s", "wave_direction_deg"]]
    assert list(sea) == pytest.approx([2, 9, 10, 270], rel=1e-4)
    summary = wavecf.directions(source, deep_water=True)["summary"].iloc[0]
    assert summary["max_power_direction_deg"] == 270
    assert summary["directionality"] == pytest.approx(1 / np.pi + 1 / 2 + 2 / (3 * np.pi), rel=1e-3)
    assert summary["spectral_width"] == pytest.approx(np.sqrt(0.25 * 21.25 / 2.25**2 - 1), rel=1e-3)


def test_era5s_axes_are_counts_and_its_missing_cells_are_nil():
    values = np.full((len(TIMES), 30, 24, 2), np.nan)
    values[:, 10, 6, 0] = 1.0  # the second point is land
    axes = {"time": TIMES, "frequency": np.arange(1, 31), "direction": np.arange(1, 25), "longitude": [0.0, 0.5]}
    dataset = xr.Dataset({"d2fd": (tuple(axes), values, {"units": "m**2 s radian**-1"})}, axes | {"latitude": 50.0})
    frequency = 0.03453 * 1.1**10
    variance = 10 * np.radians(15) * frequency * (1.1 - 1 / 1.1) / 2
    sea = wavecf.read(dataset, at=["50,0.5"]).iloc[0][["hs_m", "energy_period_s", "wave_direction_deg"]]
    assert list(sea) == pytest.approx([4 * np.sqrt(variance), 1 / frequency, 97.5 + 180])
    assert list(wavecf.resource_map(dataset)["map"]["longitude"]) == [0]


def test_a_flag_rejects_a_whole_spectrum():
    flag = ("time", [0, 1, 0, 0], {"flag_values": [0, 1], "flag_meanings": "good failed"})
    record = wavecf.read(spectra(ancillary_variables="check").assign(check=flag))
    assert record["hs_m"].dropna().index.hour.tolist() == [0, 2, 3]


def test_directions_of_no_stated_convention_draw_a_warning_that_the_option_settles():
    dataset = spectra()
    dataset["direction"].attrs = {}
    assert "convention-assumed" in codes(wavecf.directions(dataset), "warning")
    assert wavecf.directions(dataset, convention="to")["summary"]["max_power_direction_deg"][0] == 270


@pytest.mark.parametrize("per_degree", [True, False])
@pytest.mark.parametrize("unit", ["", "m2 s", "m^2/Hz"])
def test_a_unit_with_no_angle_takes_the_likelier_sea_and_its_warning_settles_it(per_degree, unit):
    dataset = spectra(per_degree, units=unit).rename(efth="density")
    result = wavecf.info(dataset)
    assert result["record"]["max_hs_m"][0] == pytest.approx(2)
    choice = f"spectrum=density (m2/Hz/{'deg' if per_degree else 'rad'})"
    assert said(result, choice)
    settled = wavecf.info(dataset, column=choice)
    assert settled["record"]["max_hs_m"][0] == pytest.approx(2)
    assert "spectral-unit-assumed" not in codes(settled)


def test_the_typed_unit_overrules_the_likelier_one():
    record = wavecf.read(spectra(per_degree=True, units=""), column="spectrum=efth (m2/Hz/rad)")
    assert record["hs_m"].iloc[0] == pytest.approx(2 * np.sqrt(np.pi / 180))


def calm(per_degree, **attrs):
    """An Hs of 0.2 m, which by its steepness alone would be taken for 1.5 m if it were per radian."""
    dataset = spectra(per_degree, units="")
    return dataset.copy(data={"efth": dataset["efth"].values / 100}).assign_attrs(attrs)


@sides("spectral-unit-assumed", provokes=0.3, close=0.22)
def test_an_hs_beside_the_spectra_settles_their_unit_if_it_fits_either(value, check):
    check(wavecf.info(calm(per_degree=False).assign(hs=("time", [value] * 4, {"units": "m"}))))


@pytest.mark.parametrize("per_degree", [True, False])
def test_the_hs_beside_them_beats_the_provider_and_the_steepness(per_degree):
    dataset = calm(per_degree, source="WAVEWATCH III").assign(hs=("time", [0.2] * 4, {"units": "m"}))
    assert wavecf.read(dataset)["spectral_hs_m"].iloc[0] == pytest.approx(0.2)


def test_wavewatchs_spectra_are_per_radian():
    result = wavecf.info(calm(per_degree=False, source="WAVEWATCH III"))
    assert result["record"]["max_hs_m"][0] == pytest.approx(0.2)
    assert "spectral-unit-found" in codes(result, "note")


@pytest.mark.parametrize(("bands", "sectors", "first"), [(36, 36, 0.03453), (30, 12, 0.03453), (25, 12, 0.04177)])
def test_ecmwfs_directions_are_the_middles_of_equal_sectors(bands, sectors, first):
    values = np.full((len(TIMES), bands, sectors), np.nan)
    values[:, 10, 2] = 1.0
    axes = {"time": TIMES, "frequency": np.arange(1, bands + 1), "direction": np.arange(1, sectors + 1)}
    dataset = xr.Dataset({"d2fd": (tuple(axes), values, {"units": "m**2 s radian**-1"})}, axes)
    frequency = first * 1.1**10
    variance = 10 * 2 * np.pi / sectors * frequency * (1.1 - 1 / 1.1) / 2
    sea = wavecf.read(dataset).iloc[0][["hs_m", "energy_period_s", "wave_direction_deg"]]
    assert list(sea) == pytest.approx([4 * np.sqrt(variance), 1 / frequency, 180 + 2.5 * 360 / sectors])
    with pytest.raises(wavecf.DataError, match="12, 24 or 36"):
        wavecf.read(dataset.isel(direction=slice(2, None)))


def by_frequency(name, axis="frequency", axis_attrs=None, **attrs):
    density = np.tile([0, 4, 0, 1, 0, 0.0], (len(TIMES), 1))
    variables = {name: (("time", axis), density, attrs), "a1": (("time", axis), density / 5)}
    return xr.Dataset(variables, {"time": TIMES, axis: (axis, FREQUENCY, axis_attrs or {})})


@pytest.mark.parametrize(
    "dataset",
    [
        by_frequency("variance_density"),
        by_frequency("waveEnergyDensity", "waveFrequency", units="meter^2 second"),
        by_frequency("E", "f"),
        by_frequency("Szz", "band", {"units": "Hz"}, long_name="Heave spectrum", units="m^2/Hz"),
    ],
)
def test_a_spectrum_is_known_by_its_axis_and_its_words(dataset):
    assert list(wavecf.read(dataset).iloc[0][["hs_m", "energy_period_s"]]) == pytest.approx([2, 9])


@pytest.mark.parametrize(
    "dataset",
    [
        by_frequency("acceleration_spectrum"),
        by_frequency("swell_spectrum"),
        by_frequency("energy_density", units="J/m2/Hz"),
        by_frequency("variance_density", "level"),
    ],
)
def test_what_only_resembles_a_spectrum_is_not_read(dataset):
    with pytest.raises(wavecf.DataError, match=r"no variable is known|no wave height"):
        wavecf.read(dataset)


def test_a_spectrum_of_no_telling_name_draws_a_hint_that_works():
    with pytest.raises(wavecf.DataError, match="column='spectrum=zz'"):
        wavecf.read(by_frequency("zz"))
    assert wavecf.read(by_frequency("zz"), column="spectrum=zz")["hs_m"].iloc[0] == pytest.approx(2)


def test_each_band_weighs_in_the_mean_direction_by_its_width():
    """The same density comes from the north in a band of 0.02 Hz, and from the east in one of 0.06 Hz."""
    density = np.zeros((len(TIMES), 6, len(TOWARDS)))
    density[:, 1, TOWARDS == 180] = density[:, 4, TOWARDS == 270] = 1
    bands = ("frequency", [0.05, 0.07, 0.09, 0.15, 0.21, 0.27], {"units": "Hz"})
    record = wavecf.read(spectra().copy(data={"efth": density}).assign_coords(frequency=bands))
    assert record["wave_direction_deg"].iloc[0] == pytest.approx(np.degrees(np.arctan(3)), abs=0.01)
    assert record["hs_m"].iloc[0] == pytest.approx(4 * np.sqrt(0.08 * np.radians(15)), rel=1e-4)


@pytest.mark.parametrize(("steepness", "factor"), [(0.09, 1), (0.1, np.sqrt(np.pi / 180))])
def test_the_likelier_sea_is_the_one_nearer_a_steepness_of_0_035(steepness, factor):
    """Halfway between that and 7.6 times it lies 0.096. Tm02 is √62.5 s here."""
    hs = steepness * 9.81 * 62.5 / (2 * np.pi)
    dataset = spectra(per_degree=True, units="")
    record = wavecf.read(dataset.copy(data={"efth": dataset["efth"].values * (hs / 2) ** 2}))
    assert record["hs_m"].iloc[0] == pytest.approx(hs * factor)


def test_a_spectrum_that_only_words_tell_is_not_read_beside_a_rival_or_a_period():
    dataset = by_frequency("spectrum")
    with pytest.raises(wavecf.DataError, match="no variable is known"):
        wavecf.read(dataset.assign(other_spectrum=2 * dataset["spectrum"]))
    assert "spectral_hs_m" not in wavecf.read(dataset.assign(tp=("time", [9.0] * 4)))


def test_axes_with_no_unit_may_be_in_radians():
    in_radians = spectra().assign_coords(direction=np.radians(TOWARDS))
    assert wavecf.read(in_radians)["wave_direction_deg"].iloc[0] == pytest.approx(90, abs=1e-3)
    by_omega = by_frequency("spectrum", "omega").assign_coords(omega=2 * np.pi * FREQUENCY)
    assert wavecf.read(by_omega)["energy_period_s"].iloc[0] == pytest.approx(9, rel=1e-4)
