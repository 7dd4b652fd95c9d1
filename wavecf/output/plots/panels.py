"""Which panels each command has. A view here holds the command's tables and its curves."""

from collections.abc import Callable

from wavecf.output.layout import View
from wavecf.output.plots import climate, decisions, storms
from wavecf.output.plots.canvas import Panel

PANELS: dict[str, Callable[[View], list[Panel]]] = {
    "info": climate.info,
    "fit": climate.fit,
    "calc gamma": climate.law,
    "calc weibull": climate.law,
    "power": climate.power,
    "scatter": climate.scatter,
    "storms": storms.storms,
    "calc eps": storms.calc_eps,
    "extremes": storms.extremes,
    "yield": decisions.device_yield,
    "windows": decisions.windows,
    "compare": decisions.compare,
}
