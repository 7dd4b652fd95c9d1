"""The warnings on fits, power, directions, yields, windows and extensions, each on both of its sides."""

import numpy as np
from scipy import stats

import wavecf
from tests.helpers import MATRIX, frame, put, sea
from tests.readers.test_spreading import archived
from tests.remarks.sides import sides
from tests.remarks.test_record import smooth

JSON = ("--format", "json")
LONG = sea(3, lowest=0.5)


@sides("calm-time", provokes=11, close=10)
def test_calms_for_over_a_hundredth_of_the_time(value, check):
    check(wavecf.fit(frame([*np.zeros(value), *np.linspace(0.01, 2, 1000 - value)])))


@sides("no-fit", provokes=9, close=10)
def test_under_ten_samples_for_a_fit(value, check):
    check(wavecf.fit(smooth(value)))


@sides("poor-fit", provokes=6, close=7)
def test_a_gamma_sea_in_so_few_steps_that_no_fit_comes_within_a_tenth(value, check):
    heights = stats.gamma(4, scale=0.5).ppf((np.arange(value) + 0.5) / value)
    check(wavecf.fit(frame(np.tile(heights, 5))))


@sides("no-capacity-factor", provokes=10, close=11)
def test_a_rating_that_is_the_cut_in(value, check):
    check(wavecf.fit(frame([*np.ones(100 - value), *np.linspace(1.1, 2, value)])))


@sides("no-weibull-estimate", provokes=9, close=10)
def test_under_ten_samples_for_the_weibull_estimate(value, check):
    check(wavecf.power(smooth(value, energy_period_s=np.linspace(6, 9, value))))


@sides("shallow-wave", provokes=49, close=51)
def test_a_wave_in_under_half_its_length_of_water(cli, value, check):
    check(cli("calc", "wave", "--hs", 2, "--te", 8, "--depth", value, *JSON))


@sides("breaking-wave", provokes=3.6, close=3.5)
def test_a_wave_steeper_than_a_seventh(cli, value, check):
    """A 4 s wave is 24.97 m long."""
    check(cli("calc", "wave", "--height", value, "--period", 4, *JSON))


@sides("breaking-wave", provokes=3.95, close=3.85)
def test_a_wave_of_over_78_per_cent_of_the_depth(cli, value, check):
    check(cli("calc", "wave", "--height", value, "--period", 12, "--depth", 5, *JSON))


def directed(degrees, name="wave_direction_deg", **options):
    return wavecf.directions(smooth(len(degrees), energy_period_s=8.0, **{name: degrees}), **options)


@sides("convention-assumed", provokes="wave direction", close="wave from direction")
def test_a_direction_that_nothing_explains(value, check):
    check(directed([270.0] * 9, value))


@sides("convention-overruled", provokes="to", close="from")
def test_a_convention_against_the_files_own(value, check):
    check(directed([270.0] * 9, "wave from direction", convention=value))


@sides("direction-stuck", provokes=51, close=50)
def test_one_direction_in_over_half_the_rows(value, check):
    check(directed([*np.zeros(value), *np.linspace(200, 300, 100 - value)]))


def spectral_files(letters, day_of_last=1):
    files = [put(f"41010{letter}2010.txt", archived(letter)) for letter in letters[:-1]]
    last = archived(letters[-1]).replace("2010 01 01", f"2010 01 {day_of_last:02}")
    recorded = frame([1.0] * 3, "2010-01-01 00:40", wave_direction_deg=60.0)
    return wavecf.directions([*files, put(f"41010{letters[-1]}2010.txt", last), recorded], station="41010")


@sides("spectral-files-missing", provokes="wdij", close="wdijk")
def test_four_of_the_five_spectral_files(value, check):
    check(spectral_files(value))


@sides("spectral-files-apart", provokes=2, close=1)
def test_a_spectral_file_of_another_day(value, check):
    check(spectral_files("wdijk", day_of_last=value))


@sides("waves-lacking", provokes=6, close=4)
def test_over_a_twentieth_of_the_waves_without_a_direction(value, check):
    check(directed([*[np.nan] * value, *np.linspace(200, 300, 100 - value)]))


@sides("scattered-directions", provokes=147, close=143)
def test_two_directions_whose_mean_vector_is_under_three_tenths(value, check):
    """The mean of two unit vectors is as long as the cosine of half their angle."""
    check(wavecf.directions(frame(np.ones(20), energy_period_s=8.0, wave_direction_deg=np.tile([0, value], 10))))


def device(heights, **options):
    """Its matrix gives 100 kW up to 2.5 m, and nothing beyond."""
    matrix = put("m.csv", "Hs/Te (kW),7,9\n1,100,100\n2,100,100\n")
    return wavecf.device_yield(frame(heights, energy_period_s=7.5), matrix=matrix, **options)


@sides("above-rating", provokes=99, close=100)
def test_a_matrix_above_the_given_rating(value, check):
    check(device([1, 2], rated_power=value))


@sides("energy-outside-matrix", provokes=80, close=82)
def test_over_a_tenth_of_the_energy_outside_the_matrix(value, check):
    """One hour of 3 m has the energy of nine hours of 1 m."""
    check(device([*np.ones(value), 3]))


@sides("few-shutdowns", provokes=9, close=10)
def test_under_ten_shutdowns(value, check):
    check(device(np.tile([1, 2], value), shutdown=1.5))


@sides("shutdown-outside-matrix", provokes=8, close=10)
def test_over_a_tenth_of_the_downtime_outside_the_matrix(value, check):
    check(device([*np.tile([1, 2], value), 3], shutdown=1.5))


@sides("no-exceedance-levels", provokes=71, close=72)
def test_no_p90_without_a_month(value, check):
    check(wavecf.device_yield(smooth(24 * 334 + value, energy_period_s=8.0), matrix=MATRIX))


@sides("exceedance-too-sure", provokes=0.96, close=0.95)
def test_a_level_beyond_the_p95(value, check):
    check(device([1, 2], exceedance=value))


@sides("scatter-period-scaled", provokes="Tp", close="Te")
def test_a_scatter_table_by_another_period(cli, value, check):
    check(cli("calc", "scatter", put("s.csv", f"Hs/{value},8,9\n0.5,30,30\n1.5,20,20\n"), *JSON))


@sides("sparse-window-months", provokes=37, close=38)
def test_a_month_with_under_a_twentieth_of_the_starts(value, check):
    check(wavecf.windows(smooth(744 + value), hours=1))


def extended(site=LONG.loc["1982"], reference=LONG):
    return wavecf.extend(site, reference=reference)


def partly_noise(column, correlation):
    """1982 at a site whose `column` has exactly this correlation with the reference's."""
    site = LONG.loc["1982"]
    signal = stats.zscore(site[column].to_numpy())
    noise = np.random.default_rng(0).uniform(size=len(site))
    noise = stats.zscore(noise - signal * (noise @ signal) / len(signal))
    return site.assign(**{column: 6 + correlation * signal + np.sqrt(1 - correlation**2) * noise})


@sides("correction-clipped", provokes=0.012, close=0.008)
def test_a_correction_that_falls_below_zero_for_over_a_hundredth(value, check):
    reference = LONG.assign(hs_m=LONG["hs_m"] + 1)
    site = reference.loc["1982"].assign(hs_m=LONG["hs_m"])
    reference.iloc[: round(value * len(reference)), 0] = 0.9
    check(extended(site, reference))


@sides("reference-without-period", provokes=["hs_m"], close=["hs_m", "energy_period_s"])
def test_a_reference_of_heights_alone(value, check):
    check(extended(reference=LONG[value]))


@sides("no-period-corrected", provokes=29, close=30)
def test_periods_measured_for_under_thirty_days(value, check):
    site = LONG.loc["1982"]
    check(extended(site.assign(energy_period_s=site["energy_period_s"].where(site.index.day_of_year <= value))))


@sides("weak-period-correlation", provokes=0.49, close=0.51)
def test_periods_that_correlate_by_under_a_half(value, check):
    check(extended(partly_noise("energy_period_s", value)))


@sides("weak-correlation", provokes=0.79, close=0.81)
def test_heights_that_correlate_by_under_eight_tenths(value, check):
    check(extended(partly_noise("hs_m", value)))


@sides("overlap-lacks-months", provokes="1982-12-02", close="1982-12-03")
def test_an_overlap_with_under_three_days_of_a_month(value, check):
    check(extended(LONG.loc["1982":value]))


@sides("short-overlap", provokes=21, close=22)
def test_an_overlap_of_under_seven_tenths_of_a_year(value, check):
    site = LONG.loc["1982"]
    check(extended(site[site.index.day <= value]))


@sides("short-reference", provokes="1983-12-20", close="1984-01-10")
def test_a_reference_under_twice_the_overlap(value, check):
    reference = sea(4, lowest=0.5)
    check(extended(reference.loc["1982"], reference.loc["1982":value]))


@sides("zone-likely-wrong", provokes=2, close=1)
def test_a_clock_further_ahead_than_hourly_steps_explain(value, check):
    reference = sea(0.5, step_h=1)
    check(extended(reference.iloc[:1500].shift(value, freq="h"), reference))


@sides("extension-power-bias", provokes=0.15, close=0.13)
def test_daily_means_that_hide_over_a_fiftieth_of_the_power(value, check):
    """Heights that swing by ±s within each day have 1 + s² times the power of their mean."""
    reference = LONG[["hs_m"]].resample("D").mean()
    site = reference.loc["1982"].resample("3h").ffill()
    check(extended(site * np.where(site.index.hour % 2, 1 + value, 1 - value)[:, None], reference))
