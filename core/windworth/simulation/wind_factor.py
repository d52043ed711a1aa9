"""Each year's wind as a factor on the long-term speeds, the same for the whole farm."""

import math

import numpy as np
from scipy.special import ndtri

from windworth.basics import Floats, Ints
from windworth.project import Project
from windworth.simulation.draws import TAIL, Draws, extremes
from windworth.simulation.kernels.random import WIND
from windworth.simulation.kernels.records import Records
from windworth.simulation.site import hub_climate, wind_height_m
from windworth.simulation.turbine import project_curve

_SPEED_KEYS = ("site.wind_scale", "site.wind.weibull.scale_ms", "site.wind.constant_ms")
_LEAST_FACTOR = 0.02
_STEADY_STEP, _MOST_STEADY_NODES = 0.01, 41


def yearly_factors(draws: Draws) -> Floats:
    """Path x year: the long-term uncertainty, drawn once, times each year's variation."""
    project, years = draws.project, draws.project.finance.life_years
    factors = np.ones((len(draws), years))
    if _varies_by_year(project):
        deviates = ndtri(np.clip(draws.uniforms(WIND, years), TAIL, 1 - TAIL))
        factors += draws.column("site.yearly_speed_variation") * deviates
    for part in _long_term_parts(draws):
        factors *= part[:, None]
    return np.maximum(factors, _LEAST_FACTOR)


def factor_nodes(project: Project, step: float, most: int) -> Floats:
    """Rising factors, 1 among them, that cover every draw; just 1 if none varies."""
    ends = extremes(project)
    swing = ends["site.yearly_speed_variation"][1] * -ndtri(TAIL) * _varies_by_year(project)
    parts = _long_term_parts(ends)
    low = (1 - swing) * math.prod(part.min() for part in parts)
    high = (1 + swing) * math.prod(part.max() for part in parts)
    low, high = min(max(low, _LEAST_FACTOR), 1.0), max(high, 1.0)
    steady_ms = project.site.wind.constant_ms and float(hub_climate(project).speed_ms[0])
    if steady_ms:  # No spread of speeds smooths the corners of the curve.
        step, most = _STEADY_STEP, _MOST_STEADY_NODES
    step = max(step, (high - low) / (most - 3))
    nodes = 1 + step * np.arange(math.floor((low - 1) / step), math.ceil((high - 1) / step) + 1)
    if steady_ms:
        curve = project_curve(project)
        jumps = np.outer([curve.cut_in_ms, curve.cut_out_ms], [1 - 1e-9, 1 + 1e-9]) / steady_ms
        nodes = np.union1d(nodes, jumps[(nodes[0] < jumps) & (jumps < nodes[-1])])
    return np.maximum(nodes, _LEAST_FACTOR / 2)


def locate(nodes: Floats, values: Floats) -> tuple[Ints, Floats]:
    """For linear interpolation: the node below each value, and the share of the way to the next."""
    if len(nodes) == 1:
        return np.zeros(values.shape, np.int64), np.zeros(values.shape)
    below = np.clip(np.searchsorted(nodes, values, side="right") - 1, 0, len(nodes) - 2)
    return below, np.clip((values - nodes[below]) / (nodes[below + 1] - nodes[below]), 0, 1)


def at_wind(by_factor: Floats, years: Records) -> Floats:
    """A column of the power tables at each year's wind."""
    below = by_factor[years["wind_row"]]
    return below + years["wind_share"] * (by_factor[years["wind_row"] + 1] - below)


def _varies_by_year(project: Project) -> bool:
    varies = project.site.yearly_speed_variation > 0
    uncertain = "site.yearly_speed_variation" in project.uncertainty
    return project.simulation.randomness.wind and (varies or uncertain)


def _long_term_parts(draws: Draws) -> list[Floats]:
    project = draws.project
    parts = [
        draws[key] / project.get(key)
        for key in _SPEED_KEYS
        if key in project.uncertainty and project.get(key) > 0
    ]
    if "site.shear_exponent" in project.uncertainty and project.site.shear_model == "constant":
        rise = math.log(project.turbine.hub_height_m / wind_height_m(project))
        parts.append(
            np.exp(rise * (draws["site.shear_exponent"] - project.get("site.shear_exponent")))
        )
    return parts
