import numpy as np
import pytest

import wavecf
from tests.helpers import C, frame, row


def test_scatter_of_a_worked_case():
    record = frame([0.5, 0.99, 1.0, 0], step="2h", energy_period_s=[6, 6.9, 7, np.nan])
    table = wavecf.scatter(record)["scatter"]
    assert list(table["hours"]) == [2, 4, 2]
    low = row(table, hs_from_m=0.5, te_from_s=6)
    assert low["energy_mwh_per_m"] == pytest.approx(2 * C * (6 * 0.25 + 6.9 * 0.99**2) / 1000)
    assert low["hours_per_year"] == 8766 / 2
    assert wavecf.scatter(frame([0.3, 0.3], energy_period_s=5.0), hs_bin=0.1)["scatter"]["hs_from_m"][0] == 0.3
