"""`calc`: formulas for given parameters, with no record."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wavecf.analyses.storm_figures import modelled, warn_of_no_answer
from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.storms.models import ArenaModel
from wavecf.models import waves
from wavecf.models.arrays import Floats
from wavecf.models.capacity import dependability
from wavecf.models.distributions import FAMILIES
from wavecf.models.eps import jonswap_k
from wavecf.models.equivalent_sea import Base, EquivalentSea
from wavecf.models.power_law import PowerLaw
from wavecf.models.shifted import Shifted
from wavecf.models.tail import Tail
from wavecf.remarks.figures import BREAKING_WAVE, FLUID_USED, SHALLOW_WAVE
from wavecf.remarks.remark import Remarks
from wavecf.settings.calc import EpsCalc, GammaCalc, ShapeCalc, StreamCalc, WaveCalc, WeibullCalc


def gamma(settings: GammaCalc, remarks: Remarks) -> Tables:
    return _distribution("gamma", 1 / settings.rate, settings, usual_shapes=(1.0, 10.0))


def weibull(settings: WeibullCalc, remarks: Remarks) -> Tables:
    return _distribution("weibull", settings.scale, settings, usual_shapes=(1.0, 3.0))


def _distribution(family: str, scale: float, settings: ShapeCalc, *, usual_shapes: tuple[float, float]) -> Tables:
    def row(shape: float) -> dict[str, Any]:
        from_zero = FAMILIES[family](shape, scale)
        distribution = from_zero if settings.location is None else Shifted(from_zero, settings.location)
        figures = dependability(distribution, settings.order, settings.cut_in, settings.rated)
        return {"distribution": family, "shape": shape, "scale": scale, **figures, "location": settings.location}

    def table(shapes: Sequence[float] | Floats) -> pd.DataFrame:
        return pd.DataFrame(map(row, shapes)).astype({"location": float})

    def curves() -> Frames:
        shapes = [*usual_shapes, *settings.shape]
        return {"sweep": table(np.linspace(min(shapes), max(shapes), 120))}

    return Tables({family: table(settings.shape)}, curves)


def eps(settings: EpsCalc, remarks: Remarks) -> Tables:
    sea = EquivalentSea(Tail(settings.u, settings.w, settings.h_l), settings.lambda_, Base(settings.base))
    model = ArenaModel(sea, settings.year_hours)
    law = PowerLaw(jonswap_k(settings.rho, settings.gravity, settings.gamma_f, settings.km))

    def table(levels: Floats) -> pd.DataFrame:
        return pd.DataFrame({"threshold_m": levels, **modelled(model, levels, law)})

    levels = np.array(settings.thresholds)
    persistence = table(levels)
    warn_of_no_answer(levels, persistence["model_persistence_h"].to_numpy(), remarks, is_arena_model=True)
    return Tables(
        {"persistence": persistence}, lambda: {"sweep": table(np.linspace(0.8 * levels[0], 1.2 * levels[-1], 120))}
    )


def wave(settings: WaveCalc, remarks: Remarks) -> Tables:
    if settings.hs is not None:
        te = settings.te or settings.te_over_tp * (settings.tp or math.nan)
        figures = _wave_figures(settings.hs**2, te, settings, remarks)
        return Tables({"wave": one_row(hs_m=settings.hs, energy_period_s=te, **figures)})

    assert settings.height is not None and settings.period is not None
    # A regular wave of height H carries the power of a sea state with Hs = √2 H.
    figures = _wave_figures(2 * settings.height**2, settings.period, settings, remarks)
    length = figures["wavelength_m"]
    if settings.height > min(length / 7, 0.78 * (settings.depth or math.inf)):
        remarks.warn(BREAKING_WAVE)
    below = settings.below or 0.0
    across, up = waves.orbit_radii(settings.height / 2, 2 * math.pi / length, below, settings.depth)
    orbit = {"below_m": below, "orbit_radius_m": across, "vertical_orbit_radius_m": up}
    return Tables({"wave": one_row(height_m=settings.height, period_s=settings.period, **figures, **orbit)})


def _wave_figures(hs_squared: float, period: float, settings: WaveCalc, remarks: Remarks) -> dict[str, Any]:
    """The columns that a regular wave and a sea state share."""
    depth, gravity = settings.depth, settings.gravity
    periods = np.array([period])
    length = float(waves.wavelength(periods, depth, gravity)[0])
    power_per_second = waves.power_coefficient(settings.rho, gravity) * hs_squared
    if depth is not None and depth <= length / 2:
        remarks.warn(SHALLOW_WAVE, depth=depth, half=length / 2)
    return {
        "power_kw_per_m": power_per_second * float(waves.flux_period(periods, depth, gravity)[0]),
        "deep_water_power_kw_per_m": power_per_second * period,
        "wavelength_m": length,
        "depth_m": depth or math.nan,
        "deep_water": None if depth is None else depth > length / 2,
        "deep_water_from_m": float(waves.wavelength(periods, None, gravity)[0]) / 2,
    }


def stream(settings: StreamCalc, remarks: Remarks) -> Tables:
    density = settings.air_density if settings.fluid == "air" else settings.rho
    speed = np.array(settings.speed)
    power = waves.stream_power(speed, density)
    columns = {"speed_m_s": speed, "power_w_per_m2": power, "betz_limit_w_per_m2": power * waves.BETZ_LIMIT}
    if settings.area:
        columns |= {
            "power_kw": power * settings.area / 1000,
            "betz_limit_kw": power * waves.BETZ_LIMIT * settings.area / 1000,
        }
    remarks.note(FLUID_USED, fluid=settings.fluid, density=density)
    return Tables({"stream": pd.DataFrame(columns)})


FORMULAS: dict[str, Callable[[Any, Remarks], Tables]] = {
    "gamma": gamma,
    "weibull": weibull,
    "eps": eps,
    "wave": wave,
    "stream": stream,
}
