"""A record must be a sea that could exist. A period under √(10π Hs / g), or 3.58 s at 4 m, is too steep."""

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import C, codes, frame, ndbc, put, realtime, sea
from tests.readers.test_netcdf import point

SEA = sea(0.03).rename(columns={"hs_m": "hs", "energy_period_s": "te"})


def mean_power(record, **options):
    return wavecf.power(record, **options)["estimates"].query("method == 'measured'")["mean_kw_per_m"].item()


def flags(record):
    return wavecf.info(record)["flags"][["variable", "flag", "value"]].to_numpy().tolist()


@pytest.mark.parametrize(("period", "is_impossible"), [(3.57, True), (3.59, False)])
def test_a_period_that_is_too_steep_is_left_out(period, is_impossible):
    record = frame([4] * 4, energy_period_s=[10, period, 10, 10])
    assert flags(record) == ([["energy_period_s", "impossible", period]] if is_impossible else [])
    assert mean_power(record) == pytest.approx(C * 16 * (10 if is_impossible else (30 + period) / 4))
    assert ("impossible-values" in codes(wavecf.power(record), "warning")) == is_impossible


def test_an_impossible_height_does_not_condemn_its_period():
    assert flags(frame([1, 31, 1], energy_period_s=8.0)) == [["hs_m", "impossible", 31]]


@pytest.mark.parametrize(
    ("periods", "is_spike"),
    [([10, 26.1, 13], True), ([10, 26, 10], False), ([10, 27, 13.5], False), ([10, np.nan, 30, 10], True)],
)
def test_a_peak_period_is_a_spike_over_26_s_and_twice_both_neighbours(periods, is_spike):
    record = frame([2] * len(periods), peak_period_s=periods)
    assert [flag for _, flag, _ in flags(record)] == (["spike"] if is_spike else [])


def test_spikes_of_the_peak_period_warn_by_their_effect_and_strict_screening_leaves_them_out(cli):
    def spiked(rows):
        return frame([2, 2 + 1e-9] * (rows // 2), peak_period_s=[10, 40] + [10] * (rows - 2))

    assert "flagged-move-figures" in codes(wavecf.power(spiked(290)), "warning")  # 30 / 2900 is just over 1 %
    assert "flagged-move-figures" not in codes(wavecf.power(spiked(310)))
    assert mean_power(spiked(20), qc="strict") == pytest.approx(C * 4 * 8.6)
    exported = cli("export", "--qc", "strict", "--format", "json", stdin=spiked(20).to_csv()).json["series"]
    assert [each["peak_period_s"] for each in exported[:3]] == [10, None, 10]
    assert "flagged-move-figures" not in codes(wavecf.power(spiked(20).assign(energy_period_s=8.0)))


@pytest.mark.parametrize(("steep", "is_refused"), [(10, False), (11, True)])
def test_a_file_is_refused_if_over_a_third_of_its_periods_are_impossible(steep, is_refused):
    record = frame([4] * 30, mean_period_s=[3] * steep + [8] * (30 - steep))
    if is_refused:
        with pytest.raises(wavecf.DataError, match="may hold a frequency, or be swapped with the heights"):
            wavecf.read(record)
    else:
        assert len(wavecf.read(record)) == 30


def test_a_dataset_is_refused_alike_and_so_is_ndbcs_text_with_more_than_a_few():
    with pytest.raises(wavecf.DataError, match="no sea is so steep"):
        wavecf.read(point().assign(tp=("time", [0.1] * 4)))
    assert len(wavecf.read(put("46006.txt", ndbc([20] * 9)))) == 9
    with pytest.raises(wavecf.DataError, match="no sea is so steep"):
        wavecf.read(put("46006.txt", ndbc([20] * 10)))


@pytest.mark.parametrize(
    ("spoilt", "hint"),
    [
        (SEA.assign(te=1 / SEA["te"]), ["te=te (Hz)"]),
        (SEA.rename(columns={"hs": "te", "te": "hs"}), ["hs=te (m)", "te=hs (s)"]),
        (SEA.assign(tz=0.0123), ["tz=none"]),
    ],
)
def test_the_hint_mends_the_sea(spoilt, hint):
    with pytest.raises(wavecf.DataError) as refusal:
        wavecf.read(spoilt)
    assert " ".join(f"`column={each!r}`" for each in hint) in str(refusal.value)
    record = wavecf.read(spoilt, column=hint)
    assert record[["hs_m", "energy_period_s"]].to_numpy() == pytest.approx(SEA.to_numpy())
    assert "mean_period_s" not in record


def test_a_lakes_swapped_columns_are_not_taken_for_a_frequency():
    lake = pd.DataFrame({"te": 0.1 + SEA["hs"] / 20, "hs": 1.8 + SEA["hs"] / 5})
    with pytest.raises(wavecf.DataError, match="hs=te") as refusal:
        wavecf.read(lake)
    assert "Hz" not in str(refusal.value)


@pytest.mark.parametrize(("repeated", "is_refused"), [(13, False), (14, True)])
def test_a_table_is_refused_if_most_of_its_rows_conflict_whatever_names_its_station(repeated, is_refused):
    """Of 40 times, 14 with two rows make 28 of 54 rows."""
    table = pd.concat([frame([1] * 40), frame([2] * repeated)])
    if is_refused:
        with pytest.raises(wavecf.DataError, match="52% of its rows are in conflict"):
            wavecf.read(table, station="one")
    else:
        assert "conflicting-values" in codes(wavecf.info(table, station="one"), "warning")


def test_periods_in_conflict_count_but_rounding_and_the_wind_beside_waves_do_not():
    first = frame([1.23] * 20, peak_period_s=8.0, wind_speed_m_s=5.0)
    with pytest.raises(wavecf.DataError, match="in conflict"):
        wavecf.read(pd.concat([first, first.assign(peak_period_s=12.0)]), station="one")
    assert len(wavecf.read(pd.concat([first, first.assign(hs_m=1.2, wind_speed_m_s=9.0)]), station="one")) == 20


def test_a_few_impossible_periods_among_many_heights_without_one_do_not_refuse_a_file():
    assert len(wavecf.read(frame([4] * 30, mean_period_s=[3] * 5 + [np.nan] * 25))) == 30


def test_the_only_periods_are_not_advised_away_when_the_heights_may_be_the_fault():
    with pytest.raises(wavecf.DataError) as refusal:
        wavecf.read(frame([7] * 30, mean_period_s=0.01))
    assert "none" not in str(refusal.value)


def test_a_quarter_in_conflict_is_enough_where_only_a_name_ties_a_file_to_its_station():
    with pytest.raises(wavecf.DataError, match="in conflict"):
        wavecf.read(pd.concat([frame([1] * 40), frame([2] * 13)]))


def test_realtime_text_joined_to_an_archive_is_in_no_conflict_with_it():
    record = wavecf.read(put("46006.txt", ndbc([1] * 12) + realtime([2] * 12, "2010-01-01")))
    assert set(record["hs_m"]) == {1}
