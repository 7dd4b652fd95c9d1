"""The list of analyses. Each entry gives a command, a function of the Python API and a section of the report."""

from wavecf.analyses.entry import Analysis, ReportSection, Task
from wavecf.records.column_sets import ColumnSet
from wavecf.schema import device, record, resource, sites, storms
from wavecf.settings.constants import PeakRatio
from wavecf.settings.extension import ExtendSettings, Reference
from wavecf.settings.intervals import Intervals, Yearly
from wavecf.settings.operation import DeviceInSelection, Job, Shutdowns, WindowSettings, YieldSettings
from wavecf.settings.resource import (
    Depth,
    DirectionSettings,
    FitSettings,
    PowerSettings,
    Rating,
    ScatterSettings,
    WavePower,
)
from wavecf.settings.selection import ExportSettings, InfoSettings, TrendSettings
from wavecf.settings.sites import CompareSettings, MapSettings, ReportSettings
from wavecf.settings.storms import (
    ContourSettings,
    ExtremesSectionSettings,
    ExtremesSettings,
    StormEnergy,
    StormModel,
    StormSectionSettings,
    StormSettings,
)

INFO = Analysis(
    name="info",
    command="info",
    task=Task.GET_A_RECORD,
    settings=InfoSettings,
    function="wavecf.analyses.info:info",
    layout="wavecf.output.layouts.info:LAYOUT",
    tables=record.INFO_TABLES,
    example='wavecf.info("46006.txt")["flags"]',
    section=ReportSection(place=110, is_of_measurement=True),
)
EXTEND = Analysis(
    name="extend",
    command="extend",
    task=Task.GET_A_RECORD,
    settings=ExtendSettings,
    function="wavecf.analyses.extend:extend",
    layout="wavecf.output.layouts.extend:LAYOUT",
    tables=record.EXTEND_TABLES,
    example='wavecf.extend("buoy.csv", reference="hindcast.nc", at=(33, -60))["series"]',
    inputs=("reference",),
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=5, topics=(Reference, PeakRatio), is_of_measurement=True),
)
EXPORT = Analysis(
    name="export",
    command="export",
    task=Task.GET_A_RECORD,
    settings=ExportSettings,
    function="wavecf.analyses.export:export",
    layout="wavecf.output.layouts.export:LAYOUT",
    tables=record.EXPORT_TABLES,
    example='wavecf.read("46006.txt")["hs_m"]',
)
FIT = Analysis(
    name="fit",
    command="fit",
    task=Task.ASSESS,
    settings=FitSettings,
    function="wavecf.analyses.fit:fit",
    layout="wavecf.output.layouts.fit:LAYOUT",
    tables=resource.FIT_TABLES,
    example='wavecf.fit("46006.txt", by="season")["fit"]',
    columns=ColumnSet.ANALYSED,
    is_remembered=True,
    section=ReportSection(place=40, topics=(Rating, Intervals)),
)
POWER = Analysis(
    name="power",
    command="power",
    task=Task.ASSESS,
    settings=PowerSettings,
    function="wavecf.analyses.power:power",
    layout="wavecf.output.layouts.power:LAYOUT",
    tables=resource.POWER_TABLES,
    example='wavecf.power("46006.txt", depth=55, months="11-3")["summary"]',
    columns=ColumnSet.ANALYSED_AND_SPECTRA,
    section=ReportSection(place=10, topics=(WavePower, Yearly)),
)
TRENDS = Analysis(
    name="trends",
    command="trends",
    task=Task.ASSESS,
    settings=TrendSettings,
    function="wavecf.analyses.trends:trends",
    layout="wavecf.output.layouts.trends:LAYOUT",
    tables=record.TRENDS_TABLES,
    example='wavecf.trends("46006.txt")["trends"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=95, check="wavecf.analyses.trends:refuse_without_figures"),
)
SCATTER = Analysis(
    name="scatter",
    command="scatter",
    task=Task.ASSESS,
    settings=ScatterSettings,
    function="wavecf.analyses.scatter:scatter",
    layout="wavecf.output.layouts.scatter:LAYOUT",
    tables=resource.SCATTER_TABLES,
    example='wavecf.scatter("46006.txt", hs_bin=1, te_bin=2)["scatter"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=20, topics=(WavePower,)),
)
DIRECTIONS = Analysis(
    name="directions",
    command="directions",
    task=Task.ASSESS,
    settings=DirectionSettings,
    function="wavecf.analyses.directions:directions",
    layout="wavecf.output.layouts.directions:LAYOUT",
    tables=resource.DIRECTIONS_TABLES,
    example='wavecf.directions("buoy.csv", sectors=8)["sectors"]',
    section=ReportSection(place=30, topics=(WavePower,)),
)
YIELD = Analysis(
    name="device_yield",
    command="yield",
    task=Task.SIZE,
    settings=YieldSettings,
    function="wavecf.analyses.device_yield:device_yield",
    layout="wavecf.output.layouts.device_yield:LAYOUT",
    tables=device.YIELD_TABLES,
    example='wavecf.device_yield("46006.txt", matrix="device.csv", shutdown=5)["exceedance"]',
    inputs=("matrix",),
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=50, topics=(DeviceInSelection, WavePower)),
)
STORMS = Analysis(
    name="storms",
    command="storms",
    task=Task.SIZE,
    settings=StormSettings,
    function="wavecf.analyses.storms:storms",
    layout="wavecf.output.layouts.storms:LAYOUT",
    tables=storms.STORMS_TABLES,
    example='wavecf.storms("46006.txt", lambda_=0.75, thresholds=[5, 6.5])["persistence"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=60, topics=(StormEnergy, StormModel, Shutdowns), settings=StormSectionSettings),
)
EXTREMES = Analysis(
    name="extremes",
    command="extremes",
    task=Task.SIZE,
    settings=ExtremesSettings,
    function="wavecf.analyses.extremes:extremes",
    layout="wavecf.output.layouts.extremes:LAYOUT",
    tables=storms.EXTREMES_TABLES,
    example='wavecf.extremes("46006.txt", return_periods=[25, 50])["return_values"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(
        place=70,
        topics=(StormModel, Depth),
        settings=ExtremesSectionSettings,
        check="wavecf.analyses.extremes:refuse_without_values",
    ),
)
CONTOURS = Analysis(
    name="contours",
    command="contours",
    task=Task.SIZE,
    settings=ContourSettings,
    function="wavecf.analyses.contours:contours",
    layout="wavecf.output.layouts.contours:LAYOUT",
    tables=storms.CONTOURS_TABLES,
    example='wavecf.contours("46006.txt", return_periods=20, period_axis="tp")["contour"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=80, topics=(StormModel, PeakRatio, Depth)),
)
WINDOWS = Analysis(
    name="windows",
    command="windows",
    task=Task.SIZE,
    settings=WindowSettings,
    function="wavecf.analyses.windows:windows",
    layout="wavecf.output.layouts.windows:LAYOUT",
    tables=device.WINDOWS_TABLES,
    example='wavecf.windows("46006.txt", hours=24, max_hs=2)["windows"]',
    columns=ColumnSet.ANALYSED,
    section=ReportSection(place=90, topics=(Job,)),
)
MAP = Analysis(
    name="resource_map",
    command="map",
    task=Task.CHOOSE,
    settings=MapSettings,
    function="wavecf.analyses.compare:figures_of_site",
    layout="wavecf.output.layouts.resource_map:LAYOUT",
    tables=sites.MAP_TABLES,
    example='wavecf.resource_map("hindcast.nc", box=(32, -60, 33, -59))["map"]',
    inputs=("matrix",),
    maps_grids=True,
)
COMPARE = Analysis(
    name="compare",
    command="compare",
    task=Task.CHOOSE,
    settings=CompareSettings,
    function="wavecf.analyses.compare:compare",
    layout="wavecf.output.layouts.compare:LAYOUT",
    tables=sites.COMPARE_TABLES,
    example='wavecf.compare(["46006.txt", "buoy.csv"], sort="capacity_factor_clipped")["compare"]',
    inputs=("matrix",),
    columns=ColumnSet.ANALYSED,
    combine="wavecf.analyses.compare:ranked_stations",
)
REPORT = Analysis(
    name="report",
    command="report",
    task=Task.CHOOSE,
    settings=ReportSettings,
    function="wavecf.analyses.report:report",
    layout="wavecf.output.layouts.compare:LAYOUT",
    tables=(),
    inputs=("matrix", "reference", "on_section"),
)

ANALYSES = (
    INFO,
    EXTEND,
    FIT,
    POWER,
    TRENDS,
    SCATTER,
    DIRECTIONS,
    YIELD,
    STORMS,
    EXTREMES,
    CONTOURS,
    WINDOWS,
    MAP,
    COMPARE,
)
"""Those that give tables for people. `EXPORT` gives only data, and `REPORT` a page."""
