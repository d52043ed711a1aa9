"""An energy uncertainty budget suggested from a project's own record, heights and reference.

The formulas follow from the data, but their constants are assumptions, and a study of the site
should replace them.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from windworth.farm.energy import farm_energy
from windworth.farm.site import SiteWind, site_weather, site_wind
from windworth.farm.turbine import project_curve
from windworth.farm.turbine_climates import farm_speeds
from windworth.formatting import duration, percent
from windworth.project import Project, key_info
from windworth.project.energy_uncertainty import SPEED_TERMS
from windworth.project.keys import value_at
from windworth.readers.records import WindClimate, WindSeries
from windworth.wind import timegrid
from windworth.wind.long_term import LONG_TERM_YEARS, LongTermFit

ASSUMED_YEARLY_VARIATION = 0.06
_MEASURED, _MODELLED = 0.02, 0.08
_FITTED_SHEAR, _ASSUMED_SHEAR = 0.02, 0.05
_ACROSS_THE_SITE, _POWER_CURVE, _OTHER_LOSSES = 0.01, 0.025, 0.01
_OF_THE_WAKE_LOSS = 0.25
_YEARS_FOR_OWN_VARIATION = 10
_FAR_BELOW = 0.6


@dataclass(frozen=True)
class Suggestion:
    """One standard deviation, and what it rests on."""

    deviation: float
    reason: str


def suggest_uncertainty(project: Project) -> dict[str, Suggestion]:
    """A suggestion for each key of `energy_uncertainty`, by its name.

    Output that was measured on the farm has no error of sensor, height, place, wakes or curve, and
    its adoption has already set the other terms. Nothing is suggested for it.
    """
    if value_at(project, "operations.adopted.output_mwh"):
        return {}
    wind, energy = site_wind(project), farm_energy(project)
    wake_reason = f"A quarter of the wake loss of {percent(energy.wake_loss)}."
    several = len(energy.names) > 1 and not project.site.wind.at_hub
    suggested = {
        "measurement": _measurement(wind, project.site.wind.file is not None),
        "long_term": _long_term(project, wind),
        "vertical": _vertical(project, wind),
        "horizontal": Suggestion(_ACROSS_THE_SITE, "Assumed for flat ground. Hills need more.")
        if several
        else Suggestion(0, "The wind is taken to hold where the turbines stand."),
        "wakes": Suggestion(
            _OF_THE_WAKE_LOSS * energy.wake_loss,
            wake_reason if project.farm.wake else "The project has no wake model.",
        ),
        "turbine": Suggestion(_POWER_CURVE, "Assumed for a maker's power curve."),
        "losses": Suggestion(_OTHER_LOSSES, "Assumed."),
    }
    return {
        name: Suggestion(_allowed(name, each.deviation), each.reason)
        for name, each in suggested.items()
    }


def budget_shortfall(project: Project) -> str | None:
    """A sentence if the budget, in energy, comes to under 60% of what the data suggest.

    Typed figures may be a mast's, so here they are doubted only as much as one.
    """
    if project.energy_uncertainty is None or not (suggested := suggest_uncertainty(project)):
        return None
    deviations = {name: each.deviation for name, each in suggested.items()}
    if project.site.wind.file is None:
        deviations["measurement"] = _MEASURED
    mean_kw, windier_kw = project_curve(project).mean_power_kw(*farm_speeds(project), (1, 1.01))
    gain = 100 * (windier_kw.item() / mean_kw.item() - 1) if mean_kw.item() else 0.0

    def in_energy(terms: Mapping[str, float]) -> float:
        return math.hypot(*((gain if n in SPEED_TERMS else 1) * terms[n] for n in suggested))

    stated = in_energy({n: project.get(f"energy_uncertainty.{n}") or 0 for n in suggested})
    if stated >= _FAR_BELOW * (wanted := in_energy(deviations)):
        return None
    return (
        f"The uncertainty budget doubts the long-term energy by {percent(stated)}, but this "
        f"project's data suggest at least {percent(wanted)}, so the P90 and the chance of a loss "
        "may look too safe. Use the suggested values, unless a study of the site supports yours."
    )


def long_term_deviation(
    yearly_variation: float, years: float, r_squared: float = 0, reference_years: float = 1
) -> float:
    """The error of a long-term mean speed from n `years` of record, as a share of it.

    With yearly variation s it is s / sqrt(n); with a reference of N years that explains r² of the
    record's variance, s sqrt(r² / N + (1 - r²) / n).
    """
    return yearly_variation * math.sqrt(r_squared / reference_years + (1 - r_squared) / years)


def _measurement(wind: SiteWind, from_file: bool) -> Suggestion:
    source = wind.source
    if _is_atlas(source) or (isinstance(source, WindSeries) and source.modelled):
        return Suggestion(_MODELLED, "A reanalysis or an atlas, with no measurement on the site.")
    if from_file:
        return Suggestion(_MEASURED, "A mast or a lidar on the site. Use 8% for a model's wind.")
    return Suggestion(_MODELLED, "Typed figures, taken as an atlas's. Use 2% if from a mast.")


def _is_atlas(source: object) -> bool:
    return isinstance(source, WindClimate) and source.roughness_m is not None


def _long_term(project: Project, wind: SiteWind) -> Suggestion:
    record, fit = wind.source, wind.long_term
    variation, whose = _yearly_variation(project, wind)
    swing = f"years vary by {percent(variation)} ({whose})"
    if not isinstance(record, WindSeries) or record.typical_year:
        reason = f"Taken to stand for {LONG_TERM_YEARS} years; {swing}."
        return Suggestion(long_term_deviation(variation, LONG_TERM_YEARS), reason)
    days = timegrid.valid_days(record)
    if fit is None:
        reason = f"{duration(days)} with no reference; {swing}."
        return Suggestion(long_term_deviation(variation, days / 365.25), reason)
    days, r_squared = fit.overall.pairs * fit.period_hours / 24, max(fit.r_squared, 0)
    sampling = long_term_deviation(variation, days / 365.25, r_squared, fit.reference_years)
    reason = (
        f"{duration(days)} against {fit.reference_years:.0f} years, R² {r_squared:.2f}; {swing}."
    )
    return Suggestion(math.hypot(sampling, _regression_error(fit, days)), reason)


def _regression_error(fit: LongTermFit, days: float) -> float:
    """The standard error of the fitted mean, if the residuals of different days are independent."""
    residual_ms = float(np.std(fit.site_ms)) * math.sqrt(1 - max(fit.r_squared, 0))
    return residual_ms / math.sqrt(min(days, fit.overall.pairs)) / fit.mean_ms


def _yearly_variation(project: Project, wind: SiteWind) -> tuple[float, str]:
    if project.site.yearly_speed_variation:
        return project.site.yearly_speed_variation, "as entered"
    if isinstance(wind.source, WindSeries) and wind.source.step_minutes:
        weather = site_weather(project)
        years = timegrid.whole_years(weather).values()
        means_ms = np.array([np.nanmean(weather.speed_ms[year]) for year in years])
        if len(means_ms) >= _YEARS_FOR_OWN_VARIATION and means_ms.std():
            return float(means_ms.std(ddof=1) / means_ms.mean()), "measured"
    return ASSUMED_YEARLY_VARIATION, "assumed"


def _vertical(project: Project, wind: SiteWind) -> Suggestion:
    hub_m, fitted = project.turbine.hub_height_m, project.site.shear_model == "fitted"
    if hub_m == wind.height_m:
        return Suggestion(0, "The wind holds at the hub's height.")
    doubt = _FITTED_SHEAR if fitted else _ASSUMED_SHEAR
    reason = (
        f"From {wind.height_m:g} m to {hub_m:g} m, with {'a fitted' if fitted else 'an assumed'} "
        f"exponent good to {doubt:g}."
    )
    return Suggestion(abs(math.log(hub_m / wind.height_m)) * doubt, reason)


def _allowed(name: str, deviation: float) -> float:
    return min(
        max(round(deviation, 4), 0.0), float(key_info(f"energy_uncertainty.{name}").high or 0)
    )
