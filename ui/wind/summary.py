"""The answer of the Wind resource page, its main inputs, and what its topics share."""

import numpy as np
import pandas as pd
import streamlit as st

from ui import fields, show, state
from windworth.analysis.wind_record import RecordReport
from windworth.analysis.wind_resource import WindResource
from windworth.errors import InputError
from windworth.farm.site import air_density, site_wind, wind_record
from windworth.farm.site_checks import site_checks
from windworth.farm.turbine_climates import farm_speeds
from windworth.formatting import NONE, duration, figure
from windworth.project import Project
from windworth.readers.records import WindSeries
from windworth.wind import timegrid
from windworth.wind.iec import SPECIAL

_NO_RECORD = RecordReport(None, None, None)


def main_inputs(project: Project) -> None:
    """The hub, and how the wind gets there. An exponent that is not used is not shown."""
    fields.field("turbine.hub_height_m")
    if project.site.wind.at_hub:
        fields.field("site.wind.at_hub")
        return
    fields.field("site.shear_model")
    if project.site.shear_model == "constant":
        fields.field("site.shear_exponent")


def answer(project: Project, resource: WindResource) -> None:
    """The mean speed at the hub, what it rests on, and the checks on it."""
    mean_ms, checks = float(np.dot(*farm_speeds(project))), site_checks(project)
    sentence = (
        f"The wind averages {mean_ms:.2f} m/s at the {project.turbine.hub_height_m:g} m hub, "
        f"{_basis(project)}."
    )
    show.answer(sentence)
    show.checks(checks)
    density, fit = air_density(project), resource.fit
    wind_class = f"{resource.wind_class} {resource.turbulence_category or ''}".strip()
    show.figures(
        (
            "Mean at the hub",
            figure(mean_ms, 2, "m/s"),
            "After the sensor checks, the long-term correction and the shear. The energy rests "
            "on it.",
        ),
        ("Shear exponent", *_shear(project)),
        ("Weibull shape", figure(fit.shape) if fit else NONE, "Higher means steadier wind."),
        (
            "Air density",
            figure(density, 3) if density else "standard",
            "In kg/m³. Standard air leaves the power curve as it is stated.",
        ),
        (
            "IEC class",
            "special" if resource.wind_class == SPECIAL else wind_class,
            "The mildest turbine class of IEC 61400-1 that covers the site.",
        ),
    )


def _basis(project: Project) -> str:
    wind = site_wind(project)
    if not isinstance(wind.source, WindSeries) or wind.source.step_minutes is None:
        return (
            "as the turbines measured it"
            if project.site.wind.at_hub
            else f"from wind given at {wind.height_m:g} m"
        )
    days = timegrid.valid_days(wind.source)
    length = f"{days / 365.25:.0f} years" if days > 1000 else duration(days)
    return f"from {length} at {wind.height_m:g} m" + (" and a reference" if wind.long_term else "")


def _shear(project: Project) -> tuple[str, str]:
    wind = site_wind(project)
    if wind.height_m == project.turbine.hub_height_m:
        return "not needed", "The wind already holds at the hub's height."
    if wind.shear_exponent is None:
        return "by speed", "Justus's formula gives each speed its own exponent."
    return figure(wind.shear_exponent, 3), {
        "fitted": "Fitted to the record's own heights.",
        "stability": "Each hour has its own. This one gives the same mean speed at the hub.",
    }.get(project.site.shear_model, "As entered.")


def has_series(project: Project) -> bool:
    """Whether the wind is a time series that reads."""
    try:
        return isinstance(wind_record(project), WindSeries)
    except InputError:
        return False


def report_of(resource: WindResource | None) -> RecordReport:
    """What the record tells; every part is None without one."""
    return (resource and resource.record) or _NO_RECORD


def number_table(table: pd.DataFrame, formats: dict[str, str]) -> None:
    """A table whose named columns are numbers in these formats."""
    config = {name: st.column_config.NumberColumn(format=form) for name, form in formats.items()}
    show.table(table, column_config=config, height="content" if len(table) <= 16 else "auto")


def offer(label: str, key: str, value: object, help: str = "") -> None:
    """A button that gives a key a value from the wind file. It is gone once the key has it."""
    if state.project().get(key) != value:
        apply = state.applying({key: value}, from_file=state.project().site.wind.file or "")
        st.button(label, on_click=apply, help=show.plain(help) or None, width="stretch")
