"""An arm's inputs on each path of a chunk, in the units that the kernels use."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windworth.basics import HOURS_PER_DAY, HOURS_PER_WEEK, HOURS_PER_YEAR, Floats
from windworth.errors import InputError
from windworth.farm.wind_factor import locate, yearly_factors
from windworth.farm.yaw_errors import own_errors
from windworth.lifecycle.age import first_parts, trend
from windworth.lifecycle.design import Design, FarmSize
from windworth.lifecycle.kernels import records
from windworth.lifecycle.kernels.records import Paths, Records, Rules
from windworth.project.stages import LifecycleInput
from windworth.reliability.life import mean_of_unit_weibull, yaw_wear
from windworth.sampling import random
from windworth.sampling.draws import Draws, extremes

LifeDraws = Draws[LifecycleInput]


class BladeCare(NamedTuple):
    """What is done about erosion, on each path."""

    life_factor: Floats
    energy_loss: Floats
    fitting_stop_h: Floats
    campaign_stop_h: Floats
    campaign_cost: Floats  # for a turbine, as far as it counts as maintenance


@dataclass(frozen=True)
class Inputs:
    """What measures can change path by path."""

    paths: Paths
    wind_factor: Floats  # path x year
    ageing: Floats  # path x year: the rate at which performance wears from the year before
    regained_mwh: Floats  # path: a year's energy won back from the downtime that is not simulated
    replanned_mwh: Floats  # the same, but won back from the simulated servicing first
    blade_care: BladeCare
    waiting_h: Floats  # path: the start of each shared asset's outage that no cover pays for


def read_inputs(
    draws: LifeDraws, design: Design, size: FarmSize, factor_nodes: Floats, rules: Rules
) -> Inputs:
    """The inputs before any measure. `factor_nodes` are the rows of the power tables."""
    years, nothing = size.life_years, np.zeros(len(draws))
    wind_factor = yearly_factors(draws, design.years_before + years)[:, design.years_before :]
    by_year = np.zeros((len(draws), years), records.YEAR)
    by_year["wind_row"], by_year["wind_share"] = locate(factor_nodes, wind_factor)
    by_year["growth"] = trend(draws, "losses.failure_growth", years)
    if draws.given.yaw:
        by_year["yaw_wear"] = yaw_wear(draws.column("yaw.life_effect"))
        by_year["angle_scale"], by_year["angle_bend"] = _equal_angle(draws)
    table, errors = parts(draws), own_errors(draws, size.turbines)
    first_life = _add_defects(table, draws)
    all_new = np.zeros((*errors.shape, 0), records.FIRST_PART)
    paths = Paths(draws.paths, errors, _yaw(draws), table, _service(draws), by_year, all_new)
    first = first_parts(draws, paths, size.turbines - design.extra_turbines, first_life, rules)
    return Inputs(
        paths=paths._replace(first=first),
        wind_factor=wind_factor,
        ageing=draws.column("losses.ageing") * np.ones(years),
        regained_mwh=nothing,
        replanned_mwh=nothing,
        blade_care=BladeCare(
            life_factor=nothing + 1,
            energy_loss=nothing,
            fitting_stop_h=nothing,
            campaign_stop_h=draws["reliability.erosion.repair_downtime_days"] * HOURS_PER_DAY,
            campaign_cost=draws["reliability.erosion.repair_cost"]
            * draws["reliability.cost_scale"],
        ),
        waiting_h=nothing,
    )


def highest(given: LifecycleInput, key: str) -> float:
    """The most that a key is on any path: the tables must reach that far."""
    return max(float(extremes(given)[key][1]), given.get(key))


def table_exponent(given: LifecycleInput) -> float:
    """The power exponent at which yaw losses are tabulated."""
    return highest(given, "yaw.power_exponent") if given.yaw else 3


def _equal_angle(draws: LifeDraws) -> tuple[Floats, Floats]:
    """In degrees, b = a (scale + bend a²) nearly solves cos(b)^tabulated = cos(a)^drawn."""
    share = draws.column("yaw.power_exponent") / table_exponent(draws.given)
    return np.sqrt(share), np.sqrt(share) * (1 - share) / 12 * np.radians(1) ** 2


def _add_defects(table: Records, draws: LifeDraws) -> Floats:
    """Shorten the lives on the paths that have a serial defect.

    Returns the factors, path x component, of those defects that only the first parts have.
    """
    first_life, reliability = np.ones(table.shape), draws.given.reliability
    for name, defect in reliability.serial_defects.items():
        key, index = f"reliability.serial_defects.{name}", list(reliability.components).index(name)
        drawn = draws.uniforms(random.DEFECT, 1, random.name_address(name))[:, 0]
        struck = (drawn if draws.given.simulation.randomness.failures else 0.5) < draws[
            f"{key}.chance"
        ]
        factor, part = np.where(struck, draws[f"{key}.life_factor"], 1), table[:, index]
        if defect.cured_by_replacement:
            first_life[:, index], part["defective_lives"] = factor, struck
        else:
            part["scale_h"] *= factor
            part["location_h"] *= factor
            part["defective_lives"] = struck * np.iinfo(np.int64).max
    return first_life


def _yaw(draws: LifeDraws) -> Records:
    yaw = np.zeros(len(draws), records.YAW)
    for name, key, factor in (
        ("corrected_deg", "yaw.corrected_deg", 1.0),
        ("hold_h", "yaw.hold_years", HOURS_PER_YEAR),
        ("regression_h", "yaw.regression_years", HOURS_PER_YEAR),
        ("threshold_deg", "measures.lidar.threshold_deg", 1.0),
        ("doubt_deg", "measures.lidar.knowledge_error_deg", 1.0),
        ("calibration_h", "measures.lidar.calibration_weeks", HOURS_PER_WEEK),
        ("move_h", "measures.lidar.move_downtime_days", HOURS_PER_DAY),
    ):
        yaw[name] = draws[key] * factor
    return yaw


def parts(draws: LifeDraws) -> Records:
    """Path x component: each part's life, stop and cost, as `records.PART`."""
    components = draws.given.reliability.components
    table = np.zeros((len(draws), len(components)), records.PART)
    life_h = HOURS_PER_YEAR * draws["reliability.life_scale"]
    cost_scale = draws["reliability.cost_scale"]
    for index, (name, component) in enumerate(components.items()):
        key, part = f"reliability.components.{name}", table[:, index]
        shape, location = draws[f"{key}.shape"], draws[f"{key}.location_years"]
        scale = draws[f"{key}.scale_years"]
        if component.scale_years is None:
            with np.errstate(divide="ignore", over="ignore"):
                scale = (1 / draws[f"{key}.failures_per_year"] - location) / mean_of_unit_weibull(
                    shape
                )
            if (scale <= 0).any():
                raise InputError(
                    f"{key}.location_years is longer than the mean life that its "
                    "failures_per_year gives. Lower one of them."
                )
        part["scale_h"], part["location_h"] = scale * life_h, location * life_h
        part["inverse_shape"] = 1 / shape
        repair_h, down_h = (
            draws[f"{key}.repair_hours"],
            draws[f"{key}.downtime_days"] * HOURS_PER_DAY,
        )
        part["repair_h"] = repair_h
        part["downtime_h"] = repair_h if component.downtime_days is None else down_h
        part["cost"] = draws[f"{key}.cost"] * cost_scale
        part["address"], part["yaw_sensitive"] = random.name_address(name), component.yaw_sensitive
    return table


def _service(draws: LifeDraws) -> Records:
    service, plan = np.zeros(len(draws), records.SERVICE), draws.given.reliability.service
    service["interval_h"] = HOURS_PER_YEAR / plan.per_year if plan else np.inf
    service["hours"] = draws["reliability.service.hours"]
    service["cost"] = draws["reliability.service.cost"]
    return service


def at_wind(by_factor: Floats, years: Records) -> Floats:
    """A column of the power tables at each year's wind."""
    below = by_factor[years["wind_row"]]
    return below + years["wind_share"] * (by_factor[years["wind_row"] + 1] - below)
