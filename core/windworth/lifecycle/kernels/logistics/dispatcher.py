"""Which waiting jobs start now: repairs before services, and the oldest first."""

import numpy as np

from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.logistics.queues import leave_queue
from windworth.lifecycle.kernels.logistics.records import (
    AT_FARM,
    CREW_WORK_H,
    IN_PORT,
    INSTANT_H,
    REPAIR_JOB,
    TECHNICIANS,
    TRAVEL,
    VESSEL,
    WEATHER,
    WORK,
    WORKED,
    Fleet,
)
from windworth.lifecycle.kernels.logistics.timers import bring_forward
from windworth.lifecycle.kernels.logistics.trace import record
from windworth.lifecycle.kernels.logistics.vessels import (
    book_hours,
    call_charters,
    leave_port,
    send_home_emptied,
)
from windworth.lifecycle.kernels.logistics.windows import advance, can_depart, working_time
from windworth.lifecycle.kernels.records import Record

PATIENCE_H = 24.0
"""For so long, jobs with smaller teams may go ahead of one that does not fit."""

LONGEST_STANDBY_H = 48.0
"""A vessel that works around the clock rides out this much bad weather at the farm."""


@inner_kernel
def assign_jobs(fleet: Fleet, now_h: float) -> None:
    """Start what can start, and set the time at which to look again if nothing else happens."""
    wake_h, hopeful = np.inf, False
    for index in range(len(fleet.kinds)):
        kind, repairs, services = (
            fleet.kinds[index],
            fleet.queues[2 * index],
            fleet.queues[2 * index + 1],
        )
        repairs.cursor = services.cursor = -1
        if repairs.head < 0 and services.head < 0:
            continue
        if kind.call_at_jobs:
            wake_h = min(wake_h, call_charters(fleet, index, now_h))
        if kind.present:
            windows = fleet.windows[index]
            advance(kind, windows, now_h)
            wake_h = min(wake_h, windows[kind.window + 1].open_h)
            if kind.stays_out or now_h < windows[kind.window].work_ends_h:
                repairs.cursor, services.cursor = repairs.head, services.head
                repairs.before = services.before = -1
                # This stands if another kind's job holds the technicians back.
                kind.short_of, hopeful = TECHNICIANS, True
    fleet.control[0].wake_h = wake_h
    if hopeful:
        _offer_jobs(fleet, now_h)
    send_home_emptied(fleet, now_h)


@inner_kernel
def _offer_jobs(fleet: Fleet, now_h: float) -> None:
    refused_kinds = 0  # one bit for each
    while True:
        chosen = _next_queue(fleet)
        if chosen < 0:
            return
        queue = fleet.queues[chosen]
        index, job = queue.cursor, fleet.jobs[queue.cursor]
        queue.cursor = job.next
        vessel, short_of = _find_vessel(fleet, job, now_h)
        if vessel >= 0:
            leave_queue(fleet, index, queue.before)
            _send(fleet, index, vessel, now_h)
            continue
        queue.before = index
        if job.team <= queue.smallest_team:
            queue.cursor = -1
        if short_of == WEATHER or refused_kinds >> job.kind & 1:
            continue
        refused_kinds |= 1 << job.kind
        fleet.kinds[job.kind].short_of, job.refused_h = short_of, min(job.refused_h, now_h)
        if now_h - job.refused_h >= PATIENCE_H:
            if short_of == TECHNICIANS:
                return
            fleet.queues[2 * job.kind].cursor = fleet.queues[2 * job.kind + 1].cursor = -1


@inner_kernel
def _next_queue(fleet: Fleet) -> int:
    """The queue whose next job ranks highest, or -1."""
    for planned in range(2):
        chosen, oldest_h = -1, np.inf
        for index in range(planned, len(fleet.queues), 2):
            cursor = fleet.queues[index].cursor
            if cursor >= 0 and fleet.jobs[cursor].since_h < oldest_h:
                chosen, oldest_h = index, fleet.jobs[cursor].since_h
        if chosen >= 0:
            return chosen
    return -1


@inner_kernel
def _find_vessel(fleet: Fleet, job: Record, now_h: float) -> tuple[int, int]:
    """A vessel for the job, or -1 and what is lacking.

    One at the farm with a team to spare is best, then one that is just leaving, then one in port.
    """
    kind, windows = fleet.kinds[job.kind], fleet.windows[job.kind]
    departs, leaving, moored = can_depart(windows[kind.window], now_h), -1, -1
    for index in range(kind.first_vessel, kind.end_vessel):
        vessel = fleet.vessels[index]
        out = vessel.state == AT_FARM and vessel.teams < kind.most_teams
        if out and vessel.idle >= job.team:
            start_h, until_h = working_time(kind, windows, vessel, now_h + kind.between_h)
            if until_h - start_h > INSTANT_H and start_h - now_h <= LONGEST_STANDBY_H:
                return index, WORK
        elif departs and leaving < 0:
            boards = out and (vessel.left_h == now_h or kind.travel_h == 0)
            fits = vessel.aboard + job.team <= kind.seats
            if (boards and fits) or (vessel.state == IN_PORT and moored < 0):
                start_h, until_h = working_time(kind, windows, vessel, now_h + kind.travel_h)
                if until_h - start_h > INSTANT_H:
                    leaving, moored = (index, moored) if boards else (leaving, index)
    if not departs:
        return -1, WEATHER
    if fleet.control[0].in_port < job.team:
        return -1, TECHNICIANS
    return (leaving if leaving >= 0 else moored), VESSEL


@inner_kernel
def _send(fleet: Fleet, index: int, carrier: int, now_h: float) -> None:
    """Put a team on the job, until it is done or the weather, the shift or the charter ends."""
    job, vessel, control = fleet.jobs[index], fleet.vessels[carrier], fleet.control[0]
    kind, ready_h = fleet.kinds[job.kind], now_h
    if vessel.state == IN_PORT:
        leave_port(fleet, carrier, now_h)
    if vessel.idle >= job.team:
        vessel.idle -= job.team
        ready_h += kind.between_h
    else:
        control.in_port -= job.team
        vessel.aboard += job.team
        ready_h += kind.travel_h
    vessel.teams += 1
    start_h, until_h = working_time(kind, fleet.windows[job.kind], vessel, ready_h)
    done = start_h + job.left_h <= until_h + INSTANT_H
    end_h = min(start_h + job.left_h, until_h)
    job.left_h = 0.0 if done else job.left_h - (end_h - start_h)
    job.starts_h, job.ends_h, job.vessel = start_h, end_h, carrier
    job.spent_h[TRAVEL] += min(ready_h, control.life_h) - now_h
    job.spent_h[WEATHER] += min(start_h, control.life_h) - min(ready_h, control.life_h)
    job.spent_h[WORK] += min(end_h, control.life_h) - min(start_h, control.life_h)
    # Other jobs than repairs stop the turbine only when the team starts, so that is an event too.
    job.due_h = end_h if job.role == REPAIR_JOB else start_h
    bring_forward(fleet.timers, job.turbine, job.due_h)
    book_hours(fleet, job.kind, CREW_WORK_H, start_h, end_h, job.team)
    record(fleet.trace, control, WORKED, start_h, end_h, job.turbine, job.task, carrier, job.team)
