"""The jobs that wait, in linked lists."""

import numpy as np

from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.logistics.records import (
    RAISED,
    REPAIR_CAUSES,
    SERVICE_JOB,
    WAITS,
    Fleet,
)
from windworth.lifecycle.kernels.logistics.trace import record
from windworth.lifecycle.kernels.logistics.windows import advance
from windworth.lifecycle.kernels.records import Records


@inner_kernel
def early_job(fleet: Fleet, turbine: int) -> int:
    """The number of the turbine's early job."""
    return 2 * fleet.control[0].turbines + turbine


@inner_kernel
def next_job(fleet: Fleet, turbine: int) -> int:
    """Of the turbine's jobs, the one on which a team next starts or stops work."""
    jobs, repair, early = fleet.jobs, 2 * turbine, early_job(fleet, turbine)
    first = repair + (jobs[repair + 1].due_h < jobs[repair].due_h)
    return early if early < len(jobs) and jobs[early].due_h < jobs[first].due_h else first


@inner_kernel
def open_job(
    fleet: Fleet, tasks: Records, index: int, task: int, hours: float, now_h: float
) -> None:
    """Describe a new job, which must then `join_queue`."""
    job = fleet.jobs[index]
    job.task, job.kind, job.team = task, tasks[task].kind, tasks[task].team
    job.since_h, job.left_h, job.planned = now_h, hours, job.role == SERVICE_JOB
    for cause in range(REPAIR_CAUSES):
        job.spent_h[cause] = 0.0
    fleet.kinds[job.kind].jobs += 1
    record(fleet.trace, fleet.control[0], RAISED, now_h, now_h, job.turbine, task, -1, job.team)


@inner_kernel
def join_queue(fleet: Fleet, index: int, now_h: float) -> None:
    """An unfinished job regains the place that its age gives it."""
    jobs, job = fleet.jobs, fleet.jobs[index]
    job.queue, job.refused_h = 2 * job.kind + job.planned, np.inf
    queue, kind = fleet.queues[job.queue], fleet.kinds[job.kind]
    before, after = queue.tail, -1
    if before >= 0 and not _is_ahead(jobs, before, index):
        before, after = -1, queue.head
        while _is_ahead(jobs, after, index):
            before, after = after, jobs[after].next
    job.next = after
    if before < 0:
        queue.head = index
    else:
        jobs[before].next = index
    if after < 0:
        queue.tail = index
    advance(kind, fleet.windows[job.kind], now_h)
    for cause in range(WAITS):
        job.spent_h[cause] -= kind.waited_h[cause]


@inner_kernel
def _is_ahead(jobs: Records, one: int, other: int) -> bool:
    """Jobs of the same age go in the order of their turbines."""
    same_age = jobs[one].since_h == jobs[other].since_h
    return one < other if same_age else jobs[one].since_h < jobs[other].since_h


@inner_kernel
def leave_queue(fleet: Fleet, index: int, before: int) -> None:
    """`before` is the job ahead of it, or -1. The kind's clocks must be up to date."""
    job = fleet.jobs[index]
    queue, kind = fleet.queues[job.queue], fleet.kinds[job.kind]
    if before < 0:
        queue.head = job.next
    else:
        fleet.jobs[before].next = job.next
    if job.next < 0:
        queue.tail = before
    job.queue = -1
    for cause in range(WAITS):
        job.spent_h[cause] += kind.waited_h[cause]


@inner_kernel
def promote(fleet: Fleet, index: int, now_h: float) -> bool:
    """Rank a planned job as a repair raised now. Tells whether it must join a queue again."""
    job = fleet.jobs[index]
    if not job.planned:
        return False
    waiting = job.queue >= 0
    if waiting:
        before, after = -1, fleet.queues[job.queue].head
        while after != index:
            before, after = after, fleet.jobs[after].next
        leave_queue(fleet, index, before)
    job.planned, job.since_h = 0, now_h
    return waiting
