import pytest

import wavecf
from tests.helpers import ndbc, put, realtime


def test_realtime_runs_backwards_and_yields_to_the_archive():
    sources = [put("a/46006.txt", realtime([1.3, 1.5, 1.8], "2010-01-01")), put("46006h2010.txt", ndbc([1.25, 99]))]
    for order in (sources, sources[::-1]):
        table = wavecf.read(order)
        assert list(table["hs_m"].fillna(0)) == [1.25, 0, 1.8]  # what the archive struck out stays out
        assert list(table["pressure_tendency_hpa"].fillna(0)) == [0, 0, 1.6]


def test_conflicts_are_counted_and_settled_alike_in_any_order():
    sources = [put("46006h2010.txt", ndbc([1, 3])), put("46006.txt", ndbc([2, 2]))]
    for order in (sources, sources[::-1]):
        with pytest.warns(wavecf.WavecfWarning, match="2 values in conflict"):
            assert list(wavecf.read(order)["hs_m"]) == [2, 3]


def test_realtime_stays_beside_a_file_of_winds_and_between_years_joined_with_cat():
    recent = put("46006.txt", realtime([1.3, 1.5], "2010-01-01"))
    winds = put("46006c2010.txt", "#YY MM DD hh mm WDIR WSPD\n2010 01 01 00 00 5 4\n2010 01 01 02 00 5 4\n")
    assert list(wavecf.read([recent, winds])["hs_m"].dropna()) == [1.3, 1.5]
    joined = put("a/46006.txt", ndbc([1], "2009-06-01") + ndbc([2], "2011-06-01"))
    assert list(wavecf.read([recent, joined])["hs_m"]) == [1, 1.3, 1.5, 2]
