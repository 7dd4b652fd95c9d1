"""`calc`: the papers' formulas for given parameters, with no record."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.storm_figures import MODEL_COLUMNS, modelled, warn_of_no_answer
from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.storm_models import PaperModel
from wavecf.errors import Remarks
from wavecf.models import waves
from wavecf.models.arrays import Floats
from wavecf.models.capacity import dependability
from wavecf.models.distributions import FAMILIES
from wavecf.models.eps import jonswap_k
from wavecf.models.equivalent_sea import Base, EquivalentSea
from wavecf.models.tail import Tail
from wavecf.settings.calc import EpsCalc, GammaCalc, ShapeCalc, StreamCalc, WaveCalc, WeibullCalc


def gamma(settings: GammaCalc, remarks: Remarks) -> Tables:
    return _law("gamma", 1 / settings.rate, settings, (1.0, 10.0))


def weibull(settings: WeibullCalc, remarks: Remarks) -> Tables:
    return _law("weibull", settings.scale, settings, (1.0, 3.0))


def _law(family: str, scale: float, settings: ShapeCalc, usual_shapes: tuple[float, float]) -> Tables:
    def table(shapes: Sequence[float] | Floats) -> pd.DataFrame:
        laws = [FAMILIES[family](shape, scale) for shape in shapes]
        return pd.DataFrame(
            {"distribution": family, "shape": law.shape, "scale": scale}
            | dependability(law, settings.order, settings.cut_in, settings.rated)
            for law in laws
        )

    def curves() -> Frames:
        return {
            "sweep": table(np.linspace(min(*usual_shapes, *settings.shape), max(*usual_shapes, *settings.shape), 120))
        }

    return Tables({family: table(settings.shape)}, curves)


def eps(settings: EpsCalc, remarks: Remarks) -> Tables:
    sea = EquivalentSea(Tail(settings.u, settings.w, settings.h_l), settings.lambda_, Base(settings.base))
    k = jonswap_k(settings.rho, settings.gravity, settings.gamma_f, settings.km)

    def table(levels: Floats) -> pd.DataFrame:
        columns = zip(MODEL_COLUMNS, modelled(PaperModel(sea, settings.year_hours), levels, k), strict=True)
        return pd.DataFrame({"threshold_m": levels, **dict(columns)})

    levels = np.array(settings.thresholds)
    persistence = table(levels)
    warn_of_no_answer(levels, persistence["model_persistence_h"].to_numpy(), remarks, paper=True)
    return Tables(
        {"persistence": persistence}, lambda: {"sweep": table(np.linspace(0.8 * levels[0], 1.2 * levels[-1], 120))}
    )


def wave(settings: WaveCalc, remarks: Remarks) -> Tables:
    depth, gravity = settings.depth, settings.gravity
    period = settings.period or settings.te or settings.te_over_tp * (settings.tp or math.nan)
    at = np.array([period])
    length = float(waves.wavelength(at, depth, gravity)[0])
    # A regular wave of height H carries the power of a sea state with Hs = √2 H.
    hs_squared = settings.hs**2 if settings.hs is not None else 2 * (settings.height or 0) ** 2
    per_second = waves.power_coefficient(settings.rho, gravity) * hs_squared
    deep = None if depth is None else depth > length / 2
    if deep is False:
        remarks.warn(f"{depth:g} m is under half a wavelength ({length / 2:.1f} m): the deep-water power does not hold")
    common = {
        "power_kw_per_m": per_second * float(waves.flux_period(at, depth, gravity)[0]),
        "deep_water_power_kw_per_m": per_second * period,
        "wavelength_m": length,
        "depth_m": depth or math.nan,
        "deep_water": deep,
        "deep_water_from_m": float(waves.wavelength(at, None, gravity)[0]) / 2,
    }
    if settings.height is None:
        return Tables({"wave": one_row(hs_m=settings.hs, energy_period_s=period, **common)})
    if settings.height > min(length / 7, 0.78 * (depth or math.inf)):
        remarks.warn("a wave this steep, or this high for the depth, would break; linear theory does not hold")
    below = settings.below or 0.0
    across, up = waves.orbit_radii(settings.height / 2, 2 * math.pi / length, below, depth)
    orbit = {"below_m": below, "orbit_radius_m": across, "vertical_orbit_radius_m": up}
    return Tables({"wave": one_row(height_m=settings.height, period_s=period, **common, **orbit)})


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
    remarks.note(f"for {settings.fluid} of {density:g} kg/m³")
    return Tables({"stream": pd.DataFrame(columns)})
