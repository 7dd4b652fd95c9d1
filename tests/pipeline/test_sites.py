"""One site is one station."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import frame, put


def table(seed=0, start="2021-03-01", rows=24, **columns):
    return frame(np.random.default_rng(seed).uniform(1, 3, rows).round(2), start, **columns)


def stations(*sources):
    return list(wavecf.info(list(sources))["record"]["station"])


def save(name, *tables):
    return put(name, pd.concat(tables).to_csv())


def test_positions_part_the_rows_however_near():
    source = save("grid.csv", table(0, latitude=50.0, longitude=351.0), table(1, latitude=50.01, longitude=351.0))
    record = wavecf.info(source)["record"]
    assert list(record["station"]) == ["grid_50N_9W", "grid_50.01N_9W"]
    assert record[["latitude", "longitude", "wave_samples"]].to_numpy().tolist() == [[50, -9, 24], [50.01, -9, 24]]


def test_a_drift_and_a_lost_fix_do_not_but_a_move_does():
    drift = 50 + np.random.default_rng(0).uniform(-0.02, 0.02, 200)
    drift[[5, 9]] = np.nan, 12
    moored = table(rows=200, lat=drift, lon=-9.0)
    assert list(wavecf.info(save("buoy.csv", moored))["record"]["wave_samples"]) == [200]
    assert len(stations(save("buoy.csv", moored, table(1, "2022-01-01", lat=51.0, lon=-9.0)))) == 2


def test_names_and_ids_part_the_rows_but_row_numbers_do_not():
    assert stations(save("a.csv", table(0, Name="North"), table(1, "2022-01-01", Name="South"))) == ["North", "South"]
    assert stations(save("a.csv", table(0, node=7), table(1, node=8))) == ["7", "8"]
    assert stations(save("a.csv", table(0, id=range(24)))) == ["a"]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["north/waves.csv", "south/waves.csv"], ["north-waves", "south-waves"]),
        (["2019/waves.csv", "2020/waves.csv"], ["waves"]),
        (["bay/2019/03/waves.csv", "bay/2020/04/waves.csv"], ["waves"]),
        (["1987/waves.csv", "2041/waves.csv"], ["1987-waves", "2041-waves"]),
        (["bay/2019.csv", "bay/2020.csv"], ["bay"]),
        (["bay_2019.csv", "bay_2020.csv"], ["bay"]),
        (["node_1987.csv", "node_2041.csv"], ["node_1987", "node_2041"]),
        (["bay_2019-01-01t00_00-2019-12-31t23_30_ok.csv", "bay_1-1-2020 to 1-2-2021_ok.csv"], ["bay_ok"]),
    ],
    ids=lambda names: names[0],
)
def test_folders_and_numbers_in_names(names, expected):
    assert stations(*(save(name, table(0, f"{2019 + n}-03-01")) for n, name in enumerate(names))) == expected


def test_files_that_share_only_a_name_and_disagree_are_refused():
    sources = [save("bay.csv", table(0)), save("bay_2021.csv", table(1))]
    with pytest.raises(wavecf.DataError, match=r"look like two sites.*`station`"):
        wavecf.read(sources)
    assert len(wavecf.read(sources, station="bay")) == 24
    assert len(wavecf.read([sources[0], save("bay_2021.csv", table(0).round(1))])) == 24
    with pytest.raises(wavecf.DataError, match="column='station=where'"):
        wavecf.read(save("both.csv", table(0, where="a"), table(1, where="b")))


@pytest.mark.parametrize("start", ["2021-03-01", "2021-06-01"], ids=["overlapping", "apart"])
@pytest.mark.parametrize("from_inside", [False, True])
def test_another_sites_file_never_corrects_or_joins_a_stored_one(cli, monkeypatch, start, from_inside):
    save("north/waves.csv", table(0))
    save("south/waves.csv", table(1, start))
    top = Path.cwd()
    monkeypatch.setenv("WAVECF_STORE", str(top / "store"))

    def ingest(site, *words):
        monkeypatch.chdir(top / site if from_inside else top)
        return cli("ingest", "waves.csv" if from_inside else f"{site}/waves.csv", *words)

    assert ingest("north").status == 0
    refused = ingest("south")
    assert (refused.status, "--replace" in refused.err) == (1, True)
    assert list(wavecf.read("waves")["hs_m"]) == list(table(0)["hs_m"])
    assert ingest("south", "--replace").status == 0
    assert list(wavecf.read("waves")["hs_m"][-24:]) == list(table(1)["hs_m"])


@pytest.mark.parametrize(
    ("name", "change"), [("fixed/waves.csv", lambda hs: hs.clip(upper=2.8)), ("waves.csv", lambda hs: hs / 2)]
)
def test_a_file_of_the_same_site_still_corrects(cli, name, change):
    cli("ingest", save("waves.csv", table()))
    assert cli("ingest", save(name, change(table()))).status == 0
    assert list(wavecf.read("waves")["hs_m"]) == list(change(table())["hs_m"])


def test_wildcards_are_expanded_unless_a_file_has_that_name():
    for name in ("a1.csv", "a2.csv", "b[1].csv", "b1.csv"):
        save(name, table())
    assert stations("a*.csv", "b[1].csv") == ["a1", "a2", "b[1]"]
