"""Runs the logistics kernel on a chunk of paths, and prices what it did."""

import numpy as np

from windworth.basics import HOURS_PER_DAY, HOURS_PER_YEAR, Floats, Ints
from windworth.farm.weather_years import YEAR_H
from windworth.lifecycle.design import Design
from windworth.lifecycle.inputs import LifeDraws
from windworth.lifecycle.kernels import records as shared
from windworth.lifecycle.kernels.logistics import records
from windworth.lifecycle.kernels.logistics.life import simulate_paths
from windworth.lifecycle.kernels.logistics.records import Fleet, FleetTotals, Scratch, Setup
from windworth.lifecycle.kernels.logistics.timers import empty_timers
from windworth.lifecycle.kernels.records import Paths, Records, Totals
from windworth.lifecycle.kernels.timeline import PIECES_PER_VISIT
from windworth.lifecycle.lidar_policy import empty_schedule, most_visits
from windworth.lifecycle.logistics.access import KEY
from windworth.lifecycle.logistics.costs import standing_cost
from windworth.lifecycle.logistics.plan import LogisticsPlan
from windworth.lifecycle.outcome import Outcome, starting_totals
from windworth.lifecycle.plan import ArmPlan
from windworth.lifecycle.stop_timing import Stops
from windworth.sampling import random

CAUSES = {
    "weather": "Waiting for weather",
    "shift": "Waiting for the shift",
    "vessel": "Waiting for a vessel",
    "technicians": "Waiting for technicians",
    "travel": "Travel",
    "work": "Repair work",
    "service": "Service work",
    "lidar_moves": "LIDAR moves",
}
"""Why a turbine stands still, in the kernel's order."""


def run_logistics(
    plan: ArmPlan, logistics: LogisticsPlan, paths: Paths, draws: LifeDraws
) -> Outcome:
    """Simulate the paths with vessels, technicians and weather, and price the fleet's use."""
    weather_year = draw_weather_years(logistics, draws, plan.design)
    scratch = empty_scratch(plan, logistics.setup, paths)
    totals, fleet_totals = run_fleet(plan, logistics.setup, paths, weather_year, scratch)
    costs = _costs(draws, fleet_totals.use)
    yearly = {f"cost_per_year.{name}": cost.mean(axis=1) for name, cost in costs.items()}
    return Outcome(
        totals,
        weather_share=logistics.weather_share[weather_year],
        logistics_cost=sum(costs.values(), np.zeros(weather_year.shape)),
        logistics=_downtime(plan, fleet_totals)
        | _materials(paths, totals)
        | yearly
        | _use(logistics, fleet_totals),
        stops=Stops(fleet_totals.stopping, weather_year, plan.size.turbines),
    )


def draw_weather_years(logistics: LogisticsPlan, draws: LifeDraws, design: Design) -> Ints:
    """Path x year: which of the record's years of weather each year of the life has."""
    count, first = len(logistics.weather_share), design.years_before
    years = first + design.life_years
    if not draws.given.simulation.randomness.weather:
        return np.tile(np.arange(first, years) % count, (len(draws), 1))
    return (draws.uniforms(random.WEATHER, years)[:, first:] * count).astype(np.int64)


def run_fleet(
    plan: ArmPlan, setup: Setup, paths: Paths, weather_year: Ints, scratch: Scratch
) -> tuple[Totals, FleetTotals]:
    """Call the kernel, with the weather years given as path x year."""
    years = paths.years.copy()
    years["weather_year"] = weather_year
    totals = starting_totals(paths, plan.farm_wake_kw)
    hours = plan.size.life_years * YEAR_H + 2 if plan.hourly else 0
    fleet_totals = FleetTotals(
        down_h=np.zeros((len(years), 2, records.CAUSES)),
        use=np.zeros((*years.shape, len(setup.kinds), records.USE_COLUMNS)),
        open_jobs=np.zeros(len(years)),
        stopping=np.zeros((len(years), hours), np.float32),
    )
    paths = paths._replace(years=years)
    simulate_paths(
        paths, setup, plan.policy, plan.tables, plan.rules, scratch, totals, fleet_totals
    )
    return totals, fleet_totals


def empty_scratch(plan: ArmPlan, setup: Setup, paths: Paths, trace_room: int = 0) -> Scratch:
    """The kernel's working memory, with room to trace so many events."""
    turbines, years, kinds = plan.size.turbines, plan.size.life_years, len(setup.kinds)
    vessels = int(setup.kinds["end_vessel"][-1])
    control = np.zeros(1, records.CONTROL)
    control["life_h"], control["turbines"] = years * HOURS_PER_YEAR, turbines
    most_windows = years * int(np.diff(setup.run_bounds).max()) + 3
    fleet = Fleet(
        control=control,
        kinds=setup.kinds.copy(),
        vessels=np.zeros(vessels, records.BOAT),
        jobs=_jobs(turbines, plan.design.early_jobs),
        queues=_queues(setup, 0 if plan.design.early_jobs else paths.parts.shape[1]),
        windows=np.empty((kinds, most_windows), records.WINDOW),
        timers=empty_timers(turbines + vessels),
        trace=np.zeros(trace_room, records.ENTRY),
        use=np.zeros((0, 0, 0)),
    )
    pieces = turbines * years + PIECES_PER_VISIT * most_visits(plan.policy)
    return Scratch(
        fleet=fleet,
        schedule=empty_schedule(plan.policy, turbines),
        review_h=plan.policy.review_h.copy(),
        turbines=np.zeros(turbines, records.TURBINE),
        slots=np.zeros((turbines, paths.parts.shape[1]), shared.SLOT),
        pieces=np.empty(pieces, shared.PIECE),
    )


def _jobs(turbines: int, with_early: bool) -> Records:
    jobs = np.zeros((2 + with_early) * turbines, records.JOB)
    for role, places in (
        (records.REPAIR_JOB, np.s_[: 2 * turbines : 2]),
        (records.SERVICE_JOB, np.s_[1 : 2 * turbines : 2]),
        (records.EARLY_JOB, np.s_[2 * turbines :]),
    ):
        jobs["role"][places], jobs["turbine"][places] = role, np.arange(len(jobs[places]))
    jobs["mends"] = jobs["role"] == records.REPAIR_JOB
    return jobs


def _queues(setup: Setup, first_planned: int) -> Records:
    """Tasks from `first_planned` on can be in either queue: once overdue they join the repairs."""
    queues = np.zeros(2 * len(setup.kinds), records.QUEUE)
    smallest = np.full((len(setup.kinds), 2), records.UNLIMITED)
    for task, (kind, team) in enumerate(setup.tasks.tolist()):
        joins = np.s_[kind, : 1 if task < first_planned else 2]
        smallest[joins] = np.minimum(smallest[joins], team)
    queues["smallest_team"] = smallest.ravel()
    return queues


def _costs(draws: LifeDraws, use: Floats) -> dict[str, Floats]:
    """Path x year. What a measure adds to the standing fleet is its investment, and not here."""
    own, every_year = draws.given.get(KEY), np.ones(use.shape[1])
    costs = {"technicians": standing_cost(draws, own.technicians, {})[:, None] * every_year}
    for index, (name, vessel) in enumerate(own.vessels.items()):
        place, used = f"{KEY}.vessels.{name}", use[:, :, index]
        costs[f"vessels.{name}"] = (
            standing_cost(draws, 0, {name: vessel.count})[:, None]
            + used[..., records.HIRED_H] / HOURS_PER_DAY * draws.column(f"{place}.day_rate")
            + used[..., records.CALLS] * draws.column(f"{place}.charter.mobilisation_cost")
        )
    return costs


def _materials(paths: Paths, totals: Totals) -> dict[str, Floats]:
    years = paths.years.shape[1]
    repairs = totals.by_part[..., shared.PART_COST].sum(axis=1) / years
    both = totals.tally[..., shared.REPAIR_COST].mean(axis=1)
    services = np.where(paths.service["cost"] > 0, both - repairs, 0.0)
    return {"cost_per_year.repair_materials": repairs, "cost_per_year.service_materials": services}


def _downtime(plan: ArmPlan, fleet_totals: FleetTotals) -> dict[str, Floats]:
    turbine_years = plan.size.turbines * plan.size.life_years
    hours, weighted = np.maximum(fleet_totals.down_h, 0).transpose(1, 2, 0) / turbine_years
    return {
        f"{figure}.{cause}": by_cause[index]
        for figure, by_cause in (
            ("downtime_hours_per_turbine_year", hours),
            ("share_of_gross_energy_lost", weighted / HOURS_PER_YEAR),
        )
        for index, cause in enumerate(CAUSES)
    }


def _use(logistics: LogisticsPlan, fleet_totals: FleetTotals) -> dict[str, Floats]:
    yearly = fleet_totals.use.mean(axis=1)
    work_h = yearly[..., records.CREW_WORK_H].sum(axis=1)
    figures = {
        "work_hours_per_technician_year": work_h / logistics.fleet.technicians,
        "jobs_open_at_the_end": fleet_totals.open_jobs,
    }
    for index, (name, vessel) in enumerate(logistics.fleet.vessels.items()):
        used, resident_h = yearly[:, index], 0 if vessel.charter else vessel.count * HOURS_PER_YEAR
        paid_h, at_sea_h = used[:, records.HIRED_H] + resident_h, used[:, records.AT_SEA_H]
        figures |= {
            f"vessels.{name}.days_paid_per_year": paid_h / HOURS_PER_DAY,
            f"vessels.{name}.charters_per_year": used[:, records.CALLS],
            f"vessels.{name}.trips_per_year": used[:, records.TRIPS],
            f"vessels.{name}.hours_at_sea_per_year": at_sea_h,
        }
    return figures
