"""Runs the kernel that suits the arm."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.simulation.draws import Draws
from windworth.simulation.kernels import records
from windworth.simulation.kernels.fixed_downtime import simulate_paths
from windworth.simulation.kernels.records import Paths
from windworth.simulation.outcome import Outcome, empty_totals
from windworth.simulation.plan import ArmPlan
from windworth.simulation.policy import empty_schedule, empty_timeline
from windworth.simulation.wind_factor import at_wind


def run_life_cycle(plan: ArmPlan, paths: Paths, draws: Draws) -> Outcome:
    if plan.logistics:
        from windworth.simulation.logistics.run import run_logistics

        return run_logistics(plan, plan.logistics, paths, draws)
    totals = empty_totals(paths)
    reliability = draws.project.reliability
    if not (
        reliability.components or reliability.service or draws.project.yaw or plan.policy.devices
    ):
        # Nothing ever happens to a turbine, so the farm can be taken as a whole.
        wake_kw = at_wind(plan.farm_wake_kw, paths.years)
        totals.tally[..., records.WAKE_KWH] = HOURS_PER_YEAR * wake_kw
        return Outcome(totals)
    simulate_paths(
        paths,
        plan.policy,
        plan.tables,
        plan.rules,
        empty_schedule(plan.policy, plan.farm.turbines),
        empty_timeline(plan.policy, plan.farm.life_years),
        np.zeros(paths.parts.shape[1], records.SLOT),
        totals,
    )
    return Outcome(totals)
