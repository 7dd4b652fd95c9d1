import pytest

import wavecf
from tests.helpers import MATRIX, C, ndbc, put, sea


def test_compare_repeats_the_single_commands(cli):
    for name, scale in (("calm", 1), ("rough", 3)):
        sea(3, scale=scale).to_csv(f"{name}.csv")
    put("46006.txt", ndbc([99, 99]))
    words = ("compare", "calm.csv", "46006.txt", "rough.csv", "--matrix", MATRIX, "--shutdown", "4", "--format", "json")
    done = cli(*words, "--jobs", "2")
    assert done.status == 1
    assert "46006: the record has no wave height" in done.err
    rough, calm = done.json["compare"]
    record = sea(3, scale=3)
    assert (rough["station"], calm["station"]) == ("rough", "calm")
    assert rough["mean_kw_per_m"] == pytest.approx((C * record["energy_period_s"] * record["hs_m"] ** 2).mean())
    assert rough["downtime_h_per_year"] == pytest.approx((record["hs_m"] > 4).mean() * 8766)
    assert rough["hs_50y_m"] == pytest.approx(wavecf.extremes(record)["return_values"]["hs_m"][2])
    assert rough["annual_energy_mwh"] == pytest.approx(
        wavecf.device_yield(record, matrix=MATRIX)["yield"]["annual_energy_mwh"][0]
    )
    assert cli(*words, "--jobs", "1", "--sort", "mean_hs_m", "--reverse").json["compare"] == [
        pytest.approx(calm),
        pytest.approx(rough),
    ]
