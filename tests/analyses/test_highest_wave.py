"""The highest single wave of each return period."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate

import wavecf
from tests.helpers import codes, exponential, full_sea, row, sea, stormy
from wavecf.models.highest_wave import HighestWaves
from wavecf.models.peaks import PeakRates

HEIGHTS = np.linspace(2, 30, 600)
RATES = PeakRates(HEIGHTS, np.log(20) - (HEIGHTS - 2))
"""Twenty storms a year, whose peaks over 2 m are exponential with a mean of 1 m."""


def highest_wave(record, period, **options):
    return row(wavecf.extremes(record, return_periods=period, **options)["return_values"], method="peaks")["hmax_m"]


def test_against_a_quadrature_over_the_peaks():
    shapes = [(np.array([2.0, 4, 3]), np.array([900.0, 500, 700])), (np.array([9.0, 8.5]), np.array([3000.0, 8000]))]
    hs, waves = map(np.concatenate, zip(*shapes, strict=True))
    model = HighestWaves.of(np.array([0, 0, 0, 1, 1]), hs, waves, RATES.middles)

    def storms_with_a_wave_above(peak, height):
        scales = [peak / own.max() for own, _ in shapes]
        expected = [
            (number / np.sqrt(scale) * np.exp(-2.263 * (height / (own * scale)) ** 2.126)).sum()
            for (own, number), scale in zip(shapes, scales, strict=True)
        ]
        return np.mean(1 - np.exp(-np.array(expected))) * 20 * np.exp(2 - peak)

    for years in (1, 50):
        height = model.return_level(RATES, np.array([years]))[0]
        assert integrate.quad(storms_with_a_wave_above, 2, 30, (height,))[0] == pytest.approx(1 / years, rel=5e-3)


def test_against_waves_drawn_for_every_hour_of_a_simulated_sea():
    """Each hour's highest wave is drawn from Forristall's law, and the storms that pass the value are counted."""
    record = stormy(exponential(2000), years=50, hours=30)
    record["mean_period_s"] = 2.5 * np.sqrt(record["hs_m"])
    height = highest_wave(record, 0.5, h_crit=2)
    random, hs = np.random.default_rng(0), record["hs_m"].to_numpy()
    storm = np.arange(len(hs)) // (len(hs) // 2000)
    passes = []
    for _ in range(10):
        chance = 1 - random.random(len(hs)) ** (record["mean_period_s"].to_numpy() / 3600)
        waves = hs * (-np.log(chance) / 2.263) ** (1 / 2.126)
        passes.append(len(np.unique(storm[waves > height])))
    assert np.mean(passes) == pytest.approx(100, rel=0.06)


@settings(max_examples=15)
@given(seed=st.integers(0, 999))
def test_it_rises_with_the_period_and_with_the_number_of_waves(seed):
    random = np.random.default_rng(seed)
    storm, hs, waves = np.arange(40) // 8, random.uniform(2, 8, 40), random.uniform(200, 2000, 40)
    few, many = (
        HighestWaves.of(storm, hs, each, RATES.middles).return_level(RATES, np.array([1, 10, 100]))
        for each in (waves, 2 * waves)
    )
    assert (np.diff(few) > 0).all()
    assert ((few < many) & (many < 1.08 * few)).all()


def test_a_sample_without_tz_takes_it_from_its_height():
    record = sea(5)[["hs_m"]]
    with_tz = record.assign(mean_period_s=8 * np.sqrt(record["hs_m"] / 9.80665))
    assert highest_wave(record, 10, km=8) == pytest.approx(highest_wave(with_tz, 10))
    assert highest_wave(record, 10) < 0.99 * highest_wave(with_tz, 10)
    assert "highest-wave-period" in codes(wavecf.extremes(record)) - codes(wavecf.extremes(with_tz))


def test_only_the_five_highest_storms_a_year_give_their_shapes():
    peaks = exponential(160)
    rank = np.argsort(np.argsort(-peaks))
    usual, long_low, long_high = (
        highest_wave(stormy(peaks, years=4, hours=np.where(is_long, 100, 24)), 10, h_crit=2)
        for is_long in (rank < 0, rank >= 20, rank == 19)
    )
    assert long_low == pytest.approx(usual, rel=1e-4)
    assert long_high > 1.003 * usual


@pytest.mark.parametrize("method", ["peaks", "published"])
def test_it_is_in_the_rows_of_peaks_that_have_a_value_with_its_interval(method):
    table = wavecf.extremes(sea(6), return_periods=[10, 200], ci=True, resamples=50, method=method)["return_values"]
    (given,) = table.dropna(subset="hmax_m").to_dict("records")
    assert (given["method"], given["return_period_y"]) == ("peaks", 10)
    ratios = [given[f"hmax_m{end}"] / given[f"hs_m{end}"] for end in ("_low", "", "_high")]
    assert ratios == pytest.approx([1.85] * 3, abs=0.15)


@pytest.mark.usefixtures("blank_figures")
def test_the_terminal_and_the_report_show_it(cli):
    record = full_sea(3)
    record.to_parquet("site.parquet")
    height = f"{highest_wave(record, 10):.1f}"
    assert f" {height} " in cli("extremes", "site.parquet").out
    cli("report", "site.parquet", "--no-ci", "-o", "site.html")
    assert f">{height}<" in Path("site.html").read_text().partition("Highest wave (m)")[2].partition("</table>")[0]
