"""A project made ready to run: the tables that all of an arm's paths share."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from windworth.basics import HOURS_PER_YEAR, Floats
from windworth.errors import InputError
from windworth.farm.connection import ConnectionTable, connection_table
from windworth.farm.energy import power_table
from windworth.farm.layout import turbine_count
from windworth.farm.market import price_series
from windworth.farm.turbine import project_curve
from windworth.farm.wind_factor import factor_nodes
from windworth.lifecycle.change import Change
from windworth.lifecycle.design import Design, FarmSize
from windworth.lifecycle.effort import steps_of_visits, steps_without_visits
from windworth.lifecycle.inputs import highest, table_exponent
from windworth.lifecycle.kernels.records import LossTables, Rules, VisitRules
from windworth.lifecycle.lidar_policy import lidar_policy
from windworth.lifecycle.rain import ErosionTable, erosion_table
from windworth.lifecycle.shared_assets import ExportSteps, export_steps
from windworth.lifecycle.stop_timing import HourlyExport, hourly_export
from windworth.project.base import MAX_TURBINES
from windworth.project.caching import cached_on, remembered
from windworth.project.stages import FarmInput, LifecycleInput

if TYPE_CHECKING:
    from windworth.lifecycle.logistics.plan import LogisticsPlan


@dataclass(frozen=True, eq=False)
class ArmPlan:
    """An arm's input to stage 2, with the tables that stage 1 makes of it."""

    given: LifecycleInput
    changes: tuple[Change, ...]  # those of the measures in `given`
    design: Design
    size: FarmSize
    factors: Floats
    gross_kw: Floats  # of one turbine, at each wind factor
    tables: LossTables
    policy: VisitRules
    rules: Rules
    connection: ConnectionTable | None
    logistics: LogisticsPlan | None
    hourly: HourlyExport | None  # with both: for the timing of stops
    erosion: ErosionTable | None
    export_steps: ExportSteps | None  # with shared assets
    steps_without_visits: float

    @property
    def digest(self) -> str:
        """The cache key: all the rest follows from `given`."""
        return self.given.digest

    @cached_property
    def farm_wake_kw(self) -> Floats:
        """The whole farm's wake loss at each wind factor."""
        return self.tables.wake_kw[self.tables.turbine_class].sum(axis=0)

    @cached_property
    def steps_per_path(self) -> float:
        """A rough count of what one path costs; a step is about 10 ns of one core."""
        replayed_h = self.size.life_years * HOURS_PER_YEAR if self.hourly else 0
        return (
            self.steps_without_visits
            + steps_of_visits(self.given, self.size, self.policy)
            + replayed_h
        )


@remembered(megabytes=256, entries=32)
def plan_arm(given: LifecycleInput, changes: tuple[Change, ...] = ()) -> ArmPlan:
    """Run stage 1 for the farm as the changes shape it."""
    erosion, repair_years = (
        given.reliability.erosion,
        given.get("reliability.erosion.repair_every_years"),
    )
    design = Design(given.life_years, given.reliability.logistics, blade_repair_years=repair_years)
    for change in changes:
        design = change.shape(design, given)
    own_turbines, rated_mw = turbine_count(given), project_curve(given).rated_kw / 1000
    turbines = own_turbines + design.extra_turbines
    size = FarmSize(turbines, rated_mw, design.life_years, own_turbines * rated_mw)
    _check_counts(given, own_turbines, size)
    policy = lidar_policy(design.lidar, turbines, size.life_years)
    factors = factor_nodes(given, step=0.02, most=41)
    gross_kw, tables = _loss_tables(given, factors, design.extra_turbines, turbines)
    logistics = connection = hourly = None
    if design.logistics:
        from windworth.lifecycle.logistics.plan import plan_logistics

        logistics = plan_logistics(given, design.logistics, policy.devices > 0, design.false_alarms)
        tables = tables._replace(energy_clock_h=logistics.energy_clock_h)
    if given.grid or price_series(given):
        connection = connection_table(given, design.extra_turbines, design.storage)
    if connection and logistics:
        hourly = hourly_export(
            given, design, connection, logistics.weather, logistics.weather_share
        )
    rules = Rules(
        seed=given.simulation.seed,
        random_lives=given.simulation.randomness.failures,
        yaw_damage=given.yaw is not None,
        first_year_mean=given.get("yaw.damage_rule") == "first_year_mean",
    )
    return ArmPlan(
        given,
        changes,
        design,
        size,
        factors,
        gross_kw,
        tables,
        policy,
        rules,
        connection,
        logistics,
        hourly,
        erosion_table(given, erosion, factors, design.safe_mode) if erosion else None,
        export_steps(given, design, size) if given.reliability.shared else None,
        steps_without_visits(given, design, size),
    )


def _check_counts(given: LifecycleInput, own_turbines: int, size: FarmSize) -> None:
    if size.turbines > MAX_TURBINES:
        raise InputError(
            f"measures.overplanting.turbines brings the farm to {size.turbines:,} turbines, over "
            f"the limit of {MAX_TURBINES:,}. Add fewer."
        )
    if given.get("yaw.error.distribution") == "measured":
        listed = len(given.get("yaw.error.per_turbine_deg"))
        if listed != own_turbines:
            raise InputError(
                f"yaw.error.per_turbine_deg lists {listed} errors, but the farm has "
                f"{own_turbines} turbines. List one for each, or choose another distribution."
            )


def _loss_tables(
    given: LifecycleInput, factors: Floats, extra_turbines: int, turbines: int
) -> tuple[Floats, LossTables]:
    steps_per_deg = 1.0 if given.farm.wake and turbines > 500 else 4.0
    widest_deg = highest(given, "yaw.error.max_deg") if given.yaw else 0
    yaw_deg = np.arange(max(math.ceil(widest_deg * steps_per_deg), 1) + 1) / steps_per_deg
    return _losses_at(given, factors, yaw_deg, extra_turbines, table_exponent(given))


@cached_on(FarmInput, megabytes=256, entries=256)
def _losses_at(
    given: FarmInput, factors: Floats, yaw_deg: Floats, extra_turbines: int, exponent: float
) -> tuple[Floats, LossTables]:
    """The tables have at least two rows, so that the kernels can always interpolate."""
    power = power_table(given, factors, yaw_deg, extra_turbines, exponent)
    gross_kw, turbine_kw = power.gross_kw, power.turbine_kw
    if len(factors) == 1:
        gross_kw, turbine_kw = np.repeat(gross_kw, 2), np.repeat(turbine_kw, 2, axis=1)
    return gross_kw, LossTables(
        wake_kw=np.ascontiguousarray(gross_kw - turbine_kw[:, :, 0]),
        yaw_kw=np.ascontiguousarray(turbine_kw[:, :, :1] - turbine_kw),
        steps_per_deg=1 / float(yaw_deg[1]),
        turbine_class=np.array(power.turbine_class, np.int64),
        energy_clock_h=np.zeros((0, 0)),
    )
