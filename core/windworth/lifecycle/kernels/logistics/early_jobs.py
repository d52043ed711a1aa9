"""Jobs raised while the turbine still runs: planned renewals, warnings and false alarms.

The turbine runs on until the team starts or the part fails, and stands from then until the job is
done. It has one such job at a time.
"""

import numpy as np

from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.failures import caught_early, find_failure, on_damage_clock
from windworth.lifecycle.kernels.logistics.queues import early_job, open_job, promote
from windworth.lifecycle.kernels.logistics.records import (
    REPAIR_CAUSES,
    TRAVEL,
    WAITS,
    WORK,
    Fleet,
    Plant,
    Setup,
)
from windworth.lifecycle.kernels.logistics.turbines import repair_hours
from windworth.lifecycle.kernels.logistics.windows import advance
from windworth.sampling.random import Key


@inner_kernel
def find_early_job(plant: Plant, index: int, now_h: float) -> None:
    """Note when the turbine next calls for an early job, and for which part."""
    turbine = plant.turbines[index]
    turbine.early_h = np.inf
    if turbine.early_open:
        return
    pieces, first_h = plant.pieces[turbine.first_piece : turbine.end_piece], np.inf
    for component in range(len(plant.parts)):
        slot, part = plant.slots[index, component], plant.parts[component]
        wanted_h = slot.planned_h
        if part.warning_h > 0 and caught_early(slot, part):
            find_failure(slot, on_damage_clock(part, plant.rules), pieces, plant.years, plant.rules)
            wanted_h = min(wanted_h, slot.fails_h - part.warning_h)
        if wanted_h < first_h:
            turbine.early_part, first_h = component, wanted_h
    turbine.early_h = max(first_h, now_h)


@inner_kernel
def raise_early_job(
    plant: Plant, fleet: Fleet, setup: Setup, path: Key, index: int, now_h: float
) -> int:
    """Open the job that is due, and return it. Only a planned renewal yields to repairs."""
    turbine, number = plant.turbines[index], early_job(fleet, index)
    part, job = plant.parts[turbine.early_part], fleet.jobs[number]
    warned = plant.slots[index, turbine.early_part].planned_h > now_h
    hours = part.replace_stop_h
    if warned:
        hours = repair_hours(plant, path, index, turbine.early_part, setup.random_repair_times)
    open_job(fleet, setup.tasks, number, turbine.early_part, hours, now_h)
    job.mends, job.planned, turbine.early_open = warned, not (warned or part.at_random), 1
    return number


@inner_kernel
def fail_while_waiting(plant: Plant, fleet: Fleet, index: int, hours: float, now_h: float) -> bool:
    """The part has failed before its early job began, which now mends it in `hours` of work.

    Tells whether the job must join a queue again.
    """
    number = early_job(fleet, index)
    job = fleet.jobs[number]
    if not job.mends:
        job.left_h = max(job.left_h + hours - plant.parts[job.task].replace_stop_h, 0.0)
    job.mends, rejoins = 1, promote(fleet, number, now_h)
    count_from_now(fleet, number, now_h, job.queue < 0 and not rejoins)
    return rejoins


@inner_kernel
def count_from_now(fleet: Fleet, number: int, now_h: float, team_sent: bool) -> None:
    """Forget the waits through which the turbine ran. From now the job ranks as a repair."""
    job = fleet.jobs[number]
    kind, job.planned = fleet.kinds[job.kind], 0
    for cause in range(REPAIR_CAUSES):
        job.spent_h[cause] = 0.0
    if team_sent:
        job.spent_h[TRAVEL], job.spent_h[WORK] = job.starts_h - now_h, job.ends_h - job.starts_h
    elif job.queue >= 0:
        advance(kind, fleet.windows[job.kind], now_h)
        for cause in range(WAITS):
            job.spent_h[cause] = -kind.waited_h[cause]
