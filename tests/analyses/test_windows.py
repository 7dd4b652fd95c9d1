import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import wavecf
from tests.helpers import frame
from wavecf.models.windows import waiting_time


def test_windows_of_a_worked_case():
    # A 2 h job can start at hours 0, 5, 6 and 7; from hours 1 to 4 one waits 4, 3, 2 and 1 h.
    found = wavecf.windows(frame([1, 1.5, 2, 1, 2, 1, 1, 1, 1]), hours=2)["overall"].iloc[0]
    assert list(found["starts":"p90_wait_h"]) == pytest.approx([8, 0.5, 10 / 8, 0, 4])


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.sampled_from([1.0, 2.0]), st.sampled_from([5.0, 12.0])), min_size=6, max_size=60),
    st.integers(1, 5),
)
def test_possible_starts_against_counting(states, hours):
    hs, wind = np.array(states).T
    fine = [(hs[n : n + hours] <= 1.5).all() and (wind[n : n + hours] <= 10).all() for n in range(len(hs) - hours + 1)]
    found = wavecf.windows(frame(hs, wind_speed_m_s=wind), hours=hours, max_wind=10)["overall"].iloc[0]
    assert (found["starts"], found["possible_share"]) == pytest.approx((len(fine), np.mean(fine)))


def test_no_window_spans_a_gap_and_no_wait_is_invented():
    table = wavecf.windows(pd.concat([frame([1] * 20), frame([3] * 20, "2010-03-01")]), hours=12)["windows"]
    assert list(table["starts"][:4]) == [9, 0, 9, 0]
    assert list(table["possible_share"][:3]) == pytest.approx([1, np.nan, 0], nan_ok=True)
    assert table.loc[2, "mean_wait_h":"p90_wait_h"].isna().all()


def test_waits_cut_off_by_gaps_do_not_flatter_the_site():
    random = np.random.default_rng(0)
    true, gap = random.geometric(0.05, 100_000) - 1, random.geometric(0.03, 100_000)
    found = waiting_time(np.minimum(true, gap) * 1.0, true >= gap)
    assert found == pytest.approx((19, *stats.geom(0.05, -1).ppf([0.5, 0.9])), rel=0.03)


def test_the_overall_row_gives_each_month_its_share_of_the_year():
    """Work is possible only from July on, and the first half of the year was observed twice."""
    record = frame(np.zeros(8760 + 181 * 24), "2001-01-01")
    record["hs_m"] = np.where(record.index.month > 6, 1, 2) + 0.1 * np.sin(np.arange(len(record)))
    overall = wavecf.windows(record, hours=1)["overall"].iloc[0]
    assert overall["possible_share"] == pytest.approx(184 / 365.25)
