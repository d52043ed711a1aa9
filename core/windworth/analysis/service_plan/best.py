"""The `best` method: a linear programme on single-turbine losses, improved with exact wakes."""

import numpy as np

from windworth.analysis.service_plan.annealing import anneal
from windworth.analysis.service_plan.exhaustive import best_of_all, is_small
from windworth.analysis.service_plan.linear import cheapest_plan, visit_costs
from windworth.analysis.service_plan.losses import single_losses_mwh
from windworth.analysis.service_plan.problem import Problem
from windworth.analysis.service_plan.visits import independent_groups
from windworth.basics import Ints, Progress, part_of

# Budgets count work and not seconds, so that a plan does not depend on the machine.
_DAY_SOLUTIONS = 120_000
_MOST_TURBINE_DAYS = 5_000_000
_START_GAP = 0.002  # The programme need not be solved more finely than wakes will disturb it.


def best_plan(
    problem: Problem, fallback: Ints, rng: np.random.Generator, progress: Progress
) -> tuple[Ints, bool]:
    """The plan, and whether it is proven that none is better. `fallback` is any valid plan."""
    wakes, everything = problem.wakes, problem.visits
    alone_mwh = problem.free_mwh[:, None]
    if wakes is not None:
        alone_mwh = single_losses_mwh(wakes, part_of(progress, 0, 4))
    cost_mwh = visit_costs(everything, alone_mwh)
    budget = min(_DAY_SOLUTIONS, _MOST_TURBINE_DAYS // everything.turbines)
    plan, proven, groups = fallback.copy(), True, independent_groups(everything)
    for index, group in enumerate(groups):
        visits = everything.part(group)
        watch = part_of(lambda share: progress(0.25 + 0.75 * share), index, len(groups))
        watch(0)
        if wakes is None or visits.capacity == 1:  # Losses then do add up.
            found, exact = cheapest_plan(visits, cost_mwh)
        elif is_small(visits):
            found, exact = best_of_all(visits, wakes), True
        else:
            found, exact = cheapest_plan(visits, cost_mwh, _START_GAP)
            start = plan[group] if found is None else found
            share = budget * group.size // plan.size
            found = anneal(visits, wakes, start, cost_mwh, share, rng, watch)
        if found is not None:
            trial = plan.copy()
            trial[group] = found
            plan = min(trial, plan, key=problem.loss_mwh)
        proven &= exact and found is not None
    return plan, proven
