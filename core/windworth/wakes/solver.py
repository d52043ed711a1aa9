"""The wind speed at every turbine, solved from upwind to downwind.

One direction is solved for many *lanes* at once. A lane is a free speed and a set of running
turbines; the lanes share the geometry, and the processor takes several in one instruction.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windworth.basics import Bools, Floats, Ints
from windworth.compiled import kernel
from windworth.turbines.curve import PowerCurve, Response, thrust_at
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
    """Who shades whom in one direction. Turbine `order[k]` owns entries `first[k]:first[k + 1]`."""

    order: Ints
    first: Ints
    target: NDArray[np.int32]
    downwind: Floats
    aside: Floats  # for Jensen's model, the exposure instead


def wake_farm(layout: FarmLayout, curve: PowerCurve, model: str, expansion: float) -> WakeFarm:
    """`iea37` is the simplified Gaussian of the IEA Wind Task 37 case studies."""
    x, y = ((at - at.mean()) / curve.rotor_diameter_m for at in (layout.x_m, layout.y_m))
    return WakeFarm(x, y, curve.response, _MODELS[model], float(expansion))


@kernel
def empty_shading(turbines: int) -> Shading:
    """Room for every pair. Only the pages that get written take up memory."""
    pairs = turbines * (turbines - 1) // 2 + 1
    order, first = np.empty(turbines, np.int64), np.empty(turbines + 1, np.int64)
    return Shading(order, first, np.empty(pairs, np.int32), np.empty(pairs), np.empty(pairs))


@kernel
def find_shading(farm: WakeFarm, direction_deg: float, shading: Shading) -> None:
    """Fill `shading` for a wind that comes from this direction, clockwise from north."""
    sine, cosine = math.sin(math.radians(direction_deg)), math.cos(math.radians(direction_deg))
    along = -farm.x * sine - farm.y * cosine
    order = np.argsort(along)
    along, across = along[order], (farm.x * cosine - farm.y * sine)[order]
    is_jensen, expansion = farm.model == JENSEN, farm.expansion
    target, downwinds, asides = shading.target, shading.downwind, shading.aside
    shading.order[:] = order
    entry = 0
    for source in range(order.size):
        shading.first[source] = entry
        for other in range(source + 1, order.size):
            downwind, aside = along[other] - along[source], abs(across[other] - across[source])
            if is_jensen:
                reach = jensen.reach_m(downwind, 1.0, expansion)
            else:
                reach = gaussian.reach(downwind, expansion)
            # Turbines abreast of each other differ along the wind by rounding alone.
            if aside < reach and downwind > 1e-9:
                target[entry], downwinds[entry] = order[other], downwind
                asides[entry] = (
                    jensen.exposure(downwind, aside, 1.0, expansion) if is_jensen else aside
                )
                entry += 1
    shading.first[order.size] = entry


@kernel
def solve(farm: WakeFarm, shading: Shading, free_ms: Floats, running: Bools, out: Floats) -> None:
    """Write the speed at each turbine x lane to `out`. `running` has the same shape."""
    out[:] = 0
    if farm.model == JENSEN:
        _solve_jensen(farm.curve, shading, free_ms, running, out)
    else:
        _solve_gaussian(farm, shading, free_ms, running, out)


@kernel
def _solve_jensen(
    curve: Response, shading: Shading, free_ms: Floats, running: Bools, out: Floats
) -> None:
    """A turbine's row of `out` gathers squared deficits until its turn comes."""
    initial_ms = np.empty(free_ms.size)
    for rank, turbine in enumerate(shading.order):
        for lane in range(free_ms.size):
            speed_ms = max(free_ms[lane] - math.sqrt(out[turbine, lane]), 0.0)
            out[turbine, lane] = speed_ms
            thrust = thrust_at(curve, speed_ms) * running[turbine, lane]
            initial_ms[lane] = free_ms[lane] * jensen.initial_deficit(thrust)
        for entry in range(shading.first[rank], shading.first[rank + 1]):
            jensen.add_squares(out, shading.target[entry], initial_ms, shading.aside[entry])


@kernel
def _solve_gaussian(
    farm: WakeFarm, shading: Shading, free_ms: Floats, running: Bools, out: Floats
) -> None:
    """Deficits act on the upwind turbine's own speed and add up; IEA 37's add as squares."""
    simplified, curve = farm.model == IEA37, farm.curve
    thrust, width, base_ms = np.empty(free_ms.size), np.empty(free_ms.size), np.empty(free_ms.size)
    for rank, turbine in enumerate(shading.order):
        for lane in range(free_ms.size):
            lost_ms = math.sqrt(out[turbine, lane]) if simplified else out[turbine, lane]
            speed_ms = max(free_ms[lane] - lost_ms, 0.0)
            out[turbine, lane] = speed_ms
            thrust[lane] = thrust_at(curve, speed_ms) * running[turbine, lane]
            base_ms[lane] = free_ms[lane] if simplified else speed_ms
            width[lane] = (
                gaussian.IEA37_INITIAL_WIDTH if simplified else gaussian.initial_width(thrust[lane])
            )
        for entry in range(shading.first[rank], shading.first[rank + 1]):
            target, aside = shading.target[entry], shading.aside[entry]
            growth = farm.expansion * shading.downwind[entry]
            for lane in range(free_ms.size):
                share = gaussian.deficit(thrust[lane], width[lane] + growth, aside)
                lost_ms = base_ms[lane] * share
                out[target, lane] += lost_ms**2 if simplified else lost_ms


@kernel
def fill_deficits(
    farm: WakeFarm, direction_deg: Floats, free_ms: Floats, out: NDArray[np.floating]
) -> None:
    """Write the speed lost by direction x turbine x free speed, with every turbine running."""
    turbines = farm.x.size
    shading = empty_shading(turbines)
    running = np.ones((turbines, free_ms.size), np.bool_)
    speed_ms = np.empty((turbines, free_ms.size))
    for row in range(direction_deg.size):
        find_shading(farm, direction_deg[row], shading)
        solve(farm, shading, free_ms, running, speed_ms)
        for turbine in range(turbines):
            for lane in range(free_ms.size):
                out[row, turbine, lane] = free_ms[lane] - speed_ms[turbine, lane]


def waked_speeds(
    farm: WakeFarm, direction_deg: float, free_ms: float, running: Bools | None = None
) -> Floats:
    """The speed at each turbine in one wind. Those not `running` cast no wake."""
    turbines = farm.x.size
    shading, speed_ms = empty_shading(turbines), np.empty((turbines, 1))
    find_shading(farm, float(direction_deg), shading)
    mask = np.ones(turbines, bool) if running is None else np.array(running, bool)
    solve(farm, shading, np.array([free_ms], float), mask.reshape(turbines, 1), speed_ms)
    return speed_ms[:, 0]
