"""NDBC's five spectral files. The made-up sea has two equal bands, of 10 s from 60° and 5 s from 240°."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import ndbc, put, said

BANDS = np.array([0.05, 0.1, 0.15, 0.2, 0.25])
VALUES = {
    "w": [0, 1, 0, 1, 0],
    "d": [999, 60, 999, 240, 999],
    "i": [999, 60, 999, 60, 999],
    "j": [999, 0.9, 999, 0.3, 999],
    "k": [999, 0.6, 999, 0.6, 999],
}
REALTIME = {"w": "data_spec", "d": "swdir", "i": "swdir2", "j": "swr1", "k": "swr2"}
# In deep water the longer band has two thirds of the power.
EXPECTED = {
    "spectral_width": 1 / 3,
    "directionality": 1 / np.pi + (2 / 3 * 0.9 - 1 / 3 * 0.3) / 2 + 2 * 0.6 / (3 * np.pi),
    "max_power_direction_deg": 60,
    "mean_direction_deg": 60,
}


def archived(letter, minute=40):
    cells = " ".join(f"{v * 100 if letter in 'jk' and v < 999 else v:g}" for v in VALUES[letter])
    header = "#YY MM DD hh mm " + " ".join(f"{f:.4f}"[1:] for f in BANDS)
    return header + "".join(f"\n2010 01 01 0{hour} {minute} {cells}" for hour in range(3)) + "\n"


def realtime(letter):
    lead = {"w": "Sep_Freq < spec", "d": "alpha1", "i": "alpha2", "j": "r1", "k": "r2"}[letter]
    cells = "0.2 " * (letter == "w") + " ".join(f"{v} ({f:.3f})" for v, f in zip(VALUES[letter], BANDS, strict=True))
    return f"#YY  MM DD hh mm {lead}_1 (freq_1) ... >\n" + "".join(f"2010 01 01 0{h} 50 {cells}\n" for h in (2, 1, 0))


def files(letters="wdijk"):
    return [put(f"41010{letter}2010.txt", archived(letter)) for letter in letters]


def dataset():
    names = ("spectral_wave_density", "mean_wave_dir", "principal_wave_dir", "wave_spectrum_r1", "wave_spectrum_r2")
    return xr.Dataset(
        {name: (("time", "frequency"), [v, v]) for name, v in zip(names, VALUES.values(), strict=True)},
        {"time": pd.date_range("2010", periods=2, freq="h"), "frequency": BANDS},
    )


def figures(source):
    return wavecf.directions(source)["summary"].iloc[0][list(EXPECTED)].to_dict()


@pytest.mark.parametrize(
    "make",
    [
        files,
        lambda: [put(f"41010.{ending}", realtime(letter)) for letter, ending in REALTIME.items()],
        lambda: [*files(), put("41010h2010.txt", ndbc([1.26] * 3, "2010-01-01 00:50"))],
        dataset,
    ],
    ids=["archive", "realtime", "beside text", "netCDF"],
)
def test_the_five_files_are_one_station(make):
    assert figures(make()) == pytest.approx(EXPECTED)


def test_they_survive_the_store_in_any_order_and_every_export(cli):
    said_by = [cli("ingest", name).err for name in files("dijkw")]
    assert ["hold no energy" in text for text in said_by] == [True] * 4 + [False]
    for name in ("a.csv", "a.parquet", "a.json"):
        cli("export", "41010", "-o", name)
        assert figures(name) == pytest.approx(EXPECTED)
    assert figures("41010") == pytest.approx(EXPECTED)


@pytest.mark.parametrize("letter", "dijk")
def test_one_alone_is_never_energy(cli, letter):
    for name in (*files(letter), put(f"41010.{REALTIME[letter]}", realtime(letter))):
        done = cli("fit", name)
        assert (done.status, "no energy" in done.err) == (1, True)
    cli("ingest", name)
    assert "no wave height" in cli("fit", "41010").err


def test_a_missing_file_is_named():
    result = wavecf.directions([*files("wdi"), put("41010h2010.txt", ndbc([1.26] * 3).replace("7.00 999", "7.00  55"))])
    assert np.isnan(result["summary"]["directionality"][0])
    assert said(result, "the record lacks j, k")


def test_fetch_brings_them_by_year_and_by_month(cli, server):
    today = pd.Timestamp.now("UTC")
    for letter, folder in (REALTIME | {"w": "swden"}).items():
        server.put(
            f"historical/{folder}/41010{letter}{today.year - 2}.txt.gz",
            archived(letter).replace("2010", str(today.year - 2)),
        )
        server.put(f"{folder}/Jan/410101{today.year}.txt.gz", archived(letter).replace("2010", str(today.year)))
    assert cli("fetch", "41010", "--from", today.year - 2, "--spectra").status == 0
    summary = wavecf.directions("41010", by="year")["summary"]
    assert list(summary["directionality"]) == pytest.approx([EXPECTED["directionality"]] * 2)
