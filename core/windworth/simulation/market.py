"""Market prices laid over the farm's weather."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats
from windworth.readers.records import PriceSeries
from windworth.wind.types import Weather

_DAY_S = 86_400
_YEAR_DAYS = 365.25


@dataclass(frozen=True, eq=False)
class MatchedPrices:
    price_per_mwh: Floats  # at each step of the weather; NaN where there is none
    concurrent: bool  # whether wind and price are those of the same hours


def match_prices(prices: PriceSeries, weather: Weather) -> MatchedPrices:
    """Use the hours that both records cover, or else the same season and hour of other years."""
    valid = np.isfinite(prices.price_per_mwh)
    stamps = prices.times[valid].astype("datetime64[s]").astype(np.int64)
    steps = weather.times.astype("datetime64[s]").astype(np.int64)
    if prices.utc_offset_hours is not None and weather.utc_offset_hours is not None:
        steps = steps + round(3600 * (prices.utc_offset_hours - weather.utc_offset_hours))
    gaps = np.diff(np.unique(stamps))
    period = int(np.median(gaps)) if len(gaps) else 3600
    span = stamps[-1] + period - stamps[0]
    step = round(weather.step_hours * 3600)
    inside = (steps >= stamps[0]) & (steps < stamps[0] + span) & np.isfinite(weather.hub_speed_ms)
    shared_s, wind_s = inside.sum() * step, np.isfinite(weather.hub_speed_ms).sum() * step
    concurrent = not weather.synthetic and shared_s >= 0.8 * min(span, wind_s, 365 * _DAY_S)
    if not concurrent:
        days = max(round(span / _DAY_S), 1)
        cycle_days = round((days + 5) // _YEAR_DAYS * _YEAR_DAYS) or days
        steps = stamps[0] + (steps - stamps[0]) % (cycle_days * _DAY_S)
    return MatchedPrices(
        _sample(stamps, prices.price_per_mwh[valid], period, steps, step), bool(concurrent)
    )


def _sample(stamps: Floats, prices: Floats, period: int, steps: Floats, step: int) -> Floats:
    """The mean of the prices whose periods fall in each step, or the one that holds during it."""
    first = np.searchsorted(stamps, steps, side="right") - 1
    held = (first >= 0) & (steps - stamps[first] < 1.1 * period)
    first = np.maximum(first, 0)
    count = np.maximum(np.searchsorted(stamps, stamps[first] + step) - first, 1)
    running = np.concatenate([[0.0], np.cumsum(prices)])
    means = np.where(count == 1, prices[first], (running[first + count] - running[first]) / count)
    return np.where(held, means, np.nan)
