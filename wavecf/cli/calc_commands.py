"""`wavecf calc`: formulas that need no record."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wavecf.cli.binding import Commands
from wavecf.cli.console import Console
from wavecf.cli.targets import refuse_overwriting, refuse_unwritable
from wavecf.remarks.remark import Remarks
from wavecf.settings.calc import EpsCalc, GammaCalc, ScatterCalc, StreamCalc, WaveCalc, WeibullCalc
from wavecf.settings.options import Settings
from wavecf.settings.output import Output, Plotted
from wavecf.settings.reading import StoreSettings

if TYPE_CHECKING:
    from wavecf.analyses.tables import Tables

    Formula = Callable[[Any, Remarks], Tables]

commands = Commands()
TableArgument = Annotated[
    str, typer.Argument(metavar="TABLE", help="The scatter table: text, a workbook, or - for standard input.")
]


def _calculate(name: str, settings: Settings, output: Output, formula: "Formula | None" = None) -> None:
    """Without a `formula`, it is the one of that name."""
    from wavecf.analyses.calc import FORMULAS
    from wavecf.analyses.tables import StationTables
    from wavecf.cli.writer import Writer
    from wavecf.output.layouts.calc import LAYOUTS

    refuse_unwritable(output)
    console = Console(output)
    writer = Writer(f"calc {name}", LAYOUTS[name], output, settings.used(), console)
    with console.gathering() as remarks:
        settings.warn_of_unused(remarks, *settings.unused_options())
        writer.add(StationTables(None, (formula or FORMULAS[name])(settings, remarks)))
    writer.finish()


@commands.add("gamma")
def gamma(settings: GammaCalc, output: Plotted) -> None:
    """Deviations and capacity factors of a gamma distribution.

    Example:
      wavecf calc gamma --shape 2,4,8 --rate 3
    """
    _calculate("gamma", settings, output)


@commands.add("weibull")
def weibull(settings: WeibullCalc, output: Plotted) -> None:
    """Deviations and capacity factors of a Weibull distribution.

    Example:
      wavecf calc weibull --shape 2 --scale 8 --order 3
    """
    _calculate("weibull", settings, output)


@commands.add("eps")
def eps(settings: EpsCalc, output: Plotted) -> None:
    """Persistence (h) and missed energy (MWh/m) by Arena's model.

    Example:
      wavecf calc eps --u 1.315 --w 2.12 --h-l 0.8 --base 190.4 --thresholds 5,12
    """
    _calculate("eps", settings, output)


@commands.add("scatter")
def scatter(scatter_table: TableArgument, settings: ScatterCalc, output: Output) -> None:
    """Power (kW/m), yield (MWh a year) and cost from a scatter table.

    The table has Hs down and a period across, as bins' centres or as intervals. Its cells are counts, hours or shares.

    Example:
      wavecf calc scatter site.csv --matrix device.csv --losses 0.07
    """
    from wavecf.pipeline.scatter_table import scatter_table_figures

    inputs = [Path(str(name)) for name in (scatter_table, settings.matrix) if name is not None]
    refuse_overwriting(output, StoreSettings().store, inputs)
    _calculate("scatter", settings, output, partial(scatter_table_figures, scatter_table))


@commands.add("wave")
def wave(settings: WaveCalc, output: Output) -> None:
    """Power (kW/m) and wavelength (m) of a regular wave or a sea state.

    Examples:
      wavecf calc wave --height 2 --period 8 --depth 60 --below 10
      wavecf calc wave --hs 3 --tp 10
    """
    _calculate("wave", settings, output)


@commands.add("stream")
def stream(settings: StreamCalc, output: Output) -> None:
    """Power (W/m²) of a tidal stream or wind, and the Betz limit.

    Example:
      wavecf calc stream --speed 1,2,3 --area 300
    """
    _calculate("stream", settings, output)
