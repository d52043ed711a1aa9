"""A project's `site` section as the wind at the hub: its climate, its weather and its caveats."""

import calendar
from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Lock

import numpy as np
from cachetools import LRUCache, cached

from windworth.basics import Floats
from windworth.errors import InputError
from windworth.formatting import percent
from windworth.project import Project
from windworth.project.site import Sector
from windworth.readers.records import Understanding, WindClimate, WindSeries
from windworth.readers.wind import read_wind
from windworth.wind import timegrid
from windworth.wind.climate import constant_climate, series_climate, table_climate, weibull_climate
from windworth.wind.long_term import LongTermFit, fit_long_term
from windworth.wind.shear import SpeedMap, fit_shear, justus, power_law
from windworth.wind.synthetic import synthetic_waves, synthetic_wind
from windworth.wind.types import Climate, Weather
from windworth.wind.weibull import WeibullFit

_WEAK_FIT = 0.6
_LOW_COVERAGE = 0.9


@dataclass(frozen=True, eq=False)
class SiteWind:
    """The wind as given, and the steps that take it to the hub."""

    source: WindSeries | WindClimate | WeibullFit | float
    height_m: float
    shear: SpeedMap
    to_hub: SpeedMap  # long-term correction, then shear, then `site.wind_scale`
    month_weights: Floats | None = None
    long_term: LongTermFit | None = None
    long_term_factor: float = 1.0


def site_key(project: Project) -> str:
    """Changes whenever the wind at the hub may."""
    return project.digest("site", "turbine.hub_height_m")


def wind_record(project: Project) -> WindSeries | WindClimate | None:
    """The project's wind file as read: at the height given, or else at the one nearest the hub."""
    if project.site.wind.file is None:
        return None
    return _read_at(project, project.site.wind.height_m or project.turbine.hub_height_m)


def wind_height_m(project: Project) -> float:
    """The height at which the given wind holds.

    `site.wind.height_m` overrules the file, except that in a file with several heights it picks
    the nearest, which then holds.
    """
    wind, record = project.site.wind, wind_record(project)
    stated_m = record.height_m if record else None
    if wind.height_m and not (stated_m and _offers_heights(project)):
        return wind.height_m
    if not stated_m:
        raise InputError(
            f"{wind.file} does not state the height at which the wind was measured. "
            "Give it in metres as site.wind.height_m."
        )
    return stated_m


def _read_at(project: Project, height_m: float) -> WindSeries | WindClimate:
    wind = project.site.wind
    return read_wind(project.attachment(str(wind.file)), wind.read, height_m)


def _offers_heights(project: Project) -> bool:
    record = wind_record(project)
    if isinstance(record, WindSeries):
        return len(record.speeds_by_height_ms) > 1 and project.site.wind.read.column is None
    return _read_at(project, 1).height_m != _read_at(project, 500).height_m


def air_density(project: Project) -> float | None:
    """The density to which the power curve is corrected, in kg/m³; None leaves it as it is."""
    return project.site.air_density_kg_m3


@cached(LRUCache(8), key=site_key, lock=Lock())
def site_wind(project: Project) -> SiteWind:
    source, height_m = _source(project), wind_height_m(project)
    shear = _shear(project, source, height_m)
    weights = timegrid.month_weights(source) if isinstance(source, WindSeries) else None
    long_term, factor = _long_term(project, source, weights)
    to_hub = shear.scaled(before=factor, after=project.site.wind_scale)
    return SiteWind(source, height_m, shear, to_hub, weights, long_term, factor)


def climate_of(wind: SiteWind, speed_map: SpeedMap) -> Climate:
    """The given wind with every speed mapped."""
    source = wind.source
    if isinstance(source, WindSeries):
        weight = np.ones(len(source.speed_ms)) if wind.month_weights is None else wind.month_weights
        return series_climate(speed_map(source.speed_ms), source.direction_deg, weight)
    if isinstance(source, WindClimate):
        return table_climate(source, speed_map)
    if isinstance(source, WeibullFit):
        return weibull_climate(source, speed_map)
    return constant_climate(float(speed_map(np.array(source))))


@cached(LRUCache(16), key=site_key, lock=Lock())
def hub_climate(project: Project) -> Climate:
    """The long-term wind at the hub, with every correction applied."""
    wind = site_wind(project)
    return climate_of(wind, wind.to_hub)


@cached(LRUCache(6), key=lambda project, hourly=False: (site_key(project), hourly), lock=Lock())
def site_weather(project: Project, hourly: bool = False) -> Weather:
    """The record on an even grid or, where the wind is no series, a synthetic hourly one.

    A record without waves gets synthetic ones if `site.synthetic_weather.wave_mean_m` is set.
    """
    wind, settings = site_wind(project), project.site.synthetic_weather
    if isinstance(wind.source, WindSeries):
        weather = _measured_weather(wind.source, wind.to_hub, hourly)
    else:
        hub_ms, direction_deg = synthetic_wind(hub_climate(project), settings)
        times = timegrid.nominal_times(len(hub_ms), 60)
        speed_ms = wind.to_hub.undo(hub_ms)
        weather = Weather(times, 1.0, speed_ms, hub_ms, True, direction_deg=direction_deg)
    if weather.wave_m is not None or settings.wave_mean_m is None:
        return weather
    wave_m = synthetic_waves(weather.speed_ms, weather.step_hours, settings.wave_mean_m, settings)
    return replace(weather, wave_m=wave_m, synthetic_waves=True)


def step_weights(project: Project, weather: Weather) -> Floats:
    """For each step of `site_weather`, the weight that its month has in the climate."""
    wind = site_wind(project)
    if wind.month_weights is None or not isinstance(wind.source, WindSeries):
        return np.ones(len(weather.times))
    by_month = np.ones(12)
    by_month[timegrid.month_of(timegrid.stamps(wind.source))] = wind.month_weights
    return by_month[timegrid.month_of(weather.times)]


@cached(LRUCache(16), key=site_key, lock=Lock())
def site_notes(project: Project) -> tuple[str, ...]:
    """What a reader should know about this wind before trusting the energy."""
    wind, site = site_wind(project), project.site
    notes = []
    if site.wind.height_m not in (None, wind.height_m):
        notes.append(
            f"The wind file has no speeds at {site.wind.height_m:g} m, so those at "
            f"{wind.height_m:g} m are used."
        )
    stated_m = getattr(wind.source, "height_m", None)
    if stated_m not in (None, wind.height_m):
        notes.append(
            f"The wind file states a height of {stated_m:g} m, but site.wind.height_m says "
            f"{wind.height_m:g} m, and that is used."
        )
    total = sum(sector.frequency for sector in site.wind.sectors or ())
    if site.wind.sectors and abs(total - 1) > 0.01:
        notes.append(f"The sectors' frequencies add up to {percent(total)}, and are rescaled.")
    if isinstance(wind.source, WindSeries):
        notes += _record_notes(wind.source, wind)
        if site.synthetic_weather.wave_mean_m and _measured(wind.source.wave_m) is None:
            notes.append("The wind record has no waves, so any that are needed are synthetic.")
    if wind.long_term and wind.long_term.r_squared < _WEAK_FIT:
        notes.append(
            f"The long-term reference explains only {percent(wind.long_term.r_squared, 0)} of the "
            "record's variance, so the correction is uncertain."
        )
    return tuple(notes)


def _source(project: Project) -> WindSeries | WindClimate | WeibullFit | float:
    wind = project.site.wind
    if wind.weibull:
        return WeibullFit(wind.weibull.shape, wind.weibull.scale_ms)
    if wind.sectors:
        return _sector_table(wind.sectors)
    return wind_record(project) or wind.constant_ms or 0.0


def _sector_table(sectors: tuple[Sector, ...]) -> WindClimate:
    rows = [(s.direction_deg % 360, s.frequency, s.scale_ms, s.shape) for s in sectors]
    direction_deg, frequency, scale_ms, shape = np.array(sorted(rows)).T
    if frequency.sum() == 0:
        raise InputError("site.wind.sectors: every frequency is 0. Give at least one a share.")
    if len(twice := direction_deg[1:][np.diff(direction_deg) == 0]):
        raise InputError(f"site.wind.sectors has two sectors at {twice[0]:g}°. Remove one.")
    understood = Understanding("Sector table")
    return WindClimate(
        understood, None, direction_deg, frequency / frequency.sum(), scale_ms, shape
    )


def _shear(project: Project, source: object, height_m: float) -> SpeedMap:
    site, hub_m = project.site, project.turbine.hub_height_m
    if hub_m == height_m:
        return SpeedMap()
    if site.shear_model == "justus":
        return justus(height_m, hub_m)
    if site.shear_model == "fitted":
        fit = fit_shear(source.speeds_by_height_ms) if isinstance(source, WindSeries) else None
        if fit is None:
            raise InputError(
                "site.shear_model is fitted, which needs a wind series with speeds at two or more "
                "heights. Choose constant and give site.shear_exponent, or choose justus."
            )
        return power_law(height_m, hub_m, fit.exponent)
    if site.shear_exponent is None:
        raise InputError(
            f"The wind holds at {height_m:g} m but the hub is at {hub_m:g} m. "
            "Set site.shear_exponent: about 0.1 at sea and 0.2 over farmland."
        )
    return power_law(height_m, hub_m, site.shear_exponent)


def _long_term(
    project: Project, source: object, weights: Floats | None
) -> tuple[LongTermFit | None, float]:
    """The fit, and the factor that gives the record its predicted long-term mean."""
    given = project.site.long_term
    if given is None:
        return None, 1.0
    if not isinstance(source, WindSeries):
        raise InputError(
            "site.long_term corrects a wind series, but site.wind is not one. Remove it."
        )
    reference = read_wind(project.attachment(given.file), given.read, wind_height_m(project))
    if not isinstance(reference, WindSeries):
        raise InputError(f"site.long_term: {given.file} is a wind climate. Use a time series.")
    fit, valid = fit_long_term(source, reference), np.isfinite(source.speed_ms)
    mean_ms = np.average(
        source.speed_ms[valid], weights=None if weights is None else weights[valid]
    )
    return fit, fit.mean_ms / float(mean_ms)


def _measured(values: Floats | None) -> Floats | None:
    return values if values is not None and np.isfinite(values).any() else None


def _measured_weather(record: WindSeries, to_hub: SpeedMap, hourly: bool) -> Weather:
    grid = timegrid.hourly_grid(record) if hourly else timegrid.own_grid(record)

    def placed(values: Floats | None, combine: Callable[[Floats], Floats]) -> Floats | None:
        values = _measured(values)
        return None if values is None else combine(values)

    speed_ms = grid.mean(record.speed_ms)
    return Weather(
        times=grid.times,
        step_hours=grid.step_hours,
        speed_ms=speed_ms,
        hub_speed_ms=to_hub(speed_ms),
        synthetic=False,
        utc_offset_hours=record.utc_offset_hours,
        direction_deg=placed(record.direction_deg, grid.mean_direction),
        gust_ms=placed(record.gust_ms, grid.highest),
        wave_m=placed(record.wave_m, grid.mean),
        temperature_c=placed(record.temperature_c, grid.mean),
    )


def _record_notes(record: WindSeries, wind: SiteWind) -> list[str]:
    if record.step_minutes is None:
        return ["The wind record has no time step, so it is taken to stand for a whole year."]
    notes = []
    missing = timegrid.missing_months(record)
    days = timegrid.days_by_month(record).sum()
    if len(missing):
        names = ", ".join(calendar.month_abbr[month + 1] for month in missing)
        lacks = (
            f"little or nothing from {names}" if len(missing) < 9 else "most of the year missing"
        )
        cure = (
            "The long-term reference corrects its mean, but not its spread or rose."
            if wind.long_term
            else "The seasons may bias the energy: add a long-term reference."
        )
        length = f"{days:,.0f} days" if days >= 2 else "under two days"
        notes.append(f"The wind record covers part of a year ({length}, with {lacks}). {cure}")
    elif wind.month_weights is not None:
        notes.append(
            "The wind record covers the months unevenly, so each is weighted to its share of "
            "the year."
        )
    if (coverage := timegrid.coverage(record)) < _LOW_COVERAGE:
        notes.append(f"Only {percent(coverage, 0)} of the wind record's period has a valid speed.")
    if record.step_minutes > 180:
        notes.append(
            f"The wind record has one speed every {record.step_minutes / 60:g} hours. If these are "
            "averages, they hide the swings of the wind and misstate the energy."
        )
    return notes
