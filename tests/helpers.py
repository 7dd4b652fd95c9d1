"""Small, made-up records in the shapes that real files have."""

import io
import json
import os
import signal
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import special
from scipy.signal import lfilter

from wavecf.climate.climate import Climate
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.sources import plan_sources
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.settings.selection import Selection

ROOT = Path(__file__).parent.parent
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX: signals, terminals, links or bash")
SAMPLE = ROOT / "sample_data" / "simulated-46006.txt.gz"
MATRIX = ROOT / "sample_data" / "made-up-power-matrix.csv"
PROGRAM = [sys.executable, "-m", "wavecf"]
C = 1025 * 9.80665**2 / (64 * np.pi) / 1000
"""kW/(m³ s)."""

HEADER = (
    "#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP  VIS  TIDE\n"
    "#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa  degC  degC  degC  nmi    ft\n"
)
REALTIME_HEADER = (
    "#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP  VIS PTDY  TIDE\n"
    "#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa  degC  degC  degC  nmi  hPa    ft\n"
)


def ndbc_rows(heights, start="2010-01-01", step="h", wind=5.0):
    times = pd.date_range(start, periods=len(heights), freq=step)
    return [
        f"{time:%Y %m %d %H %M} 270 {wind:4.1f}  6.0 {hs:5.2f} 10.00  7.00 999 1013.0  10.0  11.0 999.0 99.0 99.00\n"
        for time, hs in zip(times, heights, strict=True)
    ]


def ndbc(heights, start="2010-01-01", step="h", wind=5.0):
    return HEADER + "".join(ndbc_rows(heights, start, step, wind))


def realtime(heights, start):
    times = pd.date_range(start, periods=len(heights), freq="h")
    rows = [
        f"{time:%Y %m %d %H %M} 280  3.0  4.0 {hs:5.1f}     7   3.5 100 1015.2    MM  13.9    MM   MM +1.6    MM\n"
        for time, hs in zip(times, heights, strict=True)
    ]
    return REALTIME_HEADER + "".join(reversed(rows))


def frame(heights, start="2010-01-01", step="h", **columns):
    index = pd.date_range(start, periods=len(heights), freq=step, tz="UTC", name="time")
    return pd.DataFrame({"hs_m": np.asarray(heights, dtype=float), **columns}, index=index)


def sea(years, seed=0, step_h=3, shape=1.5, scale=2.0, lowest=0.0):
    """A simulated sea: Weibull heights that keep their memory for a day or two."""
    random, size = np.random.default_rng(seed), int(years * 8766 / step_h)
    keep = np.exp(-step_h / 30)
    normal = lfilter([np.sqrt(1 - keep**2)], [1, -keep], random.standard_normal(size))
    hs = np.maximum(lowest + scale * (-special.log_ndtr(-normal)) ** (1 / shape), 0.01).round(2)
    period = (5 + 2 * np.sqrt(hs) + random.uniform(-1, 1, size)).round(2)
    return frame(hs, "1981-01-01", f"{step_h}h", energy_period_s=period)


def full_sea(years):
    """`sea` with directions, so that every analysis has something to work on."""
    record = sea(years)
    return record.assign(wave_direction_deg=np.random.default_rng(0).normal(280, 25, len(record)).round() % 360)


def by_calendar(values, months=range(1, 13)):
    """The share of a year's mean that these months give, for evenly spaced values."""
    days = pd.Series([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], range(1, 13))[list(months)]
    return (values.groupby(values.index.month).mean() * days).sum() / 365.25


def seasonal_sea(years, seed=0, step_h=3):
    """`sea`, with winters three times as high as summers."""
    record = sea(years, seed, step_h)
    return record.assign(
        hs_m=(record["hs_m"] * (1 + 0.5 * np.cos(2 * np.pi * record.index.day_of_year / 365.25))).round(2)
    )


def stormy(peaks, *, years=1, hours=24, **columns):
    """A sea of about 1 m, with evenly spaced triangular storms of these peaks. Give it `h_crit=2`."""
    size = round(8766 * years)
    heights = 1 + 0.1 * np.sin(np.arange(size) / 5)
    spacing = size // len(peaks)
    for number, (peak, length) in enumerate(zip(peaks, np.broadcast_to(hours, len(peaks)), strict=True)):
        from_peak = np.abs(np.arange(spacing) - spacing // 2)
        storm = np.interp(from_peak, [0, length / 2, length / 2 + 4], [peak, 2, 0])
        part = slice(number * spacing, (number + 1) * spacing)
        heights[part] = np.maximum(heights[part], storm)
    return frame(heights.round(3), **columns)


def exponential(number, scale=1.0):
    """Peaks over 2 m, at even steps of an exponential distribution, in a fixed shuffle."""
    return np.random.default_rng(0).permutation(2.05 - scale * np.log((np.arange(number) + 0.5) / number))


def put(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return str(path)


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def workbook(sheets):
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(cells)
    book.save(packed := io.BytesIO())
    return packed.getvalue()


def row(table, **where):
    (found,) = table[(table[list(where)] == pd.Series(where)).all(axis=1)].to_dict("records")
    return found


def said(result, words):
    return any(words in text for text in (*result.warnings, *result.notes))


def codes(result, level=None):
    return {remark.code for remark in result.remarks if level in (None, remark.level)}


def climate_of(data):
    (station,) = plan_sources(data, ReadSettings(), Messages()).stations
    return Climate.of(station.load(Remarks()), Selection())


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not JSON")

        return json.loads(self.out, parse_constant=refuse)


def process(*words, **options):
    """The real program, for what only a process can show."""
    options.setdefault("stdin", None if "input" in options else subprocess.DEVNULL)
    done = subprocess.run([*PROGRAM, *map(str, words)], capture_output=True, timeout=300, **options)
    return Done(done.returncode, done.stdout.decode(), done.stderr.decode())


def on_a_terminal(*words, **options):
    """The bytes that a successful command shows, when its standard output is a terminal."""
    ours, theirs = os.openpty()
    try:
        subprocess.run([*PROGRAM, *words], stdin=subprocess.DEVNULL, stdout=theirs, check=True, **options)
        return os.read(ours, 1 << 16)
    finally:
        os.close(ours)
        os.close(theirs)


def heed_ctrl_c():
    """For a child process: one that is started from a background job would inherit the order to ignore it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def modules_loaded(*words):
    """Those that a successful command imports."""
    done = process(*words, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert done.status == 0, done.err
    return [line.rpartition("|")[2].strip() for line in done.err.splitlines() if line.startswith("import time:")]
