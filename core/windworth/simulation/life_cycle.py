"""Runs the kernel that suits the arm."""

import numpy as np

from windworth.simulation.draws import Draws
from windworth.simulation.kernels import records
from windworth.simulation.kernels.fixed_downtime import simulate_paths
from windworth.simulation.kernels.records import Paths
from windworth.simulation.outcome import Outcome, empty_totals
from windworth.simulation.plan import ArmPlan
from windworth.simulation.policy import empty_schedule, empty_timeline


def run_life_cycle(plan: ArmPlan, paths: Paths, draws: Draws) -> Outcome:
    if plan.logistics:
        from windworth.simulation.logistics.run import run_logistics

        return run_logistics(plan, plan.logistics, paths, draws)
    totals = empty_totals(paths)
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
