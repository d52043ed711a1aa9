"""Grid limits, a battery and market prices, worked out on a time series once for all paths.

The series is the farm's output with wakes, scaled to a level: the share that is left after stops
and losses. A path then looks up each year by its wind factor and its level.
"""

from dataclasses import dataclass
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from windworth.basics import Floats
from windworth.finance.grid import Connection, Storage, dispatch
from windworth.project import Project
from windworth.simulation.draws import extremes
from windworth.simulation.energy import farm_power_kw
from windworth.simulation.farm import turbine_count
from windworth.simulation.market import match_prices
from windworth.simulation.site import site_weather
from windworth.simulation.turbine import project_curve
from windworth.simulation.wind_factor import factor_nodes, locate
from windworth.wind.types import Weather

SPILLED, RESERVE, MARKET_VALUE = range(3)
_LEVELS = np.concatenate([[0, 0.2, 0.4, 0.5, 0.6, 0.65], np.linspace(0.7, 1, 16)])


@dataclass(frozen=True, eq=False)
class ConnectionTable:
    """Per MWh at level 1: MWh spilled or lost in the battery, MWh held back, and money earned."""

    factors: Floats
    levels: Floats
    values: Floats  # factor x level x (SPILLED, RESERVE, MARKET_VALUE)
    notes: tuple[str, ...]

    def at(self, wind_factor: Floats, level: Floats) -> Floats:
        row, up = locate(self.factors, wind_factor)
        column, right = locate(self.levels, level)
        above = np.minimum(row + 1, len(self.factors) - 1)
        low, high = (
            self.values[r, column]
            + right[..., None] * (self.values[r, column + 1] - self.values[r, column])
            for r in (row, above)
        )
        return low + up[..., None] * (high - low)


def _key(project: Project, extra_turbines: int, storage: Storage) -> tuple[object, ...]:
    market = (
        "finance.market.file",
        "finance.market.read",
        "finance.market.stop_at_negative_prices",
    )
    digest = project.digest("site", "turbine", "farm", "grid", "currency", *market)
    return digest, _factors(project).tobytes(), _levels(project).tobytes(), extra_turbines, storage


@cached(LRUCache(32), key=_key, lock=Lock())
def connection_table(project: Project, extra_turbines: int, storage: Storage) -> ConnectionTable:
    weather, market = site_weather(project), project.finance.market
    limits = _limits(project, weather)
    notes = _series_notes(project, weather)
    prices = np.zeros(len(weather.times))
    if market:
        from windworth.readers.prices import read_prices

        series = read_prices(project.attachment(market.file), market.read, project.currency)
        matched = match_prices(series, weather)
        prices = matched.price_per_mwh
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
    priced = np.isfinite(prices)
    prices = np.nan_to_num(prices)
    is_open = np.where((prices < 0) & bool(market and market.stop_at_negative_prices), 0.0, 1.0)
    factors, levels = _factors(project), _levels(project)
    values = np.zeros((len(factors), len(levels), 3))
    for row, factor in enumerate(factors):
        power_mw = farm_power_kw(project, weather, float(factor), extra_turbines) / 1000
        power_mw = np.where(priced, np.maximum(power_mw, 0), np.nan)
        total = np.nansum(power_mw)
        for column, level in enumerate(levels if total > 0 else ()):
            flows = dispatch(level * power_mw, is_open, weather.step_hours, limits, storage)
            lost = flows.spilled.sum() + flows.charged.sum() - flows.released.sum()
            earned = ((flows.direct + flows.released) * prices).sum() if market else 0.0
            values[row, column] = lost / total, flows.reserve.sum() / total, earned / total
    return ConnectionTable(factors, levels, values, tuple(notes))


def _factors(project: Project) -> Floats:
    return factor_nodes(project, step=0.08, most=9)


def _levels(project: Project) -> Floats:
    """An uncertain yield study can lift the level above 1."""
    stated = project.farm.gross_energy_mwh
    top = extremes(project)["farm.gross_energy_mwh"][1] / stated if stated else 1.0
    return _LEVELS if top <= 1 else np.concatenate([_LEVELS, np.linspace(1, top, 9)[1:]])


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
