"""What a reader should know about a site's wind before trusting the energy."""

import math
from collections.abc import Iterator
from dataclasses import replace

from windworth.checks import Check, note, warning
from windworth.farm.site import (
    SiteWind,
    air_density,
    hub_climate,
    measured,
    reference_record,
    site_wind,
)
from windworth.farm.site_record import screened_record, wind_record
from windworth.formatting import percent
from windworth.project.caching import cached_on
from windworth.project.site import Site
from windworth.project.stages import SiteInput
from windworth.readers.records import WindSeries
from windworth.turbines.curve import STANDARD_DENSITY_KG_M3
from windworth.wind import stability
from windworth.wind.air import record_air
from windworth.wind.climate import mean_speed_ms
from windworth.wind.long_term import LONG_TERM_YEARS
from windworth.wind.shear import fit_shear

_WEAK_FIT, _NO_FIT = 0.6, 0.3
_USUAL_MEAN_MS, _USUAL_SHAPE, _USUAL_EXPONENT = (3.5, 13.0), (1.2, 4.5), (-0.02, 0.45)
_FILE, _HEIGHT, _REFERENCE = "site.wind.file", "site.wind.height_m", "site.long_term"
_SHEAR, _DENSITY = ("site.shear_exponent", "site.shear_model"), "site.air_density_kg_m3"


@cached_on(SiteInput)
def site_checks(given: SiteInput) -> tuple[Check, ...]:
    """The checks on the wind: its file, sensors, height, shear, air and long-term correction."""
    wind, record = site_wind(given), wind_record(given)
    found = list(record.understood.checks_on(_FILE, "site.wind.read")) if record else []
    if screening := screened_record(given):
        from windworth.wind.record_checks import record_checks

        corrected = wind.long_term is not None and wind.long_term.r_squared >= _NO_FIT
        found += record_checks(screening, corrected=corrected)
        found += _air_checks(given, screening.record)
        if given.site.synthetic_weather.wave_mean_m and measured(screening.record.wave_m) is None:
            message = "The wind record has no waves, so any that are needed are synthetic."
            found.append(note("wind", message, "site.synthetic_weather.wave_mean_m"))
    return (
        *found,
        *_input_checks(given.site, wind),
        *_reference_checks(given, wind),
        *_shear_checks(given, wind),
        *_plausibility_checks(given),
    )


def _input_checks(site: Site, wind: SiteWind) -> Iterator[Check]:
    if not site.wind.at_hub and site.wind.height_m not in (None, wind.height_m):
        message = (
            f"The wind file has no speeds at {site.wind.height_m:g} m, so those at "
            f"{wind.height_m:g} m are used."
        )
        yield note("wind", message, _HEIGHT)
    if (stated_m := getattr(wind.source, "height_m", None)) not in (None, wind.height_m):
        message = (
            f"The wind file states a height of {stated_m:g} m, but the project says "
            f"{wind.height_m:g} m, and that is used."
        )
        yield warning("wind", message, _HEIGHT)
    total = sum(sector.frequency for sector in site.wind.sectors or ())
    if site.wind.sectors and abs(total - 1) > 0.01:
        message = f"The sectors' frequencies add up to {percent(total)}, and are rescaled."
        yield warning("wind", message, "site.wind.sectors")


def _reference_checks(given: SiteInput, wind: SiteWind) -> Iterator[Check]:
    reference, fit = reference_record(given), wind.long_term
    if reference is None or fit is None:
        if wind.reference_refusal:
            message = f"The long-term reference is not used. {wind.reference_refusal}"
            yield warning("wind", message, _REFERENCE)
        return
    read = reference.record.understood.checks_on(_REFERENCE)
    for check in (*read, *reference.health.checks("wind", _REFERENCE, used=reference.used[:1])):
        yield replace(check, message=f"In the long-term reference: {check.message}")
    if fit.r_squared < _WEAK_FIT:
        message = (
            f"The long-term reference explains only {percent(fit.r_squared, 0)} of the record's "
            "variance, so the correction is uncertain. Try a reference nearer to the site."
        )
        yield warning("wind", message, _REFERENCE)
    if fit.reference_years < LONG_TERM_YEARS / 2:
        message = (
            f"The long-term reference covers only {fit.reference_years:.1f} years, so it is itself "
            f"no long term. Use {LONG_TERM_YEARS} years or more."
        )
        yield warning("wind", message, _REFERENCE)


def _shear_checks(given: SiteInput, wind: SiteWind) -> Iterator[Check]:
    model, exponent, rise = (
        given.site.shear_model,
        wind.shear_exponent,
        given.hub_height_m / wind.height_m,
    )
    way = f"from {wind.height_m:g} m to the hub at {given.hub_height_m:g} m"
    far = abs(math.log(rise)) > math.log(2) + 1e-9
    fit = (
        fit_shear(wind.source.speeds_by_height_ms) if isinstance(wind.source, WindSeries) else None
    )
    if model == "stability" and exponent is not None:
        neutral = float(stability.speed_ratio(0.0, wind.height_m, given.hub_height_m))
        message = (
            f"The wind is taken {way} by its stability, which no measurement there confirms. That "
            f"multiplies the mean speed by {rise**exponent:.2f}, where neutral air gives "
            f"{neutral:.2f} and an exponent of 0.14 gives {rise**0.14:.2f}. Measure at hub height."
        )
        yield (warning if far else note)("wind", message, *_SHEAR)
    elif (
        model == "constant"
        and fit
        and exponent is not None
        and _differs(exponent, fit.exponent, rise)
    ):
        message = (
            f"The shear exponent is {exponent:g}, but the record's own heights give "
            f"{fit.exponent:.3f}, which would change the speed at the hub by "
            f"{percent(rise ** (fit.exponent - exponent) - 1)}. Use the fitted shear."
        )
        yield warning("wind", message, *_SHEAR)
    elif far:
        kind = "fitted" if model == "fitted" else "assumed"
        message = (
            f"The wind is taken {way} with {'a' if kind == 'fitted' else 'an'} {kind} shear. An "
            f"exponent 0.03 lower would change the speed there by {percent(rise**-0.03 - 1)}, and "
            "the energy by up to twice that. Use wind from nearer the hub's height."
        )
        yield (note if kind == "fitted" else warning)("wind", message, *_SHEAR)
    if exponent is not None and not _USUAL_EXPONENT[0] <= exponent <= _USUAL_EXPONENT[1]:
        message = (
            f"A shear exponent of {exponent:.2f} is implausible: sites have 0.05 to 0.4. Check it, "
            "and the heights and units of the speeds."
        )
        yield warning("wind", message, *_SHEAR)


def _differs(exponent: float, fitted: float, rise: float) -> bool:
    """By enough to move the speed at the hub by 1%."""
    return abs((exponent - fitted) * math.log(rise)) > 0.01


def _air_checks(given: SiteInput, record: WindSeries) -> Iterator[Check]:
    air, used = record_air(record, given.site.elevation_m), air_density(given)
    if air is None and used is None and record.sea_level_pressure_pa is not None:
        message = (
            "The record's pressure is reduced to sea level, so it does not give the site's air "
            "density. Air thins by 1% for each 100 m of height: give the site's elevation."
        )
        yield note("wind", message, "site.elevation_m")
    if air and abs(off := air.density_kg_m3 / (used or STANDARD_DENSITY_KG_M3) - 1) > 0.03:
        taken = f"at {used:.3f} kg/m³" if used else "in standard air"
        message = (
            f"The power curve is read {taken}, but the site has {air.density_kg_m3:.3f} kg/m³, "
            f"from {air.basis}. That would change the energy by about {percent(0.7 * off, 0)}. "
            "Set the air density."
        )
        yield warning("energy", message, _DENSITY)


def _plausibility_checks(given: SiteInput) -> Iterator[Check]:
    if given.site.wind.constant_ms is not None:
        message = "The wind never changes, which serves a check by hand but describes no site."
        yield note("wind", message, "site.wind.constant_ms")
        return
    climate = hub_climate(given)
    mean_ms = mean_speed_ms(climate)
    if not _USUAL_MEAN_MS[0] <= mean_ms <= _USUAL_MEAN_MS[1]:
        message = (
            f"A mean wind of {mean_ms:.1f} m/s at the hub is implausible for a wind farm, most of "
            "which have 5 to 11 m/s. Check the unit of the speeds, their height and the shear."
        )
        yield warning("wind", message, "site.wind")
    spread_ms = math.sqrt(climate.weight.sum(axis=0) @ (climate.speed_ms - mean_ms) ** 2)
    shape = (mean_ms / spread_ms) ** 1.086 if spread_ms > 1e-6 else None  # by Justus's moments
    if shape and not _USUAL_SHAPE[0] <= shape <= _USUAL_SHAPE[1]:
        message = (
            f"The speeds have a Weibull shape of {shape:.1f}, where real winds have 1.5 to 4. "
            "Check that they are a wind's own readings, and not means or faults."
        )
        yield warning("wind", message, "site.wind")
