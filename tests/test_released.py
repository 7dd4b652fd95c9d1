"""The first promise: what a release offered stays. Each `fixtures/released-*.json` was recorded from its release."""

import inspect
import json
import re
import shutil

import pytest

import wavecf
from tests.helpers import MATRIX, ROOT, full_sea, put, sea
from wavecf.remarks.catalogue import CODES

RELEASES = [json.loads(path.read_text()) for path in sorted((ROOT / "tests" / "fixtures").glob("released-*.json"))]


def names_in(part):
    return list(dict.fromkeys(name for release in RELEASES for name in release.get(part, ())))


def as_released(part, name):
    return [release[part][name] for release in RELEASES if name in release[part]]


@pytest.mark.parametrize("command", names_in("options"))
def test_options_stay(cli, command):
    offered = re.findall(r"(?<![\w-])--?[a-z][a-z-]*", cli(*command.split(), "--help").out)
    assert set().union(*as_released("options", command)) <= set(offered)


@pytest.mark.parametrize("call", names_in("tables"))
def test_tables_and_columns_stay_and_new_ones_come_after_them(cli, call):
    record = sea(5.2).assign(wind_speed_m_s=lambda table: 4 * table["hs_m"])
    record.iloc[100, 0] = 25  # a spike, so that the table of flags has a row
    record.to_parquet("site.parquet")
    full_sea(1).to_parquet("directed.parquet")
    shutil.copy(MATRIX, "matrix.csv")
    shutil.copy(ROOT / "sample_data" / "simulated-grid.nc", "grid.nc")
    put("scatter.csv", "Hs\\Te,7,9\n1.5,30,20\n2.5,10,40\n")
    cli("ingest", "site.parquet")
    document = cli(*call.split(), "--format", "json").json
    assert set(names_in("meta")) <= set(document.pop("meta"))
    for tables in as_released("tables", call):
        assert next(iter(document)) == next(iter(tables))
        for table, columns in tables.items():
            assert list(document[table][0])[: len(columns)] == columns, table


@pytest.mark.parametrize("name", names_in("api"))
def test_names_and_keywords_stay(name):
    assert name in wavecf.__all__
    for keywords in filter(None, as_released("api", name)):
        assert set(keywords) <= set(inspect.signature(getattr(wavecf, name)).parameters)


def test_remark_codes_stay():
    assert names_in("remarks")
    assert set(names_in("remarks")) <= set(CODES)


def test_the_fields_of_a_remark_stay(cli):
    sea(0.1).to_csv("site.csv")
    remark, *_ = cli("fit", "site.csv", "--format", "json").json["meta"]["remarks"]
    assert {"code", "level"} <= set(names_in("remark_fields")) <= set(remark)
