"""Who stands in whose wake: the part of a wake model that depends on the direction alone."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windworth.basics import Floats, Ints
from windworth.compiled import inner_kernel
from windworth.turbines.curve import PowerCurve, Response
from windworth.wakes import gaussian, jensen
from windworth.wakes.layout import FarmLayout

JENSEN, GAUSSIAN, IEA37 = range(3)
_MODELS = {"jensen": JENSEN, "gaussian": GAUSSIAN, "iea37": IEA37}


class WakeFarm(NamedTuple):
    """Positions are in rotor diameters from the farm's centre."""

    x: Floats
    y: Floats
    curve: Response
    model: int
    expansion: float


class Shading(NamedTuple):
    """For each direction d, turbine `order[d, k]` casts wakes `first[d, k]:first[d, k + 1]`."""

    order: Ints  # upwind first
    first: Ints
    target: NDArray[np.int32]
    downwind: Floats
    aside: Floats  # for Jensen's model, the exposure instead


def wake_farm(layout: FarmLayout, curve: PowerCurve, model: str, expansion: float) -> WakeFarm:
    """`iea37` is the simplified Gaussian of the IEA Wind Task 37 case studies."""
    x, y = ((at - at.mean()) / curve.rotor_diameter_m for at in (layout.x_m, layout.y_m))
    return WakeFarm(x, y, curve.response, _MODELS[model], float(expansion))


def find_shading(farm: WakeFarm, direction_deg: Floats) -> Shading:
    """For winds that come from these directions, clockwise from north."""
    angle = np.radians(direction_deg)[:, None]
    along = -farm.x * np.sin(angle) - farm.y * np.cos(angle)
    across = farm.x * np.cos(angle) - farm.y * np.sin(angle)
    order = np.argsort(along, axis=1)
    along, across = np.take_along_axis(along, order, 1), np.take_along_axis(across, order, 1)
    first = np.empty((direction_deg.size, farm.x.size + 1), np.int64)
    wakes = _count_wakes(farm.model == JENSEN, farm.expansion, along, across)
    shading = Shading(order, first, np.empty(wakes, np.int32), np.empty(wakes), np.empty(wakes))
    _list_wakes(farm.model == JENSEN, farm.expansion, along, across, shading)
    return shading


@inner_kernel
def _in_wake(is_jensen: bool, expansion: float, downwind: float, aside: float) -> bool:
    reach = jensen.reach(downwind, expansion) if is_jensen else gaussian.reach(downwind, expansion)
    # Turbines abreast of each other differ along the wind by rounding alone.
    return (math.fabs(aside) < reach) & (downwind > 1e-9)


@inner_kernel
def _count_wakes(is_jensen: bool, expansion: float, along: Floats, across: Floats) -> int:
    wakes = 0
    for row in range(along.shape[0]):
        for source in range(along.shape[1]):
            x, y = along[row, source], across[row, source]
            behind, beside = along[row, source + 1 :], across[row, source + 1 :]
            for other in range(behind.size):
                wakes += _in_wake(is_jensen, expansion, behind[other] - x, beside[other] - y)
    return wakes


@inner_kernel
def _list_wakes(
    is_jensen: bool, expansion: float, along: Floats, across: Floats, shading: Shading
) -> None:
    order, first, target, downwinds, asides = shading
    entry, turbines = 0, along.shape[1]
    for row in range(along.shape[0]):
        for source in range(turbines):
            first[row, source] = entry
            x, y = along[row, source], across[row, source]
            behind, beside = along[row, source + 1 :], across[row, source + 1 :]
            for other in range(behind.size):
                downwind, aside = behind[other] - x, beside[other] - y
                if _in_wake(is_jensen, expansion, downwind, aside):
                    target[entry], downwinds[entry] = order[row, source + 1 + other], downwind
                    asides[entry] = (
                        jensen.exposure(downwind, abs(aside), expansion) if is_jensen else aside
                    )
                    entry += 1
        first[row, turbines] = entry
