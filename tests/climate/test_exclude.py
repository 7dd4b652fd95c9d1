"""`--exclude` makes a gap."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import codes, frame, said, sea

SEA = sea(3, step_h=1).shift(freq="50min")


def observed(record, **options):
    return wavecf.info(record, **options)["record"].iloc[0]


@pytest.mark.parametrize(
    ("exclude", "hours"),
    [
        (1982, 8760),
        ("1982-02", 28 * 24),
        (date(1982, 2, 3), 24),
        ("1982-02-03/1982-02-05", 72),
        ("1981-12/1982", 8760 + 31 * 24),
        (["1982-02", "1982-02-27/1982-03-01", "1983-07-04"], 30 * 24),
    ],
)
def test_both_ends_of_a_stretch_are_left_out(exclude, hours):
    for record in (SEA, SEA.shift(freq="-50min")):
        assert observed(record, exclude=exclude)["observed_hours"] == len(SEA) - hours


def test_it_gives_what_the_record_would_without_those_rows(cli):
    SEA.to_csv("whole.csv")
    SEA.drop(SEA.loc["1982-01-10":"1982-02-20"].index).drop(SEA.loc["1983-03"].index).to_csv("cut.csv")
    excluded = cli("storms", "whole.csv", "--exclude", "1982-01-10/1982-02-20", "--exclude", "1983-03", "--format=json")
    cut = cli("storms", "cut.csv", "--format=json")
    for name in ("persistence", "catalogue"):
        pd.testing.assert_frame_equal(*(pd.DataFrame(each.json[name]).iloc[:, 1:] for each in (excluded, cut)))
    assert "1982-01-10/1982-02-20, 1983-03" in excluded.err


def test_no_limit_on_gaps_bridges_it():
    assert observed(SEA, exclude="1982-02-03", max_gap=48)["observed_hours"] == len(SEA) - 24
    assert observed(SEA.drop(SEA.loc["1982-02-03"].index), max_gap=48)["observed_hours"] == len(SEA)


@pytest.mark.parametrize("ice", [{"missing": "calm"}, {"ice_months": "1-3"}])
def test_it_is_never_ice(ice):
    assert observed(SEA, exclude="1982-02", **ice)["ice_share"] == 0
    frozen = SEA.drop(SEA.loc["1982-01":"1982-02"].index)
    with_ice, less_february = (observed(frozen, **ice, **more) for more in ({}, {"exclude": "1982-02"}))
    assert with_ice["observed_hours"] - less_february["observed_hours"] == 28 * 24
    assert less_february["ice_share"] > 0


def test_it_takes_a_faulty_storm_out_of_a_ranking_and_an_export(cli):
    faulty = SEA.assign(hs_m=np.where(SEA.index.normalize() == "1982-07-04", 14, SEA["hs_m"]), energy_period_s=14)
    assert wavecf.compare(faulty, exclude="1982-07-04")["compare"]["max_hs_m"][0] == SEA["hs_m"].max()
    faulty.to_csv("site.csv")
    exported = cli("export", "site.csv", "--exclude", "1982-07-04").out
    assert ("1982-07-03T23" in exported, "1982-07-04" in exported) == (True, False)


def test_a_stretch_that_misses_the_record_draws_a_warning():
    record = frame(np.ones(48), "2010-01-01")
    assert said(wavecf.info(record, exclude="2010-01-03"), "`exclude='2010-01-03'` has no effect")
    assert "no-effect" not in codes(wavecf.info(record, exclude="2010-01-02"))
    with pytest.raises(wavecf.DataError, match="no rows are left"):
        wavecf.info(record, exclude=2010)


@pytest.mark.parametrize(
    ("text", "cause"), [("2005/", "FROM/TO, as in"), ("2005/08/28", "FROM/TO, as in"), ("2006/2005", "earlier one")]
)
def test_a_wrong_stretch_is_refused(text, cause):
    with pytest.raises(wavecf.OptionError, match=cause):
        wavecf.info(SEA, exclude=text)
