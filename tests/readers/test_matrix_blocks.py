"""A power matrix that shares its sheet with other things."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import codes, frame, put, said, workbook
from tests.remarks.sides import sides

RECORD = frame([2, 2], energy_period_s=12.0)


def matrix(scale=1, corner="Hs/Te"):
    """Its power for `RECORD` is 160 times the scale."""
    cells = [[110, 120, 130], [140, 150, 160], [170, 180, 190]]
    return [[corner, 6, 9, 12], *([hs, *(scale * each for each in row)] for hs, row in enumerate(cells, start=1))]


def turned(rows):
    return [list(row) for row in zip(*rows, strict=True)]


def beside(left, right, gap=1):
    return [[*ours, *[None] * gap, *theirs] for ours, theirs in zip(left, right, strict=True)]


def result(rows, **sheets):
    return wavecf.device_yield(RECORD, matrix=put("m.xlsx", workbook(sheets | {"Power": rows})))


def power(rows, **sheets):
    return result(rows, **sheets)["yield"]["mean_power_kw"][0]


@settings(max_examples=25)
@given(st.integers(0, 60), st.integers(0, 30), st.booleans(), st.integers(0, 2), st.booleans())
def test_the_first_block_is_taken_wherever_it_stands_and_either_way_round(top, left, is_turned, gap, is_beside):
    first, second = (turned(matrix(scale)) if is_turned else matrix(scale) for scale in (1, 2))
    blocks = beside(first, second, gap) if is_beside else [*first, *[[]] * gap, *second]
    rows = [["A device"], *[[]] * top, *([None] * left + row for row in blocks)]
    assert power(rows) == 160


def test_the_cells_are_named_and_a_list_beside_them_is_no_matrix():
    listing = [["Period", "Height", "Power"], [3, 0.5, 0], [3, 1, 4], [3, 1.5, 9]]
    found = result([[], *beside(listing, matrix(), gap=24)])
    assert found["yield"]["mean_power_kw"][0] == 160
    assert said(found, "AB2:AE5")


def test_the_words_around_a_block_give_its_period_and_its_unit():
    block = [[None, "Power (W)"], [None, None, "Te"], *beside([[None], ["Hs"], [None], [None]], matrix(1000, None), 0)]
    assert power([*block, [], ["Notes", 5]]) == 160


def test_a_scatter_table_above_the_matrix_is_passed_over():
    scatter = [["Hs/Te", 6, 9, 12], [1, 20, 30, 10], [2, 10, 15, 10], [3, 1, 2, 2]]
    assert power([*scatter, [], *matrix()]) == 160


@pytest.mark.parametrize("rows", [[*matrix(), ["4x", 5, 5, 5]], beside(matrix(), [["15x"], [5], [5], [5]], gap=0)])
def test_a_label_that_is_no_number_does_not_cut_a_matrix_short(rows):
    with pytest.raises(wavecf.DataError, match="needs a number"):
        power(rows)


def test_a_row_of_totals_does_end_it():
    assert power([*matrix(), ["Total", 420, 450, 480]]) == 160


@sides("matrix-cells-taken", provokes=matrix(2), close=[["Notes", 5]])
def test_a_second_matrix_on_the_sheet(value, check):
    check(result([*matrix(), [], *value]))


def test_a_first_matrix_with_a_spoilt_label_does_not_give_way_in_silence():
    spoilt = [["Hs/Te", 6, "x", 12], *matrix()[1:]]
    assert "matrix-cells-taken" in codes(result(beside(spoilt, matrix(2))), "warning")


def test_the_only_sheet_with_a_matrix_is_taken_and_several_are_listed():
    assert power(matrix(), Notes=[["Tested in a tank"]]) == 160
    with pytest.raises(wavecf.DataError, match=r"Large, Power.*matrix_sheet='Large'"):
        power(matrix(), Notes=[["Tested in a tank"]], Large=matrix(2))
    with pytest.raises(wavecf.DataError, match="Large, Power"):
        power(matrix(), Large=[*matrix(2), [], *matrix(3)])


@pytest.mark.parametrize("corner", ["Hs/Te", "Te/Hs"])
def test_periods_down_are_told_by_their_numbers(corner):
    found = result(turned(matrix(corner=corner)))
    assert (found["yield"]["mean_power_kw"][0], "matrix-transposed" in codes(found)) == (160, True)


def test_or_by_the_corner_where_both_axes_start_at_zero():
    rows = [["Te/Hs", 0, 2, 4], [0, 0, 0, 0], [6, 0, 50, 70], [12, 0, 160, 190]]
    assert power(rows) == 160


def test_a_wide_range_of_periods_that_starts_low_still_runs_across():
    assert power([["Hs/Te", 0, 6, 12], [2, 0, 150, 160], [4, 0, 180, 190]]) == 160


def test_a_second_matrix_whose_corner_is_zero_ends_the_first():
    assert power([*matrix(), *matrix(2, corner=0)]) == 160
