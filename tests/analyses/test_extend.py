from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import wavecf
from tests.helpers import said, sea

LONG = sea(6, step_h=1)
NOISE = np.random.default_rng(1).normal(0, 0.2, len(LONG))
SITE = LONG.assign(hs_m=(0.7 * LONG["hs_m"] + 0.8 + NOISE).clip(0.05), energy_period_s=0.9 * LONG["energy_period_s"])
YEAR = SITE.loc["1983"]


def test_the_variance_ratio_against_plain_pandas():
    """The reference is daily; a day of the measurement counts if 18 of its hours were observed."""
    reference = LONG.resample("D").mean()
    measured = YEAR[~((YEAR.index.day == 5) & (YEAR.index.hour < 7)) & ~((YEAR.index.day == 9) & (YEAR.index.hour < 6))]
    days = measured["hs_m"].resample("D")
    y = days.mean()[days.count() >= 18]
    x = reference["hs_m"][y.index]
    result = wavecf.extend(measured, reference=reference)
    assert result["agreement"].iloc[0, 1:].to_dict() == pytest.approx(
        {
            "variable": "hs_m",
            "pairs": 365 - 12,
            "bias_m": (x - y).mean(),
            "rmse_m": ((x - y) ** 2).mean() ** 0.5,
            "scatter_index": (x - y).std(ddof=0) / y.mean(),
            "correlation": x.corr(y),
            "slope": y.std() / x.std(),
            "offset": y.mean() - y.std() / x.std() * x.mean(),
        }
    )
    expected = y.mean() + y.std() / x.std() * (reference["hs_m"] - x.mean())
    assert list(result["series"]["hs_m"]) == pytest.approx(list(expected))
    assert list(result["series"]["energy_period_s"]) == pytest.approx(
        list(0.9 * reference["energy_period_s"]), rel=0.005
    )

    def power(table):
        return table["energy_period_s"] * table["hs_m"] ** 2

    derived = power(result["series"].set_index("time"))[y.index].mean()
    bias = derived / power(measured).resample("D").mean()[y.index].mean() - 1
    assert result["summary"]["power_bias"][0] == pytest.approx(bias)
    assert said(result, f"power is {-bias:.0%} below")


def test_a_good_pair_gives_the_long_term_power_with_no_warning():
    result = wavecf.extend(SITE, reference=LONG, start=1983, end=1983)
    assert (result.warnings, len(result["series"])) == ((), len(LONG))
    derived, truth = (wavecf.compare(each)["compare"]["mean_kw_per_m"][0] for each in (result["series"], SITE))
    assert derived == pytest.approx(truth, rel=0.02)


def test_heights_never_go_below_zero():
    result = wavecf.extend(YEAR.assign(hs_m=(LONG["hs_m"] - 0.5).clip(0.01)), reference=LONG)
    assert (result["series"]["hs_m"].min(), said(result, "held at 0")) == (0, True)


@pytest.mark.parametrize(
    ("measured", "words"),
    [
        (YEAR.assign(hs_m=sea(6, 5, 1)["hs_m"]), "the correlation is weak"),
        (YEAR.loc["1983-03":"1983-10"], "little or nothing for Jan, Feb, Nov, Dec"),
        (YEAR.shift(10, "h"), "10 h earlier, so a time zone is likely wrong"),
        (YEAR.shift(-3, "h"), "3 h later, so a time zone is likely wrong"),
        (YEAR[["hs_m"]], "has the reference's own"),
    ],
    ids=["weak", "seasons", "ahead", "behind", "no period"],
)
def test_warnings(measured, words):
    assert any(words in text for text in wavecf.extend(measured, reference=LONG).warnings)


@pytest.mark.parametrize(
    ("measured", "reference", "cause"),
    [
        (YEAR[:600], LONG, "overlap is too short to use: 25.0 days"),
        (YEAR, LONG.loc["1985"], "0.0 days"),
        (YEAR.assign(hs_m=1.0), LONG, "never varies"),
        (YEAR, [LONG[:50], LONG[:50]], "must be one site"),
        (YEAR, "nowhere.nc", "the reference: nowhere.nc"),
    ],
    ids=["short", "apart", "constant", "two", "absent"],
)
def test_refusals(measured, reference, cause):
    with pytest.raises(wavecf.DataError, match=cause):
        wavecf.extend(measured, reference=reference)


@pytest.mark.parametrize("name", ["long.csv", "long.json", "long.parquet"])
def test_the_series_reads_back_as_derived_and_never_merges(cli, name):
    YEAR[:2000].assign(station="buoy").to_parquet("buoy.parquet")
    LONG.loc["1982":"1983"].to_parquet("model.parquet")
    assert cli("extend", "buoy.parquet", "--reference", "model.parquet", "-o", name).status == 0
    assert [each["station"] for each in cli("ingest", "buoy.parquet", name, "--format", "json").json["ingest"]] == [
        "buoy",
        "buoy-extended",
    ]
    assert "derived from another record" in cli("fit", "buoy-extended").err
    for words in (["ingest", name], ["fit", name, "buoy.parquet"]):
        done = cli(*words, "--station", "buoy")
        assert (done.status, "never merges" in done.err) == (1, True)
    assert len(wavecf.read("buoy")) == 2000


def test_at_is_the_references_and_the_zone_the_measurements(cli):
    hs = LONG["hs_m"].tz_localize(None).loc["1982":"1984"]
    xr.Dataset(
        {"swh": (("time", "latitude", "longitude"), hs.to_numpy()[:, None, None] * [[1, 2], [3, 4]], {"units": "m"})},
        {"time": hs.index, "latitude": [50.0, 51], "longitude": [1.0, 2]},
    ).to_netcdf("grid.nc")
    hs.loc["1983"].shift(9, "h").to_csv("buoy.csv")
    hs.to_csv("model.csv")
    for reference, slope in ((["grid.nc", "--at", "50,2"], 0.5), (["model.csv"], 1)):
        done = cli(
            "extend",
            "buoy.csv",
            "--utc-offset",
            "9",
            "--reference",
            *reference,
            "--table",
            "agreement",
            "--format",
            "json",
        )
        assert (done.json["agreement"][0]["slope"], "no effect" in done.err) == (pytest.approx(slope), False)
    before = Path("model.csv").read_bytes()
    assert cli("extend", "buoy.csv", "--reference", "model.csv", "-o", "model.csv").status == 2
    assert Path("model.csv").read_bytes() == before
