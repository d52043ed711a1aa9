"""Grid limits, a battery and market prices, worked out on a time series once for all paths.

The series is the farm's output with wakes, aligned and under a typical yaw error, scaled to a
level: the share that is left after stops and the other losses. A path then looks up each year by
its wind factor, its yaw loss and its level.
"""

import math
from dataclasses import dataclass
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from windworth.basics import Bools, Floats
from windworth.finance.discounting import ratio
from windworth.finance.grid import Connection, Storage, dispatch
from windworth.project import Project
from windworth.simulation.draws import Draws, extremes
from windworth.simulation.energy import farm_power_kw
from windworth.simulation.farm import turbine_count
from windworth.simulation.inputs import own_errors
from windworth.simulation.market import match_prices
from windworth.simulation.site import site_weather, step_weights
from windworth.simulation.turbine import project_curve
from windworth.simulation.wind_factor import factor_nodes, locate
from windworth.turbines.curve import facing_share
from windworth.wind.types import Weather

SPILLED, RESERVE, MARKET_VALUE = range(3)
_LEVELS = np.concatenate([[0, 0.2, 0.4, 0.5, 0.6, 0.65], np.linspace(0.7, 1, 16)])
_PAST_THE_CAP = np.array([1, 1.003, 1.008])
_YAW_STEP_DEG = 5
_MOST_YAW_REACH = 2.0  # how far a yaw loss is extrapolated, as a multiple of the typical one


@dataclass(frozen=True, eq=False)
class ConnectionTable:
    """Per MWh of the aligned farm: MWh spilled or lost in the battery, MWh held back, and money."""

    factors: Floats
    levels: Floats
    yaw_loss: Floats  # by factor: the share that the typical yaw error takes
    values: Floats  # factor x level x (aligned, yawed) x (SPILLED, RESERVE, MARKET_VALUE)
    notes: tuple[str, ...]

    def at(self, wind_factor: Floats, share_left: Floats, yaw_loss: Floats) -> Floats:
        """Of the losses that leave `share_left`, yaw alone spares the hours at rated power."""
        typical = np.interp(wind_factor, self.factors, self.yaw_loss)
        reach = np.nan_to_num(ratio(yaw_loss, typical)).clip(0, _MOST_YAW_REACH)
        row, up = locate(self.factors, wind_factor)
        column, right = locate(self.levels, np.nan_to_num(ratio(share_left, 1 - reach * typical)))
        above = np.minimum(row + 1, len(self.factors) - 1)
        low, high = (
            _between(self.values[r, column], self.values[r, column + 1], right)
            for r in (row, above)
        )
        both = _between(low, high, up)
        values = _between(both[..., 0, :], both[..., 1, :], reach)
        values[..., :MARKET_VALUE] = np.maximum(values[..., :MARKET_VALUE], 0)
        return values


def _between(low: Floats, high: Floats, share: Floats) -> Floats:
    return low + share.reshape(share.shape + (1,) * (low.ndim - share.ndim)) * (high - low)


@dataclass(frozen=True, eq=False)
class _Steps:
    """What is known of each step of the series, apart from its power."""

    hours: float
    weight: Floats
    priced_weight: Floats  # 0 without a price
    weighted_price: Floats
    is_open: Floats
    stops_unseen: bool  # whether it would also stop in some of the steps without a price


def _key(project: Project, extra_turbines: int, storage: Storage) -> tuple[object, ...]:
    market = (
        "finance.market.file",
        "finance.market.read",
        "finance.market.stop_at_negative_prices",
    )
    digest = project.digest("site", "turbine", "farm", "grid", "currency", *market)
    axes = _factors(project).tobytes(), _top_level(project), _typical_facing(project)
    return digest, axes, extra_turbines, storage


@cached(LRUCache(32), key=_key, lock=Lock())
def connection_table(project: Project, extra_turbines: int, storage: Storage) -> ConnectionTable:
    weather = site_weather(project)
    limits, factors, facing = _limits(project, weather), _factors(project), _typical_facing(project)
    prices, price_notes = _prices(project, weather)
    steps = _steps(project, weather, prices)

    def farm_mw(factor: float) -> Floats:
        return np.maximum(farm_power_kw(project, weather, factor, extra_turbines), 0) / 1000

    levels = _levels(_top_level(project), float(np.nanmax(farm_mw(1))), limits, storage)
    yaw_loss, values = np.zeros(len(factors)), np.zeros((len(factors), len(levels), 2, 3))
    for row, factor in enumerate(factors.tolist()):
        series = [farm_mw(factor)]
        if facing < 1:  # The minimum keeps a storm's cut-out on the free speed.
            series.append(np.minimum(farm_mw(factor * facing), series[0]))
        totals = [np.nansum(power_mw * steps.weight) for power_mw in series]
        if totals[0] > 0:
            yaw_loss[row] = 1 - totals[-1] / totals[0]
            values[row] = [
                [_settle(level * power_mw, steps, limits, storage) for power_mw in series]
                for level in levels
            ]
            values[row] /= totals[0]
    notes = (*_series_notes(project, weather), *price_notes)
    return ConnectionTable(factors, levels, yaw_loss, values, notes)


def _settle(power_mw: Floats, steps: _Steps, limits: Connection, storage: Storage) -> Floats:
    """SPILLED, RESERVE and MARKET_VALUE. Steps without a price fare as those with one."""
    flows = dispatch(power_mw, steps.is_open, steps.hours, limits, storage)
    exported_mw = flows.direct + flows.released
    exported, priced = _total(exported_mw, steps.weight), _total(exported_mw, steps.priced_weight)
    lost = _total(flows.spilled + flows.charged - flows.released, steps.weight)
    if steps.stops_unseen:
        never = dispatch(power_mw, np.ones(len(power_mw)), steps.hours, limits, storage)
        if unstopped := _total(never.direct + never.released, steps.priced_weight):
            stopped = (exported - priced) * (1 - priced / unstopped)
            exported, lost = exported - stopped, lost + stopped
    earned = exported * _total(exported_mw, steps.weighted_price) / priced if priced else 0.0
    return np.array([lost, _total(flows.reserve, steps.weight), earned])


def _total(power_mw: Floats, weight: Floats) -> float:
    return float(np.einsum("i,i", power_mw, weight))  # `dot` would wake BLAS's threads.


def _prices(project: Project, weather: Weather) -> tuple[Floats, list[str]]:
    """At each step of the weather, and what a reader should know of them."""
    market, notes = project.finance.market, []
    if market is None:
        return np.zeros(len(weather.times)), []
    from windworth.readers.prices import read_prices

    series = read_prices(project.attachment(market.file), market.read, project.currency)
    matched = match_prices(series, weather)
    if not matched.concurrent:
        notes.append(
            "The prices and the wind are not of the same hours, so they are matched by season "
            "and hour of day. Low prices in windy hours are missed: the capture price is "
            "likely too high."
        )
    if series.currency not in (None, project.currency):
        notes.append(
            f"The prices are in {series.currency} and the project in {project.currency}. "
            "Put the exchange rate in the market price factor."
        )
    return matched.price_per_mwh, notes


def _steps(project: Project, weather: Weather, prices: Floats) -> _Steps:
    weight, priced = step_weights(project, weather), np.isfinite(prices)
    stops: Bools = (prices < 0) & bool(project.get("finance.market.stop_at_negative_prices"))
    return _Steps(
        hours=weather.step_hours,
        weight=weight,
        priced_weight=weight * priced,
        weighted_price=weight * np.nan_to_num(prices),
        is_open=np.where(stops, 0.0, 1.0),
        stops_unseen=bool(stops.any() and np.isfinite(weather.hub_speed_ms[~priced]).any()),
    )


def _factors(project: Project) -> Floats:
    return factor_nodes(project, step=0.08, most=9)


def _typical_facing(project: Project) -> float:
    """The share of the wind that is used at the root mean square of the uncorrected errors.

    The angle is rounded up, so that most edits of the yaw error find the same table.
    """
    if project.yaw is None:
        return 1.0
    errors_deg = own_errors(Draws(project, np.arange(32)), turbine_count(project))
    typical_deg = _YAW_STEP_DEG * math.ceil(np.sqrt(np.mean(errors_deg**2)) / _YAW_STEP_DEG)
    return float(facing_share(typical_deg, project.yaw.power_exponent))


def _top_level(project: Project) -> float:
    """An uncertain yield study can lift the level above 1."""
    stated = project.farm.gross_energy_mwh
    return float(extremes(project)["farm.gross_energy_mwh"][1] / stated) if stated else 1.0


def _levels(top: float, peak_mw: float, limits: Connection, storage: Storage) -> Floats:
    """Many hours are at peak power, so the spill has corners where that meets a limit."""
    levels = _LEVELS if top <= 1 else np.concatenate([_LEVELS, np.linspace(1, top, 9)[1:]])
    full_mw = limits.cap_mw + limits.reserve_mw
    corners_mw = np.append(full_mw * _PAST_THE_CAP, full_mw + storage.power_mw)
    corners = corners_mw[corners_mw < peak_mw * levels[-1]] / peak_mw
    return np.unique(np.append(levels, corners).round(12))


def _limits(project: Project, weather: Weather) -> Connection:
    grid = project.grid
    if grid is None:
        return Connection()
    rated_mw = turbine_count(project) * project_curve(project).rated_kw / 1000
    rise_mw = (grid.ramp_limit_per_minute or np.inf) * rated_mw * 60 * weather.step_hours
    return Connection(grid.export_cap_mw or np.inf, grid.reserve_mw, rise_mw)


def _series_notes(project: Project, weather: Weather) -> list[str]:
    notes = []
    if weather.synthetic:
        notes.append(
            "Grid limits and market prices act on synthetic hourly wind, because the project has "
            "no wind series."
        )
    minutes = 60 * weather.step_hours
    if (project.get("grid.ramp_limit_per_minute") or 0) * minutes >= 1:
        notes.append(
            f"The ramp limit cannot bind on a record with {minutes:g}-minute steps. "
            "Upload a finer record to see what it costs."
        )
    return notes
