"""`calc scatter`, on one sea in many layouts: Hs of 0–1, 1–2 and 2–3 m, by Te of 5–7 and 7–9 s."""

import numpy as np
import pytest

import wavecf
from tests.helpers import MATRIX, C, put, sea, seasonal_sea, workbook

SHARES = np.array([[0.3, 0.1], [0.2, 0.3], [0, 0.1]])
HS, TE = np.array([0.5, 1.5, 2.5]), np.array([6, 8])
PLAIN = "Hs/Te,6,8\n0.5,30,10\n1.5,20,30\n2.5,,10\n"
LAYOUTS = {
    "centres in per cent": PLAIN,
    "SAM": f"Name,Latitude,Average Power Flux (kW/m),Time Zone\nA site,34.5 N,39.9,-7\n{PLAIN}",
    "counts": 'Te,"(5.0, 7.0]","(7.0, 9.0]"\n"(0.0, 1.0]",600,200\n"(1.0, 2.0]",400,600\n"(2.0, 3.0]",0,200\n',
    "totals": "Hs (m) / Te (s);5-7;7-9;Total\n0-1;30 %;10 %;40 %\n1-2;20%;30%;50%\n2-3;-;10;10\nSum;50;50;100\n",
    "bare totals": "Hs/Te,6,8,\n0.5,0.3,0.1,0.4\n1.5,0.2,0.3,0.5\n2.5,0,0.1,0.1\n,0.5,0.5,1\nSource: a test site\n",
    "falling, with open ends": "Hs/Te\t5 – 7 s\t>7\n>2\t0\t876,6\n1,0 – 2,0\t1753,2\t2629,8\n<1\t2629,8\t876,6\n",
    "transposed": "Te/Hs,0.5,1.5,2.5\n6,30,20,0\n8,10,30,10\n",
    "spaces": "Hs/Te 6 8\n0.5 30 10\n1.5 20 30\n2.5 0 10\n",
    "workbook": workbook(
        {
            "a": [
                [None, None, "Te (s)"],
                [None, None, 6, 8, "All"],
                ["Hs", 0.5, 30, 10, 40],
                [None, 1.5, 20, 30, 50],
                [None, 2.5, 0, 10, 10],
            ]
        }
    ),
}


def figures(cli, content, *options):
    (found,) = cli("calc", "scatter", put("table.dat", content), *options, "--format", "json").json["scatter"]
    return found


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_the_same_sea(cli, layout):
    found = figures(cli, LAYOUTS[layout])
    assert (found["mean_hs_m"], found["mean_kw_per_m"]) == pytest.approx((1.2, C * HS**2 @ SHARES @ TE))
    assert (found["cut_in"], found["rated"]) == pytest.approx((0.5, 2), abs=0.02)


def test_it_is_regridded_to_the_matrix_by_area(cli):
    """The matrix's bins are 0.5–1.5 and 1.5–2.5 m, by 6–8 and 8–10 s."""
    device = ("--matrix", put("m.csv", "Hs/Te (kW),7,9\n1,10,20\n2,40,80\n"), "--losses", 0.1)
    by_cell = np.array([[10 / 4, 30 / 4], [50 / 4, 150 / 4], [40 / 4, 120 / 4]])
    found = figures(cli, PLAIN, *device, "--shutdown", 1.75, "--capex", 1e6, "--opex", 0, "--fcr", 0.1)
    mean_kw = (SHARES * by_cell).sum()
    assert (found["annual_energy_mwh"], found["device_capacity_factor"]) == pytest.approx(
        (0.9 * 8.766 * mean_kw, mean_kw / 80)
    )
    lost_kw = 0.2 * 40 / 8 + 0.3 * 120 / 8 + 0.1 * 120 / 4
    assert found["lcoe_per_mwh"] == pytest.approx(1e5 / (0.9 * 8.766 * (mean_kw - lost_kw)))
    assert found["downtime_h_per_year"] == pytest.approx(8766 * (0.5 / 4 + 0.1))


def test_another_period_is_scaled_and_a_depth_counts(cli):
    assert figures(cli, PLAIN.replace("Te", "Tp"))["mean_kw_per_m"] == pytest.approx(0.86 * C * HS**2 @ SHARES @ TE)
    shallow = 1025 * 9.80665 / 16 * np.sqrt(9.80665 * 0.1) * HS**2 @ SHARES.sum(axis=1) / 1000
    assert figures(cli, PLAIN, "--depth", 0.1)["mean_kw_per_m"] == pytest.approx(shallow, rel=0.01)


@pytest.mark.parametrize("ending", ["csv", "tsv", "json", "parquet"])
def test_wavecfs_own_table_gives_nearly_the_records_figures(cli, ending):
    sea(3).to_parquet("site.parquet")
    cli("scatter", "site.parquet", "--hs-bin", 0.25, "--te-bin", 0.5, "-o", f"own.{ending}")
    (found,) = cli("calc", "scatter", f"own.{ending}", "--matrix", MATRIX, "--format", "json").json["scatter"]
    site = wavecf.compare("site.parquet", matrix=MATRIX)["compare"].iloc[0]
    for name in ("mean_kw_per_m", "annual_energy_mwh", "capacity_factor_clipped"):
        assert found[name] == pytest.approx(site[name], rel=0.02)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PLAIN.replace("Hs/Te", ""), "--period-axis te"),
        (PLAIN.replace("Hs/Te", "Hs/Te (kW)"), "not how often"),
        (PLAIN.replace("Hs/Te", "Hs (ft)/Te"), "feet"),
        (PLAIN.replace("30,10", "-30,10"), "none negative"),
        (PLAIN.replace("30,10", "30,10,7"), "not the total"),
        (PLAIN + ",9,9\n", "not the total"),
        (PLAIN + "calm,9,9\n", "'calm' is no bin"),
        ("Hs/Te,5-8,7-9\n0-1,1,1\n1-2,1,1\n", "overlap"),
        ("time,hs\n2020-01-01,1\n", "no row of bins"),
    ],
)
def test_what_is_no_scatter_table_is_refused(cli, content, cause):
    done = cli("calc", "scatter", "-", stdin=content)
    assert (done.status > 0, done.out) == (True, "")
    assert cause in done.err


def test_shares_that_do_not_add_up_draw_a_warning(cli):
    assert "add up to 90 and not 100" in cli("calc", "scatter", "-", stdin=PLAIN.replace(",,10", ",,0")).err


def test_as_a_source_it_points_to_calc_scatter(cli):
    own = cli("scatter", "--format", "csv", stdin=sea(1).to_csv()).out
    for content in (LAYOUTS["transposed"], own):
        assert "wavecf calc scatter" in cli("power", put("table.csv", content)).err


def through_a_table(cli, record, of_record, *options):
    """`calc scatter` on the record's own table, in bins that the matrix's are made of."""
    record.to_csv("site.csv")
    table = cli("scatter", "site.csv", "--hs-bin", 0.05, "--te-bin", 0.25, *of_record, "--format", "csv").out
    return cli("calc", "scatter", "-", "--matrix", MATRIX, *options, "--format", "json", stdin=table)


SEASONS = seasonal_sea(4)
COST_WORDS = ("--capex", 1e6, "--opex", 1e4, "--fcr", 0.1)


@pytest.mark.parametrize("by", [[], ["--by", "season"]], ids=["whole", "by season"])
@pytest.mark.parametrize("selection", [["--months", "11-3"], ["--ice-months", "1-3"], ["--depth", 15]], ids=str)
def test_its_own_table_agrees_with_the_record_for_a_season_with_ice_and_at_a_depth(cli, selection, by):
    record = (
        SEASONS[(SEASONS.index.month > 3) | (SEASONS.index == SEASONS.index[0])]
        if "--ice-months" in selection
        else SEASONS
    )
    (found,) = through_a_table(cli, record, [*selection, *by], "--shutdown", 4).json["scatter"]
    (site,) = cli("compare", "site.csv", *selection, "--matrix", MATRIX, "--shutdown", 4, "--format", "json").json[
        "compare"
    ]
    assert len(found.keys() & site.keys()) == 10
    for name in found.keys() & site.keys():
        assert found[name] == pytest.approx(site[name], rel=0.02), name


def test_a_given_depth_overrules_the_tables(cli):
    overruled, own = (
        through_a_table(cli, SEASONS, ["--depth", each], "--depth", 40).json["scatter"] for each in (15, 40)
    )
    assert overruled == own


def test_a_season_gives_no_cost(cli):
    done = through_a_table(cli, SEASONS, ["--months", "1-11"], *COST_WORDS)
    assert (done.status, "needs the energy of a whole year" in done.err) == (2, True)


def test_a_table_in_which_the_device_makes_nothing_says_why_it_has_no_cost(cli):
    assert "no cost of energy" in through_a_table(cli, SEASONS + 1, [], *COST_WORDS, "--shutdown", 0.5).err


def test_a_scaled_device_that_never_stops(cli):
    (found,) = through_a_table(cli, SEASONS, [], "--scale", 0.5, "--shutdown", "none").json["scatter"]
    expected = wavecf.device_yield(SEASONS, matrix=MATRIX, scale=0.5)["yield"]["annual_energy_mwh"][0]
    assert (found["net_energy_mwh"], found["downtime_h_per_year"]) == pytest.approx((expected, 0), rel=0.01)


def test_its_own_table_as_a_spreadsheet_saves_it_and_as_an_earlier_release_wrote_it(cli):
    table = "hs_from_m , hs_to_m, te_from_s, te_to_s, time_share\n1, 2, 5, 7, 0.25\n,,,,\n2, 3, 7, 9, 0.75\n"
    assert figures(cli, table)["mean_hs_m"] == pytest.approx(2.25)
    assert "infinite" in cli("calc", "scatter", put("a.csv", table.replace("2, 3", "2, inf"))).err
