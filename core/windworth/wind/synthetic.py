"""Synthetic hourly weather.

Each quantity follows a hidden first-order autoregressive series, whose ranks are given the
wanted distribution's quantiles. The distribution is therefore exact, and only the order is random.
"""

import math

import numpy as np

from windworth.basics import HOURS_PER_YEAR, Floats, Ints
from windworth.compiled import inner_kernel
from windworth.normal import ndtri
from windworth.project.site import SyntheticWeather
from windworth.wind.types import Climate

_SEED = 44009  # Weather is part of the site: it must not change with the Monte Carlo's seed.
_MIDWINTER_HOUR = 15 * 24
_STRONGEST_SEASON = 1.3  # Of the hidden series' deviation; at sqrt(2) the season is all there is.
_VEER_TURNS_PER_HOUR = 0.035
_WAVE_LOG_DEVIATION = 0.5  # Heights are lognormal; NDBC buoy 44009 had 0.48 in 2011.


def synthetic_wind(climate: Climate, settings: SyntheticWeather) -> tuple[Floats, Floats | None]:
    """Hourly speeds and directions from 1 January, distributed as the climate is."""
    hours = round(settings.years * HOURS_PER_YEAR)
    cumulative = climate.weight.sum(axis=0).cumsum()
    places = np.searchsorted(cumulative / cumulative[-1], _even_shares(hours))
    rising_ms = climate.speed_ms[places]
    amplitude, persistence = 0.0, settings.speed_persistence
    if rising_ms[0] < rising_ms[-1]:
        terms = _hermite_terms(rising_ms)
        swing_ms = settings.seasonal_swing * rising_ms.mean()
        amplitude = swing_ms / (terms[0] * rising_ms.std())
        amplitude = max(-_STRONGEST_SEASON, min(amplitude, _STRONGEST_SEASON))
        persistence = _hidden_correlation(terms, terms, persistence)
    # The season is itself persistent, and takes its share of the variance.
    seasonal = amplitude**2 / 2
    noise = _noise(hours, stream=0)
    passing = _autoregressive(noise, max(0, (persistence - seasonal) / (1 - seasonal)))
    season = np.cos(2 * np.pi * (np.arange(hours) - _MIDWINTER_HOUR) / HOURS_PER_YEAR)
    places = places[_ranks(amplitude * season + math.sqrt(1 - seasonal) * passing)]
    has_directions = climate.sector_width_deg < 360
    return climate.speed_ms[places], _directions(climate, places) if has_directions else None


def synthetic_waves(
    speed_ms: Floats, step_hours: float, mean_m: float, settings: SyntheticWeather
) -> Floats:
    """Wave heights raised partly by this wind, which may have gaps, and partly by swell."""
    scores = _normal_scores(len(speed_ms))
    rising_m = np.exp(_WAVE_LOG_DEVIATION * scores)
    terms = _hermite_terms(rising_m)
    persistence = _hidden_correlation(terms, terms, settings.wave_persistence) ** step_hours
    hidden = _autoregressive(_noise(len(speed_ms), stream=1), persistence)
    valid = np.flatnonzero(np.isfinite(speed_ms))
    filled_ms = np.interp(np.arange(len(speed_ms)), valid, speed_ms[valid])
    if len(valid) > 24 and filled_ms.std() > 1e-9:
        ranks, rising_ms = _ranks(filled_ms), np.empty_like(filled_ms)
        wind, rising_ms[ranks] = scores[ranks], filled_ms
        gusts = np.append(0, wind[1:] - np.corrcoef(wind[1:], wind[:-1])[0, 1] * wind[:-1])
        wind_sea = _autoregressive(gusts, persistence)
        wind_terms = _hermite_terms(rising_ms)
        wanted = _hidden_correlation(terms, wind_terms, settings.wave_wind_correlation)
        share = float(np.clip(wanted / np.corrcoef(wind_sea, wind)[0, 1], 0, 1))
        hidden = share * wind_sea + math.sqrt(1 - share**2) * hidden
    return mean_m / rising_m.mean() * rising_m[_ranks(hidden)]


def _directions(climate: Climate, places: Ints) -> Floats:
    """A slow random walk round the compass, bent to the rose that holds at each hour's speed."""
    walk = np.cumsum(_VEER_TURNS_PER_HOUR * _noise(len(places), stream=2)) % 1
    share = _even_shares(len(places))[_ranks(walk)]
    clockwise = np.argsort(climate.direction_deg % 360)
    direction_deg = np.empty(len(places))
    by_speed = np.argsort(places, kind="stable")
    for hours in np.split(by_speed, np.flatnonzero(np.diff(places[by_speed])) + 1):
        rose = climate.weight[clockwise, places[hours[0]]]
        ends, position = rose.cumsum(), share[hours] * rose.sum()
        sector = np.searchsorted(ends, position)
        offset = 0.5 - (ends[sector] - position) / rose[sector]
        centre_deg = climate.direction_deg[clockwise[sector]]
        direction_deg[hours] = centre_deg + offset * climate.sector_width_deg
    return direction_deg % 360


def _noise(count: int, stream: int) -> Floats:
    return np.random.default_rng([_SEED, stream]).standard_normal(count)


def _autoregressive(shocks: Floats, persistence: float) -> Floats:
    series = np.array(shocks, float)
    _accumulate(series, float(persistence))
    return (series - series.mean()) / (series.std() or 1.0)


@inner_kernel
def _accumulate(series: Floats, persistence: float) -> None:
    for at in range(1, series.size):
        series[at] += persistence * series[at - 1]


def _even_shares(count: int) -> Floats:
    return (np.arange(count) + 0.5) / count


def _normal_scores(count: int) -> Floats:
    return ndtri(_even_shares(count))


def _ranks(values: Floats) -> Ints:
    ranks = np.empty(len(values), dtype=np.int64)
    ranks[np.argsort(values, kind="stable")] = np.arange(len(values))
    return ranks


def _hermite_terms(rising: Floats) -> Floats:
    """The correlation of sorted values with the first Hermite polynomials of a normal variable."""
    z = _normal_scores(len(rising))
    basis = np.array([z, (z**2 - 1) / math.sqrt(2), z * (z**2 - 3) / math.sqrt(6)])
    terms = basis @ (rising - rising.mean())
    return terms / (np.linalg.norm(terms) or 1.0)


def _hidden_correlation(terms: Floats, other_terms: Floats, wanted: float) -> float:
    """The correlation of two normal variables that leaves `wanted` once they are reshaped."""
    hidden = np.linspace(0, 1, 2001)
    reshaped = np.polynomial.polynomial.polyval(hidden, np.append(0, terms * other_terms))
    return float(np.interp(wanted, reshaped, hidden))
