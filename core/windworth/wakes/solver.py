"""The wind speed at every turbine, solved from upwind to downwind.

One direction is solved for many *lanes* at once. A lane is a free speed and a set of running
turbines; the lanes share the geometry, and the processor takes several in one instruction.
"""

import math
from typing import NamedTuple

import numpy as np

from windworth.basics import Bools, Floats
from windworth.compiled import inner_kernel
from windworth.turbines.curve import thrust_at
from windworth.wakes import gaussian, jensen
from windworth.wakes.shading import IEA37, JENSEN, Shading, WakeFarm, find_shading


class Lanes(NamedTuple):
    """What `solve` reads and writes, kept together so that it allocates nothing."""

    free_ms: Floats
    running: Bools  # turbine x lane; a stopped turbine casts no wake
    speed_ms: Floats  # turbine x lane: the result. A row gathers deficits until its turn comes.
    thrust: Floats  # the rest describe the turbine whose turn it is
    width: Floats
    strength_ms: Floats


def new_lanes(turbines: int, free_ms: Floats) -> Lanes:
    """One lane for each free speed, with every turbine running."""
    shape = (turbines, free_ms.size)
    scratch = np.empty((3, free_ms.size))
    return Lanes(np.array(free_ms, float), np.ones(shape, bool), np.empty(shape), *scratch)


@inner_kernel
def solve(farm: WakeFarm, shading: Shading, direction: int, lanes: Lanes) -> None:
    """Fill `lanes.speed_ms` for one of the directions of `shading`."""
    for turbine in range(farm.x.size):
        for lane in range(lanes.free_ms.size):
            lanes.speed_ms[turbine, lane] = 0.0
    if farm.model == JENSEN:
        _solve_jensen(farm, shading, direction, lanes)
    else:
        _solve_gaussian(farm, shading, direction, lanes)


@inner_kernel
def _solve_jensen(farm: WakeFarm, shading: Shading, direction: int, lanes: Lanes) -> None:
    """Deficits are shares of the free speed, and add as squares."""
    free_ms, running, speed_ms, thrust, _, strength_ms = lanes
    for rank in range(farm.x.size):
        turbine = shading.order[direction, rank]
        first, end = shading.first[direction, rank], shading.first[direction, rank + 1]
        for lane in range(free_ms.size):
            speed_ms[turbine, lane] = max(free_ms[lane] - math.sqrt(speed_ms[turbine, lane]), 0.0)
        if first == end:
            continue
        for lane in range(free_ms.size):
            thrust[lane] = thrust_at(farm.curve, speed_ms[turbine, lane]) * running[turbine, lane]
        for lane in range(free_ms.size):
            strength_ms[lane] = free_ms[lane] * jensen.initial_deficit(thrust[lane])
        for entry in range(first, end):
            target, exposure = shading.target[entry], shading.aside[entry]
            for lane in range(free_ms.size):
                speed_ms[target, lane] += (exposure * strength_ms[lane]) ** 2


@inner_kernel
def _solve_gaussian(farm: WakeFarm, shading: Shading, direction: int, lanes: Lanes) -> None:
    """Deficits are shares of the upwind turbine's own speed, and add up.

    IEA Task 37's are shares of the free speed, add as squares, and start at a fixed width.
    """
    free_ms, running, speed_ms, thrust, width, strength_ms = lanes
    simplified = farm.model == IEA37
    for rank in range(farm.x.size):
        turbine = shading.order[direction, rank]
        for lane in range(free_ms.size):
            lost_ms = math.sqrt(speed_ms[turbine, lane]) if simplified else speed_ms[turbine, lane]
            speed_ms[turbine, lane] = own_ms = max(free_ms[lane] - lost_ms, 0.0)
            strength_ms[lane] = free_ms[lane] if simplified else own_ms
            thrust[lane] = thrust_at(farm.curve, own_ms) * running[turbine, lane]
        for lane in range(free_ms.size):
            width[lane] = (
                gaussian.IEA37_INITIAL_WIDTH if simplified else gaussian.initial_width(thrust[lane])
            )
        for entry in range(shading.first[direction, rank], shading.first[direction, rank + 1]):
            target, aside = shading.target[entry], shading.aside[entry]
            growth = farm.expansion * shading.downwind[entry]
            for lane in range(free_ms.size):
                share = gaussian.deficit(thrust[lane], width[lane] + growth, aside)
                lost_ms = strength_ms[lane] * share
                speed_ms[target, lane] += lost_ms**2 if simplified else lost_ms


def waked_speeds(
    farm: WakeFarm, direction_deg: float, free_ms: float, running: Bools | None = None
) -> Floats:
    """The speed at each turbine in one wind. Those not `running` cast no wake."""
    lanes = new_lanes(farm.x.size, np.array([free_ms]))
    if running is not None:
        lanes.running[:, 0] = running
    solve(farm, find_shading(farm, np.array([direction_deg], float)), 0, lanes)
    return lanes.speed_ms[:, 0]
