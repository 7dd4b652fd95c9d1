"""A small made-up file in each provider's layout."""

import warnings

import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import codes, put
from wavecf.readers.columns.providers import PROVIDERS

NOON = pd.Timestamp("2021-03-04 12:00", tz="UTC")
FILES = {
    "NDBC continuous winds": (
        "YYYY MM DD hh mm DIR SPD GDR GSP GMN\n2021 03 04 12 00 5 7.0 9 8.0 9\n",
        {"wind_speed_m_s": 7},
    ),
    "NDBC": ("#YY MM DD hh mm WVHT VIS\n#yr mo dy hr mn m mi\n2021 03 04 12 00 1.5 1.0\n", {"visibility_m": 1852}),
    "MEDS": ("STN_ID,DATE,Q_FLAG,VCAR,WSPD,WSPD,\nC1,03/04/2021 12:00,6,1.5,7,8\n", {"hs_m": 1.5, "wind_speed_m_s": 7}),
    "Copernicus in situ": ("time,VTDH,VTDH_QC\n2021-03-04 12:00,1.5,2\n", {"hs_m": 1.5}),
    "ERA5": ("valid_time,swh,mwp,mp2,pp1d\n2021-03-04 12:00,1.5,8,6,10\n", {"energy_period_s": 8, "mean_period_s": 6}),
    "Open-Meteo": (
        "latitude,longitude,utc_offset_seconds,timezone\n20,-158,-36000,Pacific/Honolulu\n\n"
        "time,wave_height (m)\n2021-03-04T02:00,1.5\n",
        {"hs_m": 1.5},
    ),
    "Manly Hydraulics": (
        "MANLY HYDRAULICS LABORATORY\nDate/Time (EST), Hsig (m), T P1 (s), WDIR_BUOY (deg, TN)\n"
        "04-MAR-2021 22:00, 1.5, 10, 160\n",
        {"peak_period_s": 10, "wave_direction_deg": 160},
    ),
    "NORA10": (
        "               TOTAL SEA   SWELL\nYEAR M D  H W10  HS   TP   HS  TP\n2021 3 4 12 7.0 1.5 10.0  0.5 4.0\n",
        {"hs_m": 1.5, "peak_period_s": 10, "wind_speed_m_s": 7},
    ),
    "SWAN": (
        "% SWAN version:41\n%\n% Time Hsig TPsmoo Tm_10\n% [ ] [m] [sec] [sec]\n20210304.120000 1.5 10 8\n",
        {"peak_period_s": 10, "energy_period_s": 8},
    ),
    "CDIP": (
        "YEAR MO DY HR MN   Hs   Tp   Dp  Depth   Ta\n      UTC           m  sec  deg    m    sec\n"
        "2021 03 04 12 00  1.50 10.0 280         6.5\n",
        {"hs_m": 1.5, "tm01_s": 6.5},
    ),
    "Spotter": (
        "Epoch Time ,Significant Wave Height (m) ,Peak Period (s) ,Mean Period (s)\n1614859200 ,1.5 ,10 ,6\n",
        {"tm01_s": 6},
    ),
    "Candhis": (
        "DateHeure;H13D;HM0;TP;TP_S1;THETAP;THETAM\n2021-03-04 12:00:00;1.4;1.5;10;12;250;270\n",
        {"hs_m": 1.5, "peak_period_s": 10, "wave_direction_deg": 270},
    ),
    "Channel Coastal Observatory": (
        "Date/Time (GMT)\tFlag\tHs (Hm0)(m)\tTp (s)\tTz (Tm)(s)\tDirp (degrees)\tSpread (deg)\n"
        "04-Mar-2021 12:00:00\t5\t1.5\t10\t6\t200\t20\n",
        {"hs_m": 1.5, "peak_period_s": 10, "mean_period_s": 6},
    ),
    "WAVEWATCH table": (
        "Time Hs L Tr Dir. Spr. fp p_dir p_spr\n2021-03-04T12:00 1.5 90 8 270 30 0.1 265 20\n",
        {"hs_m": 1.5, "energy_period_s": 8, "peak_period_s": 10},
    ),
    "Puertos del Estado": (
        "Valor nulo: -1\t\t\t\nFecha (GMT)\tAltura Signif. del Oleaje(m)\tPeriodo Medio(s)\tPeriodo de Pico(s)\n"
        "2021 03 04 12\t1.5\t6\t10\n",
        {"hs_m": 1.5, "mean_period_s": 6, "peak_period_s": 10},
    ),
}


DATASETS = {
    "NDBC netCDF": (
        {"wave_height": (1.5, {}), "dominant_wpd": (10, {"units": "seconds"}), "average_wpd": (6, {})},
        {"hs_m": 1.5, "peak_period_s": 10, "mean_period_s": 6},
    ),
    "Copernicus model": ({"VHM0": (1.5, {}), "VTM10": (8, {})}, {"hs_m": 1.5, "energy_period_s": 8}),
    "NORA3": ({"hs": (1.5, {}), "crs": (0, {"standard_name": "NORA3 grid"})}, {"hs_m": 1.5}),
    "AODN": ({"WSSH": (1.5, {}), "WHTH": (1.4, {})}, {"hs_m": 1.5}),
    "WAVEWATCH": (
        {"hs": (1.5, {}), "f0m1": (0.125, {"units": "s-1"}), "fp": (0.1, {"units": "s-1"})},
        {"hs_m": 1.5, "energy_period_s": 8, "peak_period_s": 10},
    ),
    "WPTO": (
        {"significant_wave_height": (150, {"scale_factor": 100}), "time_index": (0, {}), "meta": (0, {})},
        {"hs_m": 1.5},
    ),
}


def as_dataset(variables):
    return xr.Dataset(
        {name: ("time", [value], attrs) for name, (value, attrs) in variables.items()},
        {"time": [pd.Timestamp(NOON).tz_localize(None)]},
    )


@pytest.mark.parametrize("name", sorted({*FILES, *DATASETS, *(each.name for each in PROVIDERS)} - {"NDBC archive"}))
def test_each_providers_layout(name):
    """NDBC's archive has `test_groups`."""
    content, expected = (FILES | DATASETS)[name]
    source = put("site.txt", content) if name in FILES else as_dataset(content)
    assert wavecf.read(source, strict=True).loc[NOON, list(expected)].to_dict() == expected
    assert wavecf.info(source)["record"]["provider"][0] == name


def test_columns_for_month_day_and_hour_do_not_make_a_table_ndbcs():
    plain = wavecf.directions(put("plain.csv", "YYYY,MM,DD,HH,Hs,Tp,MWD\n2021,3,4,12,1.5,10,270\n"))
    assert {"convention-assumed", "unit-assumed", "utc-assumed"} <= codes(plain)
    titled = put("titled.csv", "Manly Hydraulics\nTimes are EST\nYYYY,MM,DD,hh,WVHT\n2021,3,4,22,1.5\n")
    assert list(wavecf.read(titled).index) == [NOON]


def coded(header, *rows):
    return put(
        "site.csv", f"{header}\n" + "".join(f"2021-03-04 {hour:02}:00,{each}\n" for hour, each in enumerate(rows))
    )


def test_erroneous_codes_are_left_out_and_doubtful_ones_flagged_also_in_the_store(cli):
    source = coded("DATE,STN_ID,Q_FLAG,VCAR,VTPK", "C1,1,1.0,9", "C1,4,97,2", "C1,3,1.2,9", "C1,6,1.1,9")
    assert "1 value left out: '4' in 1 row" in cli("ingest", source).err
    for each in (source, "C1"):
        result = wavecf.info(each)
        assert (result["record"]["max_hs_m"][0], list(result["flags"]["flag"])) == (1.2, ["doubtful"])
        assert wavecf.info(each, qc="strict")["record"]["max_hs_m"][0] == 1.1
    assert list(wavecf.read(source)["peak_period_s"].fillna(0)) == [9, 0, 9, 9]
    assert list(wavecf.read(source, keep="Q_FLAG=1,3")["hs_m"]) == [1, 1.2]


def test_a_code_beside_each_variable_judges_that_one():
    found = wavecf.read(coded("time,VHM0,VHM0_QC,VTPK,VTPK_QC", "1,1,9,4", "2,3,9,2", "3,9,9,1"))
    assert found[["hs_m", "peak_period_s"]].fillna(0).to_numpy().tolist() == [[1, 0], [0, 9], [0, 9]]


def test_unknown_codes_are_pointed_out_and_never_guessed():
    source = coded("time,Hs,Quality flag,qc", "1,Good,0", "9,bad,0", "2,good,0")
    (warning,) = (text for text in wavecf.info(source).warnings if "`keep=" in text)
    assert "'Quality flag'" in warning
    assert list(wavecf.read(source)["hs_m"]) == [1, 9, 2]
    with warnings.catch_warnings(action="error"):
        assert list(wavecf.read(source, keep="quality flag=good")["hs_m"]) == [1, 2]
    with pytest.raises(wavecf.DataError, match="leaves no rows; that column has 'good' in 2 rows"):
        wavecf.read(source, keep="Quality flag=1")


def test_a_channel_coastal_flag_fails_only_what_it_names():
    rows = [f"{flag},{1 + flag / 10},10,6,200,20" for flag in (0, 1, 2, 3, 5, 7, 9)]
    record = wavecf.read(coded("Date/Time (GMT),Flag,Hs (m),Tp (s),Tz (Tm)(s),Dirp (degrees),Spread (deg)", *rows))
    kept = record.dropna(subset="hs_m")
    assert list(kept["hs_m"]) == [1.0, 1.2, 1.3, 1.5]
    assert list(kept["peak_period_s"].isna()) == [False, True, False, False]
    assert list(kept["wave_direction_deg"].isna()) == [False, False, True, False]


def test_meds_counts_longitudes_west_and_its_buoys_own_values_fill_the_blanks():
    header = "DATE,STN_ID,Q_FLAG,LATITUDE,LONGITUDE,DEPTH,VCAR,VTPK,VWH$,VTP$"
    source = coded(header, "C1,1,48.8,126.0,73,1.0,9,1.1,9.5", "C1,1,48.8,126.0,73,,,2.1,11")
    assert wavecf.read(source)[["hs_m", "peak_period_s"]].to_numpy().tolist() == [[1.0, 9], [2.1, 11]]
    facts = wavecf.info(source)["record"].iloc[0]
    assert (facts["longitude"], facts["depth_m"]) == (-126, 73)


def test_the_option_names_a_provider_or_none():
    source = put("site.csv", "time,Hs,mwp\n2021-03-04 12:00,1.5,8\n")
    assert wavecf.read(source, provider="era5")["energy_period_s"].iloc[0] == 8
    era5 = put("era5.csv", FILES["ERA5"][0])
    assert "energy_period_s" not in wavecf.read(era5, provider="none")
    with pytest.raises(wavecf.OptionError, match="must be none or one of"):
        wavecf.read(source, provider="nobody")
