"""The commands that analyse each station by itself."""

from dataclasses import replace
from functools import partial

from wavecf.cli.binding import Commands, Output, Plotted, Sources
from wavecf.errors import OptionError, Remarks
from wavecf.settings.operation import WindowSettings, YieldSettings
from wavecf.settings.reading import ReadSettings
from wavecf.settings.resource import FitSettings, PowerSettings, ScatterSettings
from wavecf.settings.selection import Selection
from wavecf.settings.storms import ExtremesSettings, StormSettings

commands = Commands()


@commands.add("fit")
def fit(sources: Sources, settings: FitSettings, read: ReadSettings, output: Plotted) -> None:
    """Capacity factor and relative power deviation.

    Fits gamma and Weibull laws. Heights are in m and speeds in m/s. The next command needs no SOURCE: it
    takes what this one read.

    Example:
      wavecf fit 46006.txt --by season
    """
    from wavecf.analyses.fit import fit
    from wavecf.cli.running import analyse

    analyse("fit", fit, sources, settings, read, output)


@commands.add("storms")
def storms(sources: Sources, settings: StormSettings, read: ReadSettings, output: Plotted) -> None:
    """Persistence (h) and missed energy (MWh/m) above a height.

    Finds Boccotti's storms and fits the equivalent power storm model. Tables: persistence, summary, catalogue,
    calibration.

    Example:
      wavecf storms 46006.txt --lambda 0.75 --thresholds 5,6.5
    """
    from wavecf.analyses.storms import storms
    from wavecf.cli.running import analyse

    analyse("storms", storms, sources, settings, read, output)


@commands.add("power")
def power(sources: Sources, settings: PowerSettings, read: ReadSettings, output: Plotted) -> None:
    """Power of waves (kW/m), wind or a current (W/m²).

    Tables: estimates, summary, terms, variability and, for waves, periods.

    Example:
      wavecf power 46026 --depth 55 --by month
    """
    from wavecf.analyses.power import power
    from wavecf.cli.running import analyse

    analyse("power", power, sources, settings, read, output)


@commands.add("extremes")
def extremes(sources: Sources, settings: ExtremesSettings, read: ReadSettings, output: Plotted) -> None:
    """The Hs (m) passed once in 1, 10, 50 and 100 years.

    From the storm model, beside a generalised Pareto fit to the same storms. Tables: return_values, summary.

    Example:
      wavecf extremes 46026 --return-periods 25,50 --ci
    """
    from wavecf.analyses.extremes import extremes
    from wavecf.cli.running import analyse

    analyse("extremes", extremes, sources, settings, read, output)


@commands.add("scatter")
def scatter(sources: Sources, settings: ScatterSettings, read: ReadSettings, output: Plotted) -> None:
    """Time (h) and energy (MWh/m) in bins of Hs and Te.

    Tables: scatter, periods.

    Example:
      wavecf scatter 46026 --hs-bin 1 --te-bin 2
    """
    from wavecf.analyses.scatter import scatter
    from wavecf.cli.running import analyse

    analyse("scatter", scatter, sources, settings, read, output)


@commands.add("yield")
def device_yield(sources: Sources, settings: YieldSettings, read: ReadSettings, output: Plotted) -> None:
    """A device's energy (MWh a year), from its power matrix.

    With --shutdown, also what stopping in storms costs. Tables: yield, shutdown, periods.

    Example:
      wavecf yield 46026 --matrix device.csv --shutdown 4,5,6 --restart-hours 6
    """
    from wavecf.analyses.device_yield import device_yield
    from wavecf.cli.running import analyse
    from wavecf.readers.matrix import load_matrix

    matrix = load_matrix(settings, remarks := Remarks())
    if matrix is None:
        raise OptionError("yield needs --matrix FILE, the device's power matrix")
    if output.table == "shutdown" and not settings.shutdown:
        raise OptionError("--table shutdown needs the heights, as in --shutdown 4,5,6")
    analyse("yield", partial(device_yield, matrix), sources, settings, read, output, remarks)


@commands.add("windows")
def windows(sources: Sources, settings: WindowSettings, read: ReadSettings, output: Plotted) -> None:
    """How often a job at sea can start, and the wait (h), by month.

    Tables: windows, overall.

    Example:
      wavecf windows 46026 --hours 24 --max-hs 2 --max-wind 10
    """
    from wavecf.analyses.windows import windows
    from wavecf.cli.running import analyse

    analyse("windows", windows, sources, settings, read, output)


@commands.add("info")
def info(sources: Sources, settings: Selection, read: ReadSettings, output: Plotted) -> None:
    """What a record holds, its gaps, and its doubtful values.

    Heights are in m and times in UTC. Tables: record, coverage, flags.

    Example:
      wavecf info 46006.txt --table flags
    """
    from wavecf.analyses.info import info
    from wavecf.cli.running import analyse

    analyse("info", info, sources, settings, read, output)


@commands.add("export")
def export(sources: Sources, settings: Selection, read: ReadSettings, output: Output) -> None:
    """The clean series, which every command reads back.

    CSV by default, with UTC times and SI units in the names (hs_m, peak_period_s). --format table gives TSV.

    Example:
      wavecf export 46026 --from 2000 --format csv | wavecf storms --lambda 0.75
    """
    from wavecf.analyses.info import export
    from wavecf.cli.running import analyse

    if output.kind == "table":
        output = replace(output, format="tsv" if output.format else "csv")
    analyse("export", export, sources, settings, read, output)
