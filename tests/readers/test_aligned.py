import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wavecf.readers.text.aligned import aligned_numbers

ROW = st.tuples(st.integers(1000, 9999), st.integers(-9999, 99999), st.integers(-99, 999), st.integers(0, 9999999))


def lines(rows):
    return [f"{a} {b / 100:6.2f} {c:3} {d / 10:9.1f}" for a, b, c, d in rows]


def read(rows):
    columns = aligned_numbers(pa.array(["a row above", *rows], pa.large_string())[1:], 4)
    return columns and [list(row) for row in zip(*(column.to_pylist() for column in columns), strict=True)]


def plain(rows):
    return [[float(cell) for cell in row.split()] for row in rows]


@given(st.lists(ROW, min_size=1, max_size=5))
def test_each_number_is_exactly_what_python_reads(rows):
    assert read(lines(rows)) == plain(lines(rows))


@settings(max_examples=500)
@given(st.lists(ROW, min_size=1, max_size=3), st.integers(0, 2), st.integers(0, 24), st.sampled_from("-. 7M\t"))
def test_a_changed_character_is_read_rightly_or_left_to_the_general_reader(rows, row, place, character):
    text = lines(rows)
    line = text[row % len(text)]
    text[row % len(text)] = line[:place] + character + line[place + 1 :]
    assert read(text) is None or read(text) == plain(text)


@pytest.mark.parametrize(
    "rows", [["1 2 3 4", "1 2 3 44"], ["1 2 3 4 ", "1 2 3 44"], ["1 2 3"], ["1 2 3 4294967297"], ["1 2 3 4.5.6"]]
)
def test_what_is_left_to_the_general_reader(rows):
    assert read(rows) is None


@pytest.mark.parametrize(
    "cell", ["  5-", " - 5", "--55", "5 55", "5-55", "  5 ", " 5.5", "   -"], ids=lambda cell: cell.replace(" ", "_")
)
def test_a_cell_that_is_no_whole_number_in_its_place_is_left(cell):
    assert read(["1 2 3  -55", "1 2 3 5555"]) == [[1, 2, 3, -55], [1, 2, 3, 5555]]
    assert read(["1 2 3  -55", f"1 2 3 {cell}"]) is None


def test_a_point_may_lead_but_no_sign_or_space_may_follow_it():
    assert read(["1 2 3  .55", "1 2 3 -.25"]) == [[1, 2, 3, 0.55], [1, 2, 3, -0.25]]
    assert read(["1 2 3 .5"]) == [[1, 2, 3, 0.5]]
    assert read(["1 2 3  .55", "1 2 3  . 5"]) is None
    assert read(["1 2 3  .55", "1 2 3  .-5"]) is None
