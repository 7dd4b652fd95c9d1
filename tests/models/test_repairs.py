"""The chance that a machine runs, if it waits for a weather window after each failure."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import seasonal_sea
from wavecf.models.repairs import RepairWindows
from wavecf.models.timeline import Timeline


def availability(is_workable, job_hours, rate, step_h=1):
    seconds = np.broadcast_to(np.multiply(step_h, 3600), len(is_workable)).astype(np.int64)
    times = Timeline(np.cumsum(seconds) - seconds, seconds, np.zeros(len(seconds), dtype=bool))
    return RepairWindows.of(times, np.array(is_workable, dtype=bool), job_hours).availability(rate)


def test_against_a_simulation_of_single_failures():
    """Each machine runs for an exponential time, waits for the next 12 calm hours, and runs again."""
    hs = seasonal_sea(6, step_h=1)["hs_m"].to_numpy()
    is_calm, power, rate, machines = hs <= 0.8, hs**2, 4 / 8766, 1500
    starts = np.flatnonzero(np.convolve(is_calm, np.ones(12), "valid") == 12)
    starts = np.append(starts, starts[0] + len(hs))
    random, changes = np.random.default_rng(0), np.zeros(len(hs) + 1)
    for _ in range(machines):
        hour = round(random.exponential(1 / rate))
        while hour < len(hs):
            repaired = starts[np.searchsorted(starts, hour)] + 12
            changes[hour] += 1
            changes[min(repaired, len(hs))] -= 1
            hour = repaired + round(random.exponential(1 / rate))
    standing = np.cumsum(changes)[:-1] / machines
    modelled = 1 - availability(is_calm, 12, rate)
    assert np.average(standing, weights=power) > 1.4 * standing.mean() > 0.09
    assert modelled.mean() == pytest.approx(standing.mean(), abs=0.004)
    assert np.average(modelled, weights=power) == pytest.approx(np.average(standing, weights=power), abs=0.006)


def test_in_a_calm_sea_only_the_repair_itself_takes_time():
    assert availability([True] * 100, 12, 0.01)[12:] == pytest.approx(math.exp(-0.12))


def test_the_wait_decays_from_the_end_of_a_window_round_to_the_start_of_the_record():
    """Three samples of 10 h; a job of 4 h can end from hour 14 to hour 20."""

    def decayed(begin, end):
        return (math.exp(-0.05 * begin) - math.exp(-0.05 * end)) / 0.05

    expected = np.array([decayed(10, 20), decayed(20, 24) + 6, decayed(0, 10)]) * math.exp(-0.05 * 4) / 10
    assert availability([False, True, False], 4, 0.05, step_h=10) == pytest.approx(expected)


@pytest.mark.parametrize(("calm_hours", "is_repaired"), [(12, True), (11, False)])
def test_a_window_must_be_as_long_as_the_job(calm_hours, is_repaired):
    assert availability(([True] * calm_hours + [False]) * 5, 12, 0.001).any() == is_repaired


@settings(max_examples=40)
@given(seed=st.integers(0, 9999), job_hours=st.floats(0.5, 9), rate=st.floats(1e-5, 0.04))
def test_finer_samples_change_nothing_and_a_window_more_never_harms(seed, job_hours, rate):
    random = np.random.default_rng(seed)
    is_calm, steps = random.random(60) < 0.6, random.choice([2, 4, 6], 60)
    whole = availability(is_calm, job_hours, rate, steps)
    halved = availability(is_calm.repeat(2), job_hours, rate, steps.repeat(2) / 2)
    assert halved.reshape(-1, 2).mean(axis=1) == pytest.approx(whole)
    assert (availability(is_calm | (random.random(60) < 0.3), job_hours, rate, steps) >= whole - 1e-9).all()
