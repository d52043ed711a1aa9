"""A project made ready to run: the tables that all of an arm's paths share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from windworth.basics import Floats
from windworth.errors import InputError
from windworth.project import Project
from windworth.project.base import MAX_TURBINES
from windworth.project.yaw import MAX_YAW_DEG
from windworth.simulation.connection import ConnectionTable, connection_table
from windworth.simulation.design import Design
from windworth.simulation.energy import power_table
from windworth.simulation.farm import turbine_count
from windworth.simulation.kernels.records import LossTables, Policy, Rules
from windworth.simulation.measures import MEASURES
from windworth.simulation.measures.base import Farm
from windworth.simulation.policy import lidar_policy
from windworth.simulation.turbine import project_curve
from windworth.simulation.wind_factor import factor_nodes

if TYPE_CHECKING:
    from windworth.simulation.logistics.plan import LogisticsPlan


@dataclass(frozen=True, eq=False)
class ArmPlan:
    measures: tuple[str, ...]
    design: Design
    farm: Farm
    capacity_mw: float  # of the baseline farm, on which costs per MW are counted
    factors: Floats
    gross_kw: Floats  # of one turbine, at each wind factor
    tables: LossTables
    policy: Policy
    rules: Rules
    connection: ConnectionTable | None
    logistics: LogisticsPlan | None

    @property
    def farm_wake_kw(self) -> Floats:
        """The whole farm's wake loss at each wind factor."""
        return self.tables.wake_kw[self.tables.turbine_class].sum(axis=0)


def plan_arm(project: Project, measures: tuple[str, ...] = ()) -> ArmPlan:
    """The baseline, or the arm with the named measures."""
    design = Design(logistics=project.reliability.logistics)
    for name in measures:
        design = MEASURES[name].shape(design, project)
    own_turbines, rated_mw = turbine_count(project), project_curve(project).rated_kw / 1000
    farm = Farm(own_turbines + design.extra_turbines, rated_mw, project.finance.life_years)
    _check_counts(project, own_turbines, farm)
    policy = lidar_policy(design.lidar, farm.turbines, farm.life_years)
    factors = factor_nodes(project, step=0.02, most=41)
    gross_kw, tables = _loss_tables(project, factors, design.extra_turbines, farm.turbines)
    logistics = None
    if design.logistics:
        from windworth.simulation.logistics.plan import plan_logistics

        logistics = plan_logistics(project, design.logistics, policy.devices > 0)
        tables = tables._replace(energy_clock_h=logistics.energy_clock_h)
    on_series = project.grid is not None or project.finance.market is not None
    return ArmPlan(
        measures=measures,
        design=design,
        farm=farm,
        capacity_mw=own_turbines * rated_mw,
        factors=factors,
        gross_kw=gross_kw,
        tables=tables,
        policy=policy,
        rules=Rules(
            seed=project.simulation.seed,
            random_lives=project.simulation.randomness.failures,
            yaw_damage=project.yaw is not None,
            first_year_mean=project.get("yaw.damage_rule") == "first_year_mean",
        ),
        connection=connection_table(project, design.extra_turbines, design.storage)
        if on_series
        else None,
        logistics=logistics,
    )


def _check_counts(project: Project, own_turbines: int, farm: Farm) -> None:
    if farm.turbines > MAX_TURBINES:
        raise InputError(
            f"measures.overplanting.turbines brings the farm to {farm.turbines:,} turbines, over "
            f"the limit of {MAX_TURBINES:,}. Add fewer."
        )
    if project.get("yaw.error.distribution") == "measured":
        listed = len(project.get("yaw.error.per_turbine_deg"))
        if listed != own_turbines:
            raise InputError(
                f"yaw.error.per_turbine_deg lists {listed} errors, but the farm has "
                f"{own_turbines} turbines. List one for each, or choose another distribution."
            )


def _loss_tables(
    project: Project, factors: Floats, extra_turbines: int, turbines: int
) -> tuple[Floats, LossTables]:
    """The tables have at least two rows, so that the kernels can always interpolate."""
    steps_per_deg = 1.0 if project.farm.wake and turbines > 500 else 4.0
    steps = round(MAX_YAW_DEG * steps_per_deg) if project.yaw else 1
    power = power_table(project, factors, np.arange(steps + 1) / steps_per_deg, extra_turbines)
    gross_kw, turbine_kw = power.gross_kw, power.turbine_kw
    if len(factors) == 1:
        gross_kw, turbine_kw = np.repeat(gross_kw, 2), np.repeat(turbine_kw, 2, axis=1)
    return gross_kw, LossTables(
        wake_kw=np.ascontiguousarray(gross_kw - turbine_kw[:, :, 0]),
        yaw_kw=np.ascontiguousarray(turbine_kw[:, :, :1] - turbine_kw),
        steps_per_deg=steps_per_deg,
        turbine_class=np.array(power.turbine_class, np.int64),
        energy_clock_h=np.zeros((0, 0)),
    )
