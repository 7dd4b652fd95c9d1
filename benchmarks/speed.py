"""Times whole processes, in turn, against the bare import of the stack. Run by `make bench`; needs Linux."""

import argparse
import compileall
import gzip
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import xarray as xr

import wavecf
from sample_data.generate import write_grid
from wavecf.records.column_sets import ColumnSet
from wavecf.remarks.remark import Remarks
from wavecf.store.folder import Store
from wavecf.store.format import write_record

HERE = Path(__file__).parent
WAVECF = str(Path(sys.executable).with_name("wavecf"))
FLOOR = [sys.executable, "-c", "import numpy, pandas, pyarrow.parquet, scipy.special, typer, rich.table"]
RELEASE = "43e0eab"
"""The last release, 0.3.0."""
FIRST_FIGURES = "mean_kw_per_m,annual_energy_mwh"
LAYOUT_YEARS = 10
MAP_ROUNDS = 3
MATRIX = str(HERE.parent / "sample_data" / "made-up-power-matrix.csv")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    cores: float


def run(command: list[str], store: Path, *, whole_tree: bool = False) -> Cost:
    """Peak memory is sampled from /proc, as a child's own figure starts from its parent's."""
    start, peak, due = time.perf_counter(), 0.0, 0.0
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(command, env=os.environ | {"WAVECF_STORE": str(store)}, **quiet)
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        if time.perf_counter() >= due:
            peak = max(peak, resident_megabytes(process.pid, whole_tree))
            due = time.perf_counter() + (0.5 if whole_tree else 0)  # pgrep takes time from the workers
        time.sleep(0.02 if whole_tree else 0.004)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(ended[1])
    if process.returncode:
        sys.exit(f"failed: {' '.join(command[:6])}")
    return Cost(seconds, peak, (ended[2].ru_utime + ended[2].ru_stime) / seconds)


def resident_megabytes(pid: int, whole_tree: bool) -> float:
    try:
        own = int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
        if not whole_tree:
            return own
        children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True).stdout.split()
    except (OSError, IndexError):
        return 0.0
    return own + sum(resident_megabytes(int(child), False) for child in children)


def in_turn(commands: dict[str, list[str]], store: Path, rounds: int) -> dict[str, Cost]:
    """Medians over rounds in which each command runs once, so that a slow spell of the machine hits all alike."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds + 1):
        for name, command in commands.items():
            shutil.rmtree(store / "empty", ignore_errors=True)
            costs[name].append(run(command, store))
    return {
        name: Cost(*(statistics.median(values) for values in zip(*(vars(c).values() for c in each[1:]), strict=True)))
        for name, each in costs.items()
    }


def write_repeats(text: bytes, year: int, folder: Path, copies: int) -> str:
    """One real year under `copies` different years, as one station."""
    folder.mkdir()
    for new in range(1801, 1801 + copies):
        moved = text.replace(b"\n%d " % year, b"\n%d " % new)
        (folder / f"{new}.txt.gz").write_bytes(gzip.compress(moved, 1))
    return str(folder)


def show(label: str, figure: str, target: str, met: bool) -> None:
    print(f"{label:44} {figure:34} {target:22} {'met' if met else 'MISSED'}", flush=True)


def released(scratch: Path) -> list[str]:
    """The words that make a command import the last release instead of this checkout."""
    folder = scratch / "release"
    folder.mkdir()
    packed = subprocess.run(["git", "-C", HERE.parent, "archive", RELEASE, "wavecf"], capture_output=True, check=True)
    subprocess.run(["tar", "-x", "-C", folder], input=packed.stdout, check=True)
    compileall.compile_dir(folder, quiet=1)
    return ["env", f"PYTHONPATH={folder}"]


def against_the_release(buoy: str, release: list[str], scratch: Path, rounds: int) -> None:
    targets = {
        "--help": (["--help"], 1.05),
        "fit, from text": (["fit", buoy], 1.05),
        "fit, from the store": (["fit", "46026"], 1.05),
        "storms, from the store": (["storms", "46026"], 1.05),
        "compare, from the store": (["compare", "46026"], 1.05),
        "report, from the store": (["report", "46026", "--matrix", MATRIX, "-o", str(scratch / "site.html")], 1.05),
    }
    for name, (words, most) in targets.items():
        commands = {"now": ["env", WAVECF, *words], "then": [*release, WAVECF, *words]}
        now, then = (cost.seconds for cost in in_turn(commands, scratch / "store", 2 * rounds).values())
        show(f"{name}, against the release", f"{now / then:.2f} x ({now:.2f} s)", f"{most:g} x", now <= most * then)


def against_the_floor(buoy: str, scratch: Path, rounds: int) -> None:
    targets = {
        "fit, from text": (["fit", buoy], 1.6, 250),
        "storms, from text": (["storms", buoy], 3, 400),
        "power, from text": (["power", buoy], 2, 300),
        "fit, from the store": (["fit", "46026"], 1.5, None),
        "power, from the store": (["power", "46026"], 1.5, None),
        "storms, from the store": (["storms", "46026"], 1.2, None),
        "compare, from the store": (["compare", "46026"], 1.2, None),
        "report, from the store": (["report", "46026", "--matrix", MATRIX, "-o", str(scratch / "site.html")], 4, None),
    }
    commands = {name: [WAVECF, *words] for name, (words, _, _) in targets.items()}
    plain = [sys.executable, str(HERE / "plain_script.py"), buoy]
    costs = in_turn({"floor": FLOOR, **commands, "plain": plain}, scratch / "store", rounds)
    floor = costs["floor"]
    print(f"floor: {floor.seconds:.2f} s, {floor.megabytes:.0f} MB, on {os.cpu_count()} cores")
    for name, (_, most, megabytes) in targets.items():
        cost, target = costs[name], f"{most:g} x" + (f", {megabytes} MB" if megabytes else "")
        ratio = cost.seconds / floor.seconds
        show(
            name,
            f"{cost.seconds:.2f} s, {ratio:.2f} x floor, {cost.megabytes:.0f} MB",
            target,
            ratio <= most and cost.megabytes <= (megabytes or 1e9),
        )
    both = run(commands["report, from the store"], scratch / "store", whole_tree=True)
    print(f"report, with the process that draws: {both.megabytes:.0f} MB")
    lead = costs["plain"].seconds / costs["fit, from text"].seconds
    show("fit against pandas + scipy.stats", f"{lead:.1f} times faster", "ahead", lead > 1)


def intervals(scratch: Path, rounds: int) -> None:
    for words in (["fit"], ["power"], ["storms"], ["extremes"], ["yield", "--matrix", MATRIX, "--shutdown", "4,5,6"]):
        plain = [WAVECF, *words, "46026"]
        costs = in_turn({"plain": plain, "ci": [*plain, "--ci"]}, scratch / "store", rounds)
        ratio = costs["ci"].seconds / costs["plain"].seconds
        show(f"{words[0]} --ci, from the store", f"{ratio:.2f} x the plain command", "2 x", ratio <= 2)


def against_mhkit(buoy: str, python: str, scratch: Path, rounds: int) -> None:
    (scratch / "plain").mkdir()
    for packed in Path(buoy).glob("*.gz"):  # MHKiT does not read gzip
        (scratch / "plain" / packed.stem).write_bytes(gzip.decompress(packed.read_bytes()))
    reader, years = [python, str(HERE / "mhkit_read.py")], sorted(map(str, (scratch / "plain").iterdir()))
    readable = subprocess.run([*reader, *years], capture_output=True, text=True, check=True).stdout.split()
    ingest = [WAVECF, "ingest", *readable, "--store", str(scratch / "store" / "empty")]
    costs = in_turn({"mhkit": [*reader, *readable], "ingest": ingest}, scratch / "store", min(rounds, 3))
    lead = costs["mhkit"].seconds / costs["ingest"].seconds
    figure = f"{lead:.1f} times faster ({costs['mhkit'].seconds:.1f} s, {costs['ingest'].seconds:.1f} s)"
    show(f"ingest against MHKiT, {len(readable)} of {len(years)} years", figure, "20 times", lead >= 20)


def scaling(buoy: str, scratch: Path, rounds: int) -> None:
    text = gzip.decompress((Path(buoy) / "46026h2005.txt.gz").read_bytes())
    sizes = {
        f"x{n}": [WAVECF, "fit", write_repeats(text, 2005, scratch / f"x{n}", 36 * n), "--station", "x"]
        for n in (1, 10)
    }
    costs = in_turn({"floor": FLOOR, **sizes}, scratch / "store", rounds)
    floor, small, large = costs.values()
    seconds = (large.seconds - floor.seconds) / (small.seconds - floor.seconds)
    memory = (large.megabytes - floor.megabytes) / (small.megabytes - floor.megabytes)
    show(
        "ten times the rows, above the floor",
        f"{seconds:.1f} x time, {memory:.1f} x memory",
        "11 x",
        max(seconds, memory) <= 11,
    )


def many_stations(scratch: Path) -> None:
    store, many = Store(scratch / "store"), Store(scratch / "many")
    record = store.read(store.path("46026"), Remarks(), ColumnSet.ALL)
    recent = record.seconds >= record.seconds[-1] - 30 * 8766 * 3600
    record = replace(record, seconds=record.seconds[recent], values=record.values[recent])
    names = [f"copy{number}" for number in range(200)]
    many.path("x").parent.mkdir(parents=True)
    for name in names:
        with many.path(name).open("wb") as file:
            write_record(replace(record, station=name), file, {})
    now = run([WAVECF, "compare", *names], many.root, whole_tree=True)
    figure = f"{now.cores:.1f} cores, {now.megabytes:.0f} MB, {now.seconds:.0f} s"
    show("compare, 200 stations of 30 years", figure, "2 cores, 1500 MB", now.cores > 1.7 and now.megabytes < 1500)


def map_command(grids: list[Path]) -> list[str]:
    return [WAVECF, "map", *map(str, grids), "--format", "csv"]


def mapped(grids: list[Path], scratch: Path) -> Cost:
    return run(map_command(grids), scratch / "store", whole_tree=True)


def maps(data: Path, release: list[str], scratch: Path) -> None:
    """On a simulated grid of 1,000 points and 30 years, 3-hourly."""
    grid = scratch / "small.nc"
    write_grid(grid, 25, 40, 30, 3, coast=False)
    command = map_command([grid])
    commands = {
        "one core": [*command, "--jobs", "1"],
        "the release": [*release, *command, "--jobs", "1"],
        "two cores": [*command, "--jobs", "2"],
        "with a matrix": [*command, "--matrix", MATRIX],
        "power and yield": [*command, "--matrix", MATRIX, "--figures", FIRST_FIGURES],
    }
    one, then, two, whole, first = in_turn(commands, scratch / "store", MAP_ROUNDS).values()
    share = one.seconds / then.seconds
    show("map, a point against the release", f"{share:.2f} x ({one.seconds:.1f} ms)", "1 x", share <= 1)
    gain = one.seconds / two.seconds
    show("map, two workers against one", f"{gain:.2f} times ({two.seconds:.1f} s)", "1.6 times", gain >= 1.6)
    share = first.seconds / whole.seconds
    figure = f"{share:.2f} x ({first.seconds:.1f} s, {whole.seconds:.1f} s)"
    show("map, power and yield against the whole", figure, "0.5 x", share <= 0.5)
    plain = ["env", "OPENBLAS_NUM_THREADS=1", sys.executable, HERE / "plain_map.py", grid, "40"]
    lead = 1000 / two.seconds / float(subprocess.run(plain, capture_output=True, check=True).stdout)
    show("map against xarray + scipy.stats", f"{lead:.1f} times faster", "ahead", lead > 1)
    floor = in_turn({"floor": FLOOR}, scratch / "store", 5)["floor"].seconds
    short = mapped([data / "netcdf" / "cdip" / "mop_grid_Hs.nc"], scratch).seconds
    show("map, 20,354 points of 12 times", f"{short:.0f} s, {short / floor:.0f} x floor", "60 x", short <= 60 * floor)


def compressed_years(source: Path, folder: Path, *, by_map: bool) -> list[Path]:
    """The grid as a compressed file a year, with a chunk for each map, or for the times of each 5 by 5 points."""
    folder.mkdir()
    with xr.open_dataset(source, decode_cf=False) as dataset:
        for year, rows in enumerate(np.array_split(np.arange(dataset.sizes["time"]), LAYOUT_YEARS)):
            part = dataset.isel(time=slice(rows[0], rows[-1] + 1)).drop_encoding()
            chunk = (1, *part["swh"].shape[1:]) if by_map else (len(rows), 5, 5)
            packing = {"zlib": True, "complevel": 1, "chunksizes": chunk}
            part.to_netcdf(folder / f"{year}.nc", encoding={"swh": packing, "mwp": packing})
    return sorted(folder.iterdir())


def layouts(scratch: Path) -> None:
    """Files stored map by map against files stored along time. The larger grid takes some 7 GB of disk."""
    costs = {}
    for rows, columns in ((40, 50), (100, 200)):
        points, source = rows * columns, scratch / "whole.nc"
        write_grid(source, rows, columns, LAYOUT_YEARS, 3, coast=False)
        for by_map in (False, True):
            costs[points, by_map] = mapped(compressed_years(source, scratch / "years", by_map=by_map), scratch)
            shutil.rmtree(scratch / "years")
        by_map, along = costs[points, True].seconds, costs[points, False].seconds
        figure = f"{by_map / along:.2f} x ({by_map:.0f} s, {along:.0f} s)"
        show(f"map by map against along time, {points:,}", figure, "1.25 x", by_map <= 1.25 * along)
    growth = costs[20_000, True].seconds / costs[2000, True].seconds
    megabytes = max(cost.megabytes for cost in costs.values())
    figure = f"{growth:.1f} x time, {megabytes:.0f} MB"
    show("map by map, ten times the points", figure, "11 x, 1000 MB", growth <= 11 and megabytes < 1000)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds stdmet/46026")
    parser.add_argument("--mhkit", help="a Python that has MHKiT")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    compileall.compile_dir(Path(wavecf.__file__).parent, quiet=1)  # as pip does when it installs
    buoy = str(options.data / "stdmet" / "46026")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        run([WAVECF, "ingest", buoy], scratch / "store")
        release = released(scratch)
        against_the_release(buoy, release, scratch, options.rounds)
        against_the_floor(buoy, scratch, options.rounds)
        intervals(scratch, options.rounds)
        if options.mhkit:
            against_mhkit(buoy, options.mhkit, scratch, options.rounds)
        scaling(buoy, scratch, options.rounds)
        many_stations(scratch)
        maps(options.data, release, scratch)
        layouts(scratch)


if __name__ == "__main__":
    main()
