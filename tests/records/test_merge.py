import pytest

import wavecf
from tests.helpers import ndbc, put, realtime


def test_realtime_runs_backwards_and_yields_to_the_archive():
    sources = [put("a/46006.txt", realtime([1.3, 1.5, 1.8], "2010-01-01")), put("46006h2010.txt", ndbc([1.25, 99]))]
    for order in (sources, sources[::-1]):
        table = wavecf.read(order)
        assert list(table["hs_m"]) == [1.25, 1.5, 1.8]
        assert set(table["pressure_tendency_hpa"]) == {1.6}


def test_conflicts_are_counted_and_settled_alike_in_any_order():
    sources = [put("46006h2010.txt", ndbc([1, 3])), put("46006.txt", ndbc([2, 2]))]
    for order in (sources, sources[::-1]):
        with pytest.warns(wavecf.WavecfWarning, match="2 values in conflict"):
            assert list(wavecf.read(order)["hs_m"]) == [2, 3]
