from pathlib import Path

import pytest

import wavecf
from tests.helpers import ndbc, put
from wavecf.records.stations import from_path


@pytest.mark.parametrize(
    ("path", "station"),
    [
        ("46006.txt", "46006"),
        ("44014/46006h1998.txt.gz", "46006"),
        ("46022wb2004.txt.gz", "46022"),
        ("tplm2h2010.txt", "TPLM2"),
        ("katph2010.txt", "KATP"),
        ("4800922h2015.txt", "4800922"),
        ("46006a2023.txt.gz", "46006"),
        ("4600652023.txt.gz", "46006"),
        ("46097h201908qc.txt", "46097"),
        ("46006 (1).txt", "46006"),
        ("44014/buoy_data_1990.txt", "44014"),
        ("44014/1990.txt", "44014"),
        ("site1/north_1996-2005.csv.gz", "north"),
        ("beach2010.csv", "beach"),
        ("42001_1996-2005.csv.gz", "42001"),
        ("46006/simulated-46006.txt.gz", "simulated-46006"),
    ],
)
def test_the_station_of_a_file(path, station):
    assert from_path(Path(path)) == station


@pytest.mark.parametrize(
    ("name", "station"), [("tfblkh2019.txt", "TFBLK"), ("katp32019.txt", "KATP"), ("tfblkb2019.txt", "TFBLK")]
)
def test_ids_of_letters_are_taken_from_files_in_ndbcs_layout(name, station):
    assert set(wavecf.read(put(name, ndbc([1], "2019-03-01")))["station"]) == {station}
    assert set(wavecf.read(put("baltic2019.csv", "time,hs\n2019-03-01,1\n"))["station"]) == {"baltic"}
