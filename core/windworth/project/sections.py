"""The top level of a project file."""

from typing import Literal

from windworth.project.base import Section, setting
from windworth.project.compared_turbines import ComparedTurbine
from windworth.project.energy_uncertainty import EnergyUncertainty
from windworth.project.farm import Farm, Turbine
from windworth.project.finance import Finance
from windworth.project.losses import Grid, Losses
from windworth.project.measures import Measures
from windworth.project.operations import Operations
from windworth.project.reliability import Reliability
from windworth.project.service_plan import ServicePlan
from windworth.project.site import Site
from windworth.project.sourced_values import SourcedValues
from windworth.project.uncertainty import (
    AsEntered,
    Distribution,
    RecommendationTerms,
    Sensitivity,
    Simulation,
)
from windworth.project.yaw import Yaw


class Sections(Section):
    """A project's keys, without its files."""

    format: Literal[1] = setting("Format", "The version of the file format.", 1)
    name: str = setting("Name", "Shown in headings and reports.", "Wind farm", max_length=200)
    description: str = setting("Description", "Notes and sources.", "", max_length=10_000)
    currency: str = setting(
        "Currency", "Three capital letters, such as EUR, for display.", "USD", pattern="^[A-Z]{3}$"
    )
    site: Site = setting("Site", "The wind and the air.")
    turbine: Turbine = setting("Turbine", "Exactly one of model, file or curve.")
    farm: Farm = setting("Farm", "How many turbines, and where.")
    yaw: Yaw | None = setting("Yaw", "Static yaw error.", None)
    reliability: Reliability = setting("Reliability", "Failures and repairs.", Reliability())
    losses: Losses = setting("Losses", "Fixed losses and their trends.", Losses())
    grid: Grid | None = setting("Grid", "Limits at the connection.", None)
    finance: Finance = setting("Finance", "Prices, costs, tax and debt.")
    energy_uncertainty: EnergyUncertainty | None = setting(
        "Energy uncertainty", "How well the long-term energy is known.", None
    )
    uncertainty: dict[str, Distribution] = setting(
        "Uncertainty", "A distribution by dotted key, drawn once for each path.", {}
    )
    measures: Measures = setting("Measures", "What is valued against the baseline.", Measures())
    compared_turbines: tuple[ComparedTurbine, ...] = setting(
        "Turbines to compare", "Library turbines, each with its own costs.", (), max_length=7
    )
    service_plan: ServicePlan | None = setting("Service plan", "For the service planner.", None)
    operations: Operations | None = setting("Operating data", "SCADA and logs.", None)
    sensitivity: Sensitivity = setting("Sensitivity", "What the tornado moves.", Sensitivity())
    recommendation: RecommendationTerms = setting(
        "Recommendation", "What a recommendation may spend and assume.", RecommendationTerms()
    )
    simulation: Simulation = setting("Simulation", "Paths and random numbers.", Simulation())
    as_entered: tuple[AsEntered, ...] = setting(
        "As entered",
        "Written by Windworth: distributions and ranges that an edit flattened or removed, kept "
        "until their key's value returns. It changes no result.",
        (),
    )
    origins: tuple[SourcedValues, ...] = setting(
        "Origins",
        "Written by Windworth: the values that are assumed or came from a file. It changes no "
        "figure.",
        (),
        max_length=200,
    )


# The stages' cache keys need these sections' own schemas. Built first, the project's reuses them.
for _section in (Site, Turbine, Farm, Yaw, Finance, Distribution):
    _section.model_rebuild()
