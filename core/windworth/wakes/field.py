"""A farm's wakes in every wind, solved once and then weighted by any climate.

What is integrated is the power *lost* to wakes. It varies slowly with the wind speed, so a few
dozen solved speeds are enough, and a turbine that nothing shades loses exactly nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windworth.basics import Floats, Ints
from windworth.compiled import inner_kernel, kernel
from windworth.turbines.curve import PowerCurve, Response, power_at
from windworth.wakes.shading import WakeFarm, find_shading
from windworth.wakes.solver import new_lanes, solve
from windworth.wind.types import Climate

EVERY_DEGREE = np.arange(360.0)
_BIN_MS = 0.05
_BATCH_PAIRS = 1_000_000  # bounds the memory that the geometry takes


@dataclass(frozen=True, eq=False)
class WakeField:
    """The speed that each turbine loses to wakes, by direction and free-stream speed."""

    curve: PowerCurve
    direction_deg: Floats
    free_ms: Floats  # rising; no power is lost outside their range
    deficit_ms: NDArray[np.float32]  # direction x turbine x free speed


class _Winds(NamedTuple):
    """Each `direction` takes its `share` of the time of its `sector`; on an edge, of two."""

    direction: Ints
    sector: Ints
    share: Floats
    time: Floats  # sector x node x factor


def solved_speeds(curve: PowerCurve) -> Floats:
    """From cut-in to cut-out: closest where wakes stop turbines, widest above rated speed."""
    low, high = curve.cut_in_ms, curve.cut_out_ms
    fine = np.arange(0, high, 0.125)
    power_kw = curve.power_kw(fine)
    rated_ms = fine[np.argmax(power_kw >= 0.99 * power_kw.max())]
    step_ms = np.select([fine <= 2 * low, fine <= rated_ms + 2], [0.125, 0.5], 1.0)
    return np.concatenate([[low], fine[(fine % step_ms == 0) & (fine > low)], [high]])


def solve_field(
    farm: WakeFarm, curve: PowerCurve, direction_deg: Floats, free_ms: Floats
) -> WakeField:
    """Solve the wakes for every direction and free-stream speed, with all turbines running."""
    deficit_ms = np.empty((direction_deg.size, farm.x.size, free_ms.size), np.float32)
    lanes, batch = new_lanes(farm.x.size, free_ms), max(1, _BATCH_PAIRS // farm.x.size**2)
    for first in range(0, direction_deg.size, batch):
        shading = find_shading(farm, direction_deg[first : first + batch])
        for row, lost_ms in enumerate(deficit_ms[first : first + batch]):
            solve(farm, shading, row, lanes)
            np.subtract(free_ms, lanes.speed_ms, out=lost_ms)
    return WakeField(curve, direction_deg, free_ms, deficit_ms)


def climate_directions(climate: Climate) -> Floats:
    """The directions to solve: every degree, unless the climate's own are exact."""
    return EVERY_DEGREE if climate.sector_width_deg else np.array(climate.direction_deg, float)


def sector_shares(climate: Climate) -> Floats:
    """How each sector's weight falls on `climate_directions`, as direction x sector."""
    if not climate.sector_width_deg:
        return np.eye(climate.direction_deg.size)
    half = climate.sector_width_deg / 2
    off = np.abs((EVERY_DEGREE[:, None] - climate.direction_deg + 180) % 360 - 180)
    inside = sum(
        np.maximum(np.minimum(at + 0.5, half) - np.maximum(at - 0.5, -half), 0)
        for at in (off, off - 360)
    )
    return inside / np.sum(inside, axis=0)


def wake_loss_kw(
    field: WakeField, climate: Climate, factors: Floats, yaw_deg: Floats, exponent: float
) -> Floats:
    """The mean power lost by turbine x speed factor x yaw error.

    Wakes move time from the free speed to a lower one. That shift is gathered into a histogram
    for each turbine and factor, so that every yaw error costs one column of a matrix product.
    """
    by_sector = np.zeros((len(climate.weight), field.free_ms.size, factors.size))
    _add_node_weights(climate.speed_ms, climate.weight, factors, field.free_ms, by_sector)
    shares = sector_shares(climate)
    direction, sector = np.argwhere(shares).T.copy()
    winds = _Winds(direction, sector, shares[direction, sector], by_sector)
    top_ms = field.curve.cut_out_ms
    bins_ms = np.linspace(0, top_ms, int(np.ceil(top_ms / _BIN_MS - 1e-9)) + 1)
    power_kw = field.curve.power_kw(bins_ms[:, None], yaw_deg, exponent)
    loss_kw = np.empty((field.deficit_ms.shape[1], factors.size, yaw_deg.size))
    for turbine, own_kw in enumerate(loss_kw):
        moved, shaded = np.zeros((bins_ms.size, factors.size)), np.zeros(by_sector.shape[:2])
        _move_time(field.deficit_ms, turbine, field.free_ms, winds, 1 / bins_ms[1], shaded, moved)
        np.matmul(moved.T, power_kw, out=own_kw)
    return loss_kw


@inner_kernel
def _add_node_weights(
    speed_ms: Floats, weight: Floats, factors: Floats, nodes_ms: Floats, shared: Floats
) -> None:
    """Split each scaled speed's weight between the nodes around it: sector x node x factor."""
    for column in range(factors.size):
        node = 0
        for at in range(speed_ms.size):
            speed = speed_ms[at] * factors[column]
            if speed < nodes_ms[0] or speed > nodes_ms[-1]:
                continue
            while node + 2 < nodes_ms.size and nodes_ms[node + 1] <= speed:
                node += 1
            upper = (speed - nodes_ms[node]) / (nodes_ms[node + 1] - nodes_ms[node])
            for sector in range(weight.shape[0]):
                shared[sector, node, column] += (1 - upper) * weight[sector, at]
                shared[sector, node + 1, column] += upper * weight[sector, at]


@inner_kernel
def _move_time(
    deficit_ms: NDArray[np.float32],
    turbine: int,
    free_ms: Floats,
    winds: _Winds,
    bins_per_ms: float,
    shaded: Floats,
    moved: Floats,
) -> None:
    """Add to `moved`, bin x factor, the time at each speed without wakes less the time with them.

    `shaded`, sector x node, gathers the share of the time that the turbine spends in a wake.
    """
    for wind in range(winds.share.size):
        sector, share = winds.sector[wind], winds.share[wind]
        for node in range(free_ms.size):
            lost_ms = deficit_ms[winds.direction[wind], turbine, node]
            if lost_ms >= 1e-7:
                shaded[sector, node] += share
                place = (free_ms[node] - lost_ms) * bins_per_ms
                _add_between_bins(moved, place, -share, winds.time[sector, node])
    for sector in range(len(shaded)):
        for node in range(free_ms.size):
            place = free_ms[node] * bins_per_ms
            _add_between_bins(moved, place, shaded[sector, node], winds.time[sector, node])


@inner_kernel
def _add_between_bins(histogram: Floats, place: float, share: float, time: Floats) -> None:
    place = max(place, 0.0)
    lower = min(int(place), len(histogram) - 2)
    upper_share = share * (place - lower)
    for column in range(time.size):
        histogram[lower, column] += (share - upper_share) * time[column]
        histogram[lower + 1, column] += upper_share * time[column]


def farm_efficiency(field: WakeField, speed_ms: Floats) -> Floats:
    """The farm's power as a share of its wake-free power, by direction x free speed."""
    place = np.interp(speed_ms, field.free_ms, np.arange(field.free_ms.size))
    node = np.minimum(place.astype(np.int64), field.free_ms.size - 2)
    farm_kw = _farm_power(field.curve.response, field.deficit_ms, speed_ms, node, place - node)
    free_kw = field.curve.power_kw(speed_ms) * field.deficit_ms.shape[1]
    return np.divide(farm_kw, free_kw, out=np.ones_like(farm_kw), where=free_kw > 0)


@kernel
def _farm_power(
    curve: Response, deficit_ms: NDArray[np.float32], speed_ms: Floats, node: Ints, upper: Floats
) -> Floats:
    directions, turbines, _ = deficit_ms.shape
    total_kw = np.zeros((directions, speed_ms.size))
    for direction in range(directions):
        for turbine in range(turbines):
            lost_ms = deficit_ms[direction, turbine]
            for at in range(speed_ms.size):
                between = (1 - upper[at]) * lost_ms[node[at]] + upper[at] * lost_ms[node[at] + 1]
                total_kw[direction, at] += power_at(curve, speed_ms[at] - between, 1.0)
    return total_kw
