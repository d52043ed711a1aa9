"""The offshore reference farm on which Dinwoodie et al. (2015) compared four simulators. Their
weather record is not available, so these runs use the bundled synthetic weather. Only the case
without weather limits is like for like; of the other variants, the direction of the change from the
base case is compared."""

from dataclasses import replace
from statistics import fmean
from typing import Any

from windworth.analysis.studies.rows import StudyRow, between, finding, published_figures, within
from windworth.basics import Progress, no_progress, part_of
from windworth.project import Project, load_project
from windworth.simulation.engine import simulate
from windworth.simulation.results import Arm

_STUDY = "logistics"
_QUANTITIES = {
    "availability_percent": ("availability", "points"),
    "cost_million": ("direct cost", "£M/year"),
}


def rows(progress: Progress = no_progress) -> list[StudyRow]:
    published = published_figures(_STUDY)
    names = ["base", *published["variants"]]
    arms = {
        name: simulate(
            variant_project(name), progress=part_of(progress, index, len(names))
        ).baseline
        for index, name in enumerate(names)
    }
    found = _like_for_like(published["variants"]["no_weather"], arms["no_weather"])
    base = _results(arms["base"])
    note = (
        f"On synthetic weather, so only the direction is compared. The base case has an "
        f"availability of {base['availability_percent']:.1f}% here and "
        f"{fmean(published['base']['availability_percent']):.1f}% in the paper, whose weather is "
        "not available. Boats and technicians count for far more in rougher seas than these. The "
        "published change is the mean of the four simulators."
    )
    for key, (quantity, unit) in _QUANTITIES.items():
        for name, variant in published["variants"].items():
            theirs = fmean(variant[key]) - fmean(published["base"][key])
            ours = _results(arms[name])[key] - base[key]
            words = f"{'rises' if theirs > 0 else 'falls'} by {abs(theirs):.1f}"
            title = f"{variant['title']} ({name}): change in {quantity}"
            found.append(
                finding(_STUDY, title, words, ours, ours * theirs > 0, unit=unit, note=note)
            )
    return found


def variant_project(name: str) -> Project:
    """The reference farm: `base`, or a variant by its name in the study's data."""
    published = published_figures(_STUDY)
    project = load_project(published["example"], published["set"])
    return project if name == "base" else varied(project, published["variants"][name])


def varied(project: Project, variant: dict[str, Any]) -> Project:
    if "only" not in variant:
        return project.with_overrides(variant["set"])
    keys = {name: f"reliability.components.{name}" for name in project.reliability.components}
    keys["service"] = "reliability.service"
    return project.with_overrides(
        {key: None for name, key in keys.items() if name != variant["only"]}
    )


def _results(arm: Arm) -> dict[str, float]:
    return {
        "availability_percent": 100 * float(arm.availability.mean()),
        "cost_million": float(arm.maintenance_cost_per_year.mean()) / 1e6,
    }


def _like_for_like(published: dict[str, Any], arm: Arm) -> list[StudyRow]:
    results, project = _results(arm), variant_project("no_weather")
    low, high = min(published["availability_percent"]), max(published["availability_percent"])
    availability = between(
        _STUDY,
        "No weather limits (no_weather): availability by time",
        low - 1,
        high + 1,
        results["availability_percent"],
        unit="%",
        decimals=1,
        note="Here a boat leaves whenever a job arises, if the rest of the shift allows work.",
    )
    parts = project.reliability.components.values()
    each = sum((part.failures_per_year or 0) * part.cost for part in parts)
    never_stopped = project.get("farm.turbines") * (each + project.get("reliability.service.cost"))
    materials = sum(
        arm.logistics[f"cost_per_year.{job}_materials"].mean() for job in ("repair", "service")
    )
    return [
        replace(availability, published=f"{low} to {high}", criterion="within 1 point"),
        within(
            _STUDY,
            "No weather limits (no_weather): materials",
            round(never_stopped / 1e6, 2),
            materials / 1e6,
            relative=0.05,
            unit="£M/year",
            note="The published figure is rates times costs. A stopped turbine does not fail, so "
            "the mean should be a little under it.",
        ),
        between(
            _STUDY,
            "No weather limits (no_weather): direct cost",
            min(published["cost_million"]),
            max(published["cost_million"]),
            results["cost_million"],
            unit="£M/year",
            decimals=1,
            note="Most of it is the heavy-lift vessel, which is called here for a single job.",
        ),
    ]
