"""One farm's life, event by event."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.lidar_visits import schedule_visits
from windworth.lifecycle.kernels.logistics.dispatcher import assign_jobs
from windworth.lifecycle.kernels.logistics.early_jobs import (
    count_from_now,
    fail_while_waiting,
    find_early_job,
    raise_early_job,
)
from windworth.lifecycle.kernels.logistics.queues import (
    early_job,
    join_queue,
    leave_queue,
    next_job,
    open_job,
    promote,
)
from windworth.lifecycle.kernels.logistics.records import (
    AT_FARM,
    AWAY,
    EARLY_JOB,
    FINISHED,
    IN_PORT,
    REPAIR_JOB,
    SERVICE_JOB,
    Fleet,
    FleetTotals,
    Plant,
    Scratch,
    Setup,
)
from windworth.lifecycle.kernels.logistics.timers import NEXT, set_timer, vessel_timer
from windworth.lifecycle.kernels.logistics.trace import record
from windworth.lifecycle.kernels.logistics.turbines import (
    book_planned_stops,
    change_part,
    commission,
    move_device,
    repair_hours,
    restart,
)
from windworth.lifecycle.kernels.logistics.vessels import end_trip, pick_up, vessel_event
from windworth.lifecycle.kernels.logistics.windows import advance, delay_reviews, lay_out_windows
from windworth.lifecycle.kernels.records import (
    REPAIR_COST,
    LossTables,
    Paths,
    Rules,
    Totals,
    VisitRules,
)
from windworth.sampling.random import Key, path_key


@inner_kernel
def simulate_paths(
    paths: Paths,
    setup: Setup,
    policy: VisitRules,
    tables: LossTables,
    rules: Rules,
    scratch: Scratch,
    totals: Totals,
    fleet_totals: FleetTotals,
) -> None:
    """Add each path's failures, stops, losses and use of the fleet to the totals."""
    schedule = scratch.schedule
    delayed = VisitRules(policy.dispatch, policy.devices, policy.reviews_per_stay, scratch.review_h)
    for row in range(len(paths.number)):
        path, own_deg = path_key(rules.seed, paths.number[row]), paths.own_deg[row]
        fleet = Fleet(*scratch.fleet[:-1], fleet_totals.use[row])
        plant = Plant(
            scratch.turbines,
            scratch.slots,
            scratch.pieces,
            schedule.visits,
            paths.parts[row],
            paths.years[row],
            paths.yaw[row],
            paths.service[row],
            tables,
            rules,
            totals.tally[row],
            totals.by_part[row],
            totals.renewals[row],
            fleet_totals.down_h[row],
            fleet_totals.stopping[row],
        )
        _reset_fleet(fleet, setup, plant)
        ferry = fleet.windows[setup.lidar_kind]
        delay_reviews(delayed.review_h, policy, ferry, fleet.control[0].life_h)
        schedule_visits(delayed, own_deg, plant.yaw, path, schedule)
        for index in range(len(own_deg)):
            visit, first = schedule.first_visit[index], paths.first[row, index]
            commission(plant, path, index, own_deg[index], visit, first)
            _set_turbine_timer(plant, fleet, index, 0.0)
        _run_events(plant, fleet, setup, path)
        fleet_totals.open_jobs[row] = _close_books(plant, fleet)


@inner_kernel
def _reset_fleet(fleet: Fleet, setup: Setup, plant: Plant) -> None:
    """Start a path with every vessel and technician in port, and no job open."""
    control = fleet.control[0]
    control.in_port, control.emptied, control.wake_h = setup.technicians, -1, np.inf
    for index in range(len(fleet.timers)):
        fleet.timers[index].at_h, fleet.timers[index].owner = np.inf, 0
    for index in range(len(fleet.jobs)):
        fleet.jobs[index].due_h = np.inf
    for index in range(len(fleet.queues)):
        fleet.queues[index].head = fleet.queues[index].tail = -1
    for index in range(len(fleet.kinds)):
        fleet.kinds[index] = setup.kinds[index]
        kind, bounds = fleet.kinds[index], setup.run_bounds[index]
        lay_out_windows(fleet.windows[index], kind, setup.runs, bounds, plant.years)
        for number in range(kind.first_vessel, kind.end_vessel):
            vessel = fleet.vessels[number]
            vessel.kind, vessel.state = index, AWAY if kind.call_at_jobs else IN_PORT
            vessel.aboard = vessel.idle = vessel.teams = 0
            vessel.hired_until_h = np.inf


@inner_kernel
def _run_events(plant: Plant, fleet: Fleet, setup: Setup, path: Key) -> None:
    control, due = fleet.control[0], fleet.timers[NEXT]
    while True:
        now_h = min(due.at_h, control.wake_h)
        if now_h >= control.life_h:
            return
        while due.at_h <= now_h:  # All that happens at one instant comes before any decision.
            owner = due.owner
            if owner >= vessel_timer(fleet, 0):
                vessel_event(fleet, owner - vessel_timer(fleet, 0), now_h)
                continue
            turbine, job = owner, next_job(fleet, owner)
            if fleet.jobs[job].due_h <= now_h:
                stopping, waiting = _job_event(plant, fleet, setup, job, now_h)
            else:
                stopping, waiting = _turbine_event(plant, fleet, setup, path, turbine, now_h)
            if stopping >= 0:
                change_part(plant, fleet.jobs[stopping], now_h)
            if waiting >= 0:
                join_queue(fleet, waiting, now_h)
            book_planned_stops(plant, fleet, turbine, now_h)
            _set_turbine_timer(plant, fleet, turbine, now_h)
        assign_jobs(fleet, now_h)


@inner_kernel
def _set_turbine_timer(plant: Plant, fleet: Fleet, index: int, now_h: float) -> None:
    turbine = plant.turbines[index]
    if len(fleet.jobs) > early_job(fleet, 0):
        find_early_job(plant, index, now_h)
    next_h = min(turbine.failure_h, turbine.early_h, turbine.move_h, turbine.service_due_h)
    set_timer(fleet.timers, index, min(next_h, fleet.jobs[next_job(fleet, index)].due_h))


@inner_kernel
def _turbine_event(
    plant: Plant, fleet: Fleet, setup: Setup, path: Key, index: int, now_h: float
) -> tuple[int, int]:
    """A failure, an early job, a device move or a service falls due.

    Returns a job whose part is changed now, and a job to queue; -1 for none.
    """
    turbine, repair, service = plant.turbines[index], 2 * index, 2 * index + 1
    if turbine.failure_h <= now_h:
        hours = repair_hours(plant, path, index, turbine.failing, setup.random_repair_times)
        if turbine.early_open and turbine.early_part == turbine.failing:
            early = early_job(fleet, index)
            return early, early if fail_while_waiting(plant, fleet, index, hours, now_h) else -1
        open_job(fleet, setup.tasks, repair, turbine.failing, hours, now_h)
        return repair, repair
    if turbine.early_h <= now_h:
        return -1, raise_early_job(plant, fleet, setup, path, index, now_h)
    if turbine.move_h <= now_h:
        move_device(plant, index, now_h)
        return -1, -1
    plant.tally[int(now_h / HOURS_PER_YEAR), REPAIR_COST] += plant.service.cost
    turbine.service_due_h += plant.service.interval_h
    turbine.services_owed += 1
    if turbine.services_owed > 1:
        return -1, service if promote(fleet, service, now_h) else -1
    open_job(fleet, setup.tasks, service, len(plant.parts), plant.service.hours, now_h)
    return -1, service


@inner_kernel
def _job_event(
    plant: Plant, fleet: Fleet, setup: Setup, index: int, now_h: float
) -> tuple[int, int]:
    """A team starts a service or an early job, or stops any work. Returns as `_turbine_event`."""
    job = fleet.jobs[index]
    turbine, starts = (
        plant.turbines[job.turbine],
        job.role != REPAIR_JOB and job.starts_h <= now_h,
    )
    job.due_h = job.ends_h if starts else np.inf
    if starts:
        opens = job.role == EARLY_JOB and turbine.opened_h == np.inf
        if opens:
            count_from_now(fleet, index, now_h, True)
        elif job.role == SERVICE_JOB:
            turbine.serviced_until_h = job.ends_h
        job.starts_h = np.inf
        return index if opens else -1, -1
    pick_up(fleet, job.vessel, job.team)
    if job.left_h > 0:
        return -1, index
    fleet.kinds[job.kind].jobs -= 1
    record(
        fleet.trace, fleet.control[0], FINISHED, now_h, now_h, job.turbine, job.task, -1, job.team
    )
    if job.role != SERVICE_JOB:
        restart(plant, fleet, job, now_h)
        return -1, -1
    turbine.services_owed -= 1
    if turbine.services_owed == 0:
        return -1, -1
    open_job(fleet, setup.tasks, index, job.task, plant.service.hours, now_h)
    return -1, index


@inner_kernel
def _close_books(plant: Plant, fleet: Fleet) -> int:
    """Count the stops and trips that the end of the life cuts short, and return the jobs open."""
    life_h, open_jobs = fleet.control[0].life_h, 0
    for index in range(len(fleet.kinds)):
        advance(fleet.kinds[index], fleet.windows[index], life_h)
        while fleet.queues[2 * index].head >= 0:
            leave_queue(fleet, fleet.queues[2 * index].head, -1)
    for index in range(len(fleet.vessels)):
        if fleet.vessels[index].state == AT_FARM:
            end_trip(fleet, index, life_h)
    for index in range(len(fleet.jobs)):
        job = fleet.jobs[index]
        turbine = plant.turbines[job.turbine]
        if job.role == SERVICE_JOB:
            open_jobs += turbine.services_owed
        elif (turbine.broken_h if job.role == REPAIR_JOB else turbine.opened_h) < np.inf:
            restart(plant, fleet, job, life_h)
            open_jobs += 1
    return open_jobs
