"""A project's `site` section as the wind at the hub: its climate and its weather."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from windworth.basics import Floats
from windworth.errors import InputError
from windworth.farm.site_record import screened_file, screened_record
from windworth.farm.site_record import wind_height_m as wind_height_m
from windworth.farm.site_record import wind_record as wind_record
from windworth.project.caching import cached_on
from windworth.project.sensors import NO_CORRECTIONS
from windworth.project.site import Sector
from windworth.project.stages import AnySite, SiteInput
from windworth.readers.records import Understanding, WindClimate, WindSeries
from windworth.wind import stability, timegrid
from windworth.wind.air import standard_density_kg_m3
from windworth.wind.climate import constant_climate, series_climate, table_climate, weibull_climate
from windworth.wind.long_term import LongTermFit, fit_long_term
from windworth.wind.shear import SpeedMap, fit_shear, justus, power_law
from windworth.wind.synthetic import synthetic_waves, synthetic_wind
from windworth.wind.types import Climate, Weather
from windworth.wind.weibull import WeibullFit

if TYPE_CHECKING:
    from windworth.wind.screening import Screening

Source = WindSeries | WindClimate | WeibullFit | float


@dataclass(frozen=True, eq=False)
class SiteWind:
    """The wind as given, after its sensor checks, and the steps that take it to the hub."""

    source: Source
    height_m: float
    weights: Floats  # of each reading of a series: its time, times its month's weight
    month_weights: Floats | None  # by calendar month, where the record covers them unevenly
    to_hub: SpeedMap = field(default_factory=SpeedMap)  # long term, shear, `site.wind_scale`
    shear_exponent: float | None = None  # as given, fitted or implied; None without a height to go
    own_shear: Floats | None = None  # by stability: each reading's lift over the mean lift
    long_term: LongTermFit | None = None
    long_term_factor: float = 1.0
    reference_refusal: str | None = None  # why the project's reference is not used

    def hub_speeds_ms(self, record: WindSeries) -> Floats:
        """Each of the record's readings at the hub."""
        hub_ms = self.to_hub(record.speed_ms)
        return hub_ms if self.own_shear is None else hub_ms * self.own_shear


def air_density(given: AnySite) -> float | None:
    """The density to which the power curve is corrected, in kg/m³; None leaves it as it is.

    It is as given, or else the standard atmosphere's at the hub of a site with an elevation.
    """
    site = given.site
    if site.air_density_kg_m3 is None and site.elevation_m is not None:
        return standard_density_kg_m3(site.elevation_m + given.get("turbine.hub_height_m"))
    return site.air_density_kg_m3


@cached_on(SiteInput, megabytes=1024, entries=8)
def site_wind(given: SiteInput) -> SiteWind:
    """The project's wind as given, with its long-term correction and its shear."""
    source, weights, by_month = _source(given), np.ones(0), None
    if isinstance(source, WindSeries):
        by_month = timegrid.month_weights(source)
        weights = timegrid.reading_weights(source, by_month)
    wind = _with_shear(given, SiteWind(source, wind_height_m(given), weights, by_month))
    wind = _with_long_term(given, wind)
    return replace(wind, to_hub=wind.to_hub.scaled(wind.long_term_factor, given.site.wind_scale))


def given_climate(wind: SiteWind) -> Climate:
    """The climate at the height of the given wind, before any correction."""
    return _climate(replace(wind, to_hub=SpeedMap(), own_shear=None))


@cached_on(SiteInput, megabytes=1024, entries=16)
def hub_climate(given: SiteInput) -> Climate:
    """The long-term wind at the hub, with every correction applied."""
    return _climate(site_wind(given))


def _climate(wind: SiteWind) -> Climate:
    source = wind.source
    if isinstance(source, WindSeries):
        return series_climate(wind.hub_speeds_ms(source), source.direction_deg, wind.weights)
    if isinstance(source, WindClimate):
        return table_climate(source, wind.to_hub)
    if isinstance(source, WeibullFit):
        return weibull_climate(source, wind.to_hub)
    return constant_climate(float(wind.to_hub(np.array(source))))


@cached_on(SiteInput, megabytes=1024, entries=6)
def site_weather(given: SiteInput, hourly: bool = False) -> Weather:
    """The record on an even grid or, where the wind is no series, a synthetic hourly one.

    A record without waves gets synthetic ones if `site.synthetic_weather.wave_mean_m` is set.
    """
    wind, settings = site_wind(given), given.site.synthetic_weather
    if isinstance(wind.source, WindSeries):
        weather = _measured_weather(wind.source, wind, hourly)
    else:
        hub_ms, direction_deg = synthetic_wind(hub_climate(given), settings)
        times = timegrid.nominal_times(len(hub_ms), 60)
        speed_ms = wind.to_hub.undo(hub_ms)
        weather = Weather(times, 1.0, speed_ms, hub_ms, True, direction_deg=direction_deg)
    if weather.wave_m is not None or settings.wave_mean_m is None:
        return weather
    wave_m = synthetic_waves(weather.speed_ms, weather.step_hours, settings.wave_mean_m, settings)
    return replace(weather, wave_m=wave_m, synthetic_waves=True)


def step_weights(given: AnySite, weather: Weather) -> Floats:
    """For each step of `site_weather`, the weight that its month has in the climate."""
    by_month = site_wind(given).month_weights
    if by_month is None:
        return np.ones(len(weather.times))
    return by_month[timegrid.month_of(weather.times)]


def _source(given: AnySite) -> Source:
    wind = given.site.wind
    if wind.weibull:
        return WeibullFit(wind.weibull.shape, wind.weibull.scale_ms)
    if wind.sectors:
        return _sector_table(wind.sectors)
    if screening := screened_record(given):
        return screening.record
    return wind_record(given) or wind.constant_ms or 0.0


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


def _with_shear(given: SiteInput, wind: SiteWind) -> SiteWind:
    site, source, height_m, hub_m = given.site, wind.source, wind.height_m, given.hub_height_m
    if hub_m == height_m:
        return wind
    if site.shear_model == "justus":
        return replace(wind, to_hub=justus(height_m, hub_m))
    exponent, own_shear = site.shear_exponent, None
    if site.shear_model == "fitted":
        exponent = _fitted_exponent(source)
    elif site.shear_model == "stability":
        exponent, own_shear = _shear_by_stability(wind, hub_m)
    if exponent is None:
        raise InputError(
            f"The wind holds at {height_m:g} m but the hub is at {hub_m:g} m. "
            "Set site.shear_exponent: about 0.1 at sea and 0.2 over farmland."
        )
    to_hub = power_law(height_m, hub_m, exponent)
    return replace(wind, to_hub=to_hub, shear_exponent=exponent, own_shear=own_shear)


def _fitted_exponent(source: Source) -> float:
    fit = fit_shear(source.speeds_by_height_ms) if isinstance(source, WindSeries) else None
    if fit is None:
        raise InputError(
            "site.shear_model is fitted, which needs a wind series with speeds at two or more "
            "heights. Choose constant and give site.shear_exponent, or choose justus."
        )
    return fit.exponent


def record_stability(wind: SiteWind) -> Floats | None:
    """Each reading's z / L; None unless at least half have both an air and a sea temperature."""
    record = wind.source
    if not isinstance(record, WindSeries):
        return None
    if record.temperature_c is None or record.sea_temperature_c is None:
        return None
    z_over_l = stability.stability(
        record.speed_ms, record.temperature_c, record.sea_temperature_c, wind.height_m
    )
    return (
        z_over_l if 2 * np.isfinite(z_over_l).sum() >= np.isfinite(record.speed_ms).sum() else None
    )


def _shear_by_stability(wind: SiteWind, hub_m: float) -> tuple[float, Floats]:
    """The exponent that gives the same mean at the hub, and each reading's lift over that one's."""
    z_over_l = record_stability(wind)
    if z_over_l is None or not isinstance(wind.source, WindSeries):
        raise InputError(
            "site.shear_model is stability, which needs a wind series with both the air's and the "
            "sea's temperature for at least half of its speeds, as a buoy's. Choose constant and "
            "give site.shear_exponent."
        )
    ratio = stability.speed_ratio(z_over_l, wind.height_m, hub_m)
    mean_ratio = np.average(
        ratio, weights=(np.nan_to_num(wind.source.speed_ms) + 1e-12) * wind.weights
    )
    return math.log(mean_ratio) / math.log(hub_m / wind.height_m), ratio / mean_ratio


def reference_record(given: AnySite) -> "Screening | None":
    """The long-term reference, screened like the record; None without one."""
    stated = given.site.long_term
    if stated is None:
        return None
    file = given.attachment(stated.file)
    reference = screened_file(file, stated.read, wind_height_m(given), NO_CORRECTIONS)
    if reference is None:
        raise InputError(f"site.long_term: {stated.file} is a wind climate. Use a time series.")
    return reference


def _with_long_term(given: SiteInput, wind: SiteWind) -> SiteWind:
    """With the factor that gives the record its predicted long-term mean, if the two overlap."""
    record, reference = wind.source, reference_record(given)
    if reference is None:
        return wind
    if not isinstance(record, WindSeries):
        raise InputError(
            "site.long_term corrects a wind series, but site.wind is not one. Remove it."
        )
    try:
        fit = fit_long_term(record, reference.record)
    except InputError as refusal:
        return replace(wind, reference_refusal=str(refusal))
    valid = np.isfinite(record.speed_ms)
    mean_ms = float(np.average(record.speed_ms[valid], weights=wind.weights[valid]))
    return replace(wind, long_term=fit, long_term_factor=fit.mean_ms / mean_ms)


def measured(values: Floats | None) -> Floats | None:
    """The readings of a sensor, or None if it has none that is valid."""
    return values if values is not None and np.isfinite(values).any() else None


def _measured_weather(record: WindSeries, wind: SiteWind, hourly: bool) -> Weather:
    grid = timegrid.hourly_grid(record) if hourly else timegrid.own_grid(record)

    def placed(values: Floats | None, combine: Callable[[Floats], Floats]) -> Floats | None:
        values = measured(values)
        return None if values is None else combine(values)

    speed_ms = grid.mean(record.speed_ms)
    hub_ms = (
        wind.to_hub(speed_ms) if wind.own_shear is None else grid.mean(wind.hub_speeds_ms(record))
    )
    return Weather(
        times=grid.times,
        step_hours=grid.step_hours,
        speed_ms=speed_ms,
        hub_speed_ms=hub_ms,
        synthetic=False,
        utc_offset_hours=record.utc_offset_hours,
        direction_deg=placed(record.direction_deg, grid.mean_direction),
        gust_ms=placed(record.gust_ms, grid.highest),
        wave_m=placed(record.wave_m, grid.mean),
        temperature_c=placed(record.temperature_c, grid.mean),
        rain_mm_h=placed(record.rain_mm_h, grid.mean),
    )
