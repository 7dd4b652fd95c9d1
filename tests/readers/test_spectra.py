import numpy as np
import pytest

import wavecf
from tests.helpers import C, ndbc, put, row

EVEN = np.arange(3, 41) / 100
UNEVEN = np.concatenate([[0.02], np.arange(325, 926, 50) / 1e4, np.arange(10, 36) / 100, np.arange(365, 486, 20) / 1e3])


def bretschneider(frequency, hs=3.0, tp=10.0):
    return 5 / 16 * hs**2 / tp**4 / frequency**5 * np.exp(-1.25 / (tp * frequency) ** 4)


def swden(frequency, *spectra, day=1):
    lines = ["YYYY MM DD hh " + " ".join(f"{f:.4f}"[1:] for f in frequency)]
    lines += [f"2010 01 {day:02} {hour:02} " + " ".join(f"{s:.4f}" for s in each) for hour, each in enumerate(spectra)]
    return "\n".join(lines) + "\n"


def data_spec(frequency, density):
    pairs = " ".join(f"{s:.4f} ({f:.4f})" for f, s in zip(frequency, density, strict=True))
    return f"#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) spec_2 (freq_2) ... >\n2010 01 01 00 00 9.999 {pairs}\n"


@pytest.mark.parametrize(("form", "frequency"), [(swden, EVEN), (swden, UNEVEN), (data_spec, UNEVEN)])
def test_the_known_periods_of_a_bretschneider_spectrum(form, frequency):
    found = wavecf.read(put("46022.txt", form(frequency, bretschneider(frequency)))).iloc[0]
    assert found["hs_m"] == pytest.approx(3, rel=0.005)
    assert found["peak_period_s"] == pytest.approx(10)
    assert found["energy_period_s"] == pytest.approx(8.572, rel=0.005)
    assert found["tm01_s"] == pytest.approx(7.718, rel=0.02)
    assert found["mean_period_s"] == pytest.approx(7.104, rel=0.05)  # the bands stop short of the tail


def test_the_bands_change_within_a_file_and_missing_rows_stay_missing():
    absent = np.append(0, np.full(37, 999))
    text = swden(EVEN, bretschneider(EVEN), absent) + swden(UNEVEN, bretschneider(UNEVEN, 2), day=2)
    heights = wavecf.read(put("46022w2010.txt", text))["hs_m"]
    assert list(heights) == pytest.approx([3, np.nan, 2], rel=0.005, nan_ok=True)


@pytest.mark.parametrize(("name", "low", "high"), [("a.txt", 0, 360), ("a.txt", 0.2, 0.9), ("41010j2019.txt", 0, 0.01)])
def test_directional_files_are_not_energy(name, low, high):
    values = np.random.default_rng(0).uniform(low, high, (5, len(UNEVEN)))
    with pytest.raises(wavecf.DataError, match="directional"):
        wavecf.read(put(name, swden(UNEVEN, *values)))


def test_spectra_join_their_station_and_give_its_power():
    one_band = np.where(EVEN == 0.1, 25.0, 0)  # Hm0 = 4 √(25 × 0.01) = 2 m
    sources = [put("46022w2010.txt", swden(EVEN, one_band, one_band)), put("46022h2010.txt", ndbc([2.05, 2.05]))]
    assert list(wavecf.read(sources)["hs_m"]) == [2.05, 2.05]
    assert row(wavecf.power(sources)["estimates"], method="measured")["mean_kw_per_m"] == pytest.approx(C * 10 * 4)


def test_two_spectra_of_one_time_are_never_mixed():
    sources = [
        put("46022w2010.txt", swden(EVEN, bretschneider(EVEN))),
        put("46022.data_spec", data_spec(UNEVEN, 2 * bretschneider(UNEVEN))),
    ]
    assert wavecf.read(sources).filter(like="density").iloc[0].count() == len(EVEN)


def test_spectral_power_reaches_the_deep_and_the_shallow_limit():
    source = put("46022w2010.txt", swden(EVEN, bretschneider(EVEN), bretschneider(EVEN)))
    hm0 = wavecf.read(source)["hs_m"].iloc[0]

    def power(**options):
        return wavecf.power(source, **options)["estimates"]["mean_kw_per_m"][0]

    assert power(depth=5000) == pytest.approx(power())
    assert power(depth=0.1) == pytest.approx(1.025 * 9.80665 * hm0**2 / 16 * np.sqrt(0.980665), rel=0.01)


def test_the_summarys_swell_height_is_not_the_wave_height():
    text = "#YY MM DD hh mm WVHT SwH SwP WWH WWP SwD WWD STEEPNESS APD MWD\n"
    text += "2022 06 05 12 40 0.5 0.3 6.7 0.4 3.0 E WNW STEEP 3.5 -99\n"
    found = wavecf.read(put("44013.spec", text), strict=True).iloc[0]
    assert (found["hs_m"], found["swell_height_m"], found["other_steepness"]) == (0.5, 0.3, "STEEP")
    assert "wave_direction_deg" not in found


@pytest.mark.parametrize(
    ("band", "width"), [(0.02, 0.01), (0.0325, 0.005), (0.0925, 0.005), (0.1, 0.01), (0.35, 0.01), (0.365, 0.02)]
)
def test_ndbcs_bands_have_their_own_widths_and_realtime_its_true_centres(band, width):
    density = np.isclose(UNEVEN, band) * 0.01
    texts = [swden(UNEVEN, density)] + [data_spec((UNEVEN[1:] + 1e-9).round(3), density[1:])] * (band > 0.02)
    for text in texts:
        found = wavecf.read(put("46022.txt", text)).iloc[0]
        assert (found["hs_m"], found["energy_period_s"]) == pytest.approx((4 * np.sqrt(0.01 * width), 1 / band))
