"""A turbine's stops, during which it neither produces nor ages."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.compiled import inner_kernel, pick
from windworth.lifecycle.kernels.energy import charge_running, charge_stop
from windworth.lifecycle.kernels.failures import (
    book_failure,
    find_failure,
    fit_first_parts,
    on_damage_clock,
    piece_at,
    renew,
    retire,
)
from windworth.lifecycle.kernels.fixed_downtime import first_service_h
from windworth.lifecycle.kernels.logistics.records import (
    EARLY_JOB,
    MOVE,
    REPAIR_CAUSES,
    SERVICE,
    STOPPED,
    Fleet,
    Plant,
)
from windworth.lifecycle.kernels.logistics.trace import record
from windworth.lifecycle.kernels.records import (
    MOVE_COUNT,
    MOVES,
    PART_DOWN_H,
    REPAIRS,
    SERVICING,
    Record,
    Records,
)
from windworth.lifecycle.kernels.timeline import build_timeline, mean_wear_rate
from windworth.sampling.random import Key, name_address, stream_key, uniform

_REPAIR_TIME = name_address("repair time")


@inner_kernel
def commission(
    plant: Plant, path: Key, index: int, own_deg: float, first_visit: int, first: Records
) -> None:
    """Start a turbine's life. Those before it must have been started."""
    first_piece = plant.turbines[index - 1].end_piece if index else 0
    turbine, years, rules = plant.turbines[index], plant.years, plant.rules
    room = plant.pieces[first_piece:]
    count = build_timeline(room, plant.visits, first_visit, own_deg, plant.yaw, years, rules)
    pieces = room[:count]
    charge_running(plant.tally, pieces, years, plant.tables, index)
    turbine.first_piece, turbine.end_piece, turbine.piece = first_piece, first_piece + count, 0
    turbine.visit, turbine.mounted, turbine.services_owed = first_visit, 0, 0
    turbine.move_h = plant.visits[first_visit].start_h if first_visit >= 0 else np.inf
    turbine.service_due_h = first_service_h(plant.service.interval_h, index)
    turbine.stopped_until_h = turbine.serviced_until_h = turbine.moved_until_h = 0.0
    turbine.broken_h = turbine.opened_h = turbine.early_h = np.inf
    turbine.early_open = 0
    fit_first_parts(plant.slots[index], plant.parts, first, path, index, rules)
    for part in range(len(plant.parts)):
        renew(plant.slots[index, part], plant.parts[part], pieces, years, rules)
    _postpone_failures(plant, index, 0.0, 0.0)


@inner_kernel
def repair_hours(plant: Plant, path: Key, index: int, component: int, at_random: bool) -> float:
    """The work that mending the part now fitted takes."""
    part = plant.parts[component]
    if not at_random:
        return part.repair_h
    key = stream_key(path, _REPAIR_TIME, index, part.address)
    return part.repair_h * -np.log(uniform(key, plant.slots[index, component].occurrence))


@inner_kernel
def change_part(plant: Plant, job: Record, now_h: float) -> None:
    """Book the failure or the planned renewal that stops the turbine now, and fit the next part.

    A part that is mended on a warning is charged no life for that: its successor's counts from
    when it would have failed.
    """
    turbine, slot = plant.turbines[job.turbine], plant.slots[job.turbine, job.task]
    part, pieces = plant.parts[job.task], plant.pieces[turbine.first_piece : turbine.end_piece]
    if job.mends:
        caught = book_failure(plant.tally, plant.by_part[job.task], slot, part, now_h)
        job.saving = caught * part.downtime_saving
        if job.role == EARLY_JOB:
            slot.fails_h, slot.piece = now_h, piece_at(pieces, now_h)
    else:
        plant.renewals[int(now_h / HOURS_PER_YEAR), job.task] += 1
        job.saving = 0.0
        retire(slot, part, pieces, plant.years, plant.rules, now_h)
    renew(slot, part, pieces, plant.years, plant.rules)
    turbine.failure_h = np.inf
    if job.role == EARLY_JOB:
        turbine.opened_h = now_h
    else:
        turbine.broken_h = now_h


@inner_kernel
def move_device(plant: Plant, index: int, now_h: float) -> None:
    """Mount a LIDAR device on the turbine or take it off, and note when the next move is."""
    turbine, visits = plant.turbines[index], plant.visits
    plant.tally[int(now_h / HOURS_PER_YEAR), MOVE_COUNT] += 1
    turbine.moved_until_h = now_h + plant.yaw.move_h
    if turbine.mounted:
        turbine.visit = visits[turbine.visit].next
        turbine.move_h = visits[turbine.visit].start_h if turbine.visit >= 0 else np.inf
    else:
        turbine.move_h = visits[turbine.visit].end_h
    turbine.mounted = 1 - turbine.mounted


@inner_kernel
def restart(plant: Plant, fleet: Fleet, job: Record, now_h: float) -> None:
    """Book the stop of a repair or an early job. The turbine ran through its saved share."""
    turbine = plant.turbines[job.turbine]
    if job.role == EARLY_JOB:
        since_h = max(turbine.opened_h, turbine.stopped_until_h)
        turbine.opened_h, turbine.early_open = np.inf, 0
        if turbine.broken_h < np.inf:  # That repair began earlier, and its stop covers this one.
            return
    else:
        since_h, turbine.broken_h = turbine.broken_h, np.inf
    end_h = max(now_h, since_h)
    start_h = min(since_h + job.saving * (end_h - since_h), end_h)
    weighted_h = _stop(
        plant, fleet, job.turbine, start_h, end_h, REPAIRS if job.mends else SERVICING
    )
    if not job.mends:
        plant.down_h[0, SERVICE] += end_h - start_h
        plant.down_h[1, SERVICE] += weighted_h
        return
    plant.by_part[job.task, PART_DOWN_H] += end_h - start_h
    spent_h = 0.0
    for cause in range(REPAIR_CAUSES):
        spent_h += job.spent_h[cause]
    for cause in range(REPAIR_CAUSES if spent_h > 0 else 0):
        plant.down_h[0, cause] += job.spent_h[cause] * ((end_h - start_h) / spent_h)
        plant.down_h[1, cause] += job.spent_h[cause] * (weighted_h / spent_h)


@inner_kernel
def book_planned_stops(plant: Plant, fleet: Fleet, index: int, now_h: float) -> None:
    """Services and device moves stop a turbine only as far as nothing else has."""
    turbine = plant.turbines[index]
    while min(turbine.broken_h, turbine.opened_h) == np.inf:
        start_h, life_h = max(now_h, turbine.stopped_until_h), fleet.control[0].life_h
        serviced = turbine.serviced_until_h > start_h
        end_h = min(turbine.serviced_until_h if serviced else turbine.moved_until_h, life_h)
        if end_h <= start_h:
            return
        weighted_h = _stop(plant, fleet, index, start_h, end_h, SERVICING if serviced else MOVES)
        plant.down_h[0, SERVICE if serviced else MOVE] += end_h - start_h
        plant.down_h[1, SERVICE if serviced else MOVE] += weighted_h


@inner_kernel
def _stop(
    plant: Plant, fleet: Fleet, index: int, start_h: float, end_h: float, cause: int
) -> float:
    """Returns the stop's hours weighted by the wind's power."""
    turbine, tally = plant.turbines[index], plant.tally
    pieces = plant.pieces[turbine.first_piece : turbine.end_piece]
    plain_h, damage_h = _wear_between(plant, pieces, turbine.piece, start_h, end_h)
    turbine.piece, weighted_h = charge_stop(
        tally, pieces, plant.years, plant.tables, index, turbine.piece, start_h, end_h, cause
    )
    turbine.stopped_until_h = end_h
    if len(plant.stopping):
        _step_stopped(plant.stopping, start_h, 1)
        _step_stopped(plant.stopping, end_h, -1)
    _postpone_failures(plant, index, plain_h, damage_h)
    record(fleet.trace, fleet.control[0], STOPPED, start_h, end_h, index, cause, -1, 0)
    return weighted_h


@inner_kernel
def _step_stopped(stopping: Records, at_h: float, turbines: int) -> None:
    """A turbine that stops within an hour counts for the rest of it, and fully from the next."""
    hour = int(at_h)
    stopping[hour] += turbines * (hour + 1 - at_h)
    stopping[hour + 1] += turbines * (at_h - hour)


@inner_kernel
def _wear_between(
    plant: Plant, pieces: Records, index: int, start_h: float, end_h: float
) -> tuple[float, float]:
    """How far the plain clock and the yaw damage clock move in a span within the life."""
    plain_h = damage_h = 0.0
    while start_h < end_h:
        while pieces[index].end_h <= start_h:
            index += 1
        piece, rate = pieces[index], 1.0
        until_h = min(end_h, piece.end_h)
        if plant.rules.yaw_damage:
            error_deg = piece.error_deg + piece.slope * (start_h - piece.start_h)
            rate = mean_wear_rate(plant.years[0], error_deg, piece.slope * (until_h - start_h))
        aged_h = (until_h - start_h) * plant.years[piece.year].growth
        plain_h, damage_h, start_h = plain_h + aged_h, damage_h + aged_h * rate, until_h
    return plain_h, damage_h


@inner_kernel
def _postpone_failures(plant: Plant, index: int, plain_h: float, damage_h: float) -> None:
    """Take a stop off every part's clock, and find the turbine's next failure."""
    turbine, slots = plant.turbines[index], plant.slots[index]
    # Of the parts that share a clock, only the one that is due first can be next.
    plain, plain_due_h, damaged, damaged_due_h = -1, np.inf, -1, np.inf
    for part in range(len(slots)):
        slot = slots[part]
        if on_damage_clock(plant.parts[part], plant.rules):
            slot.due_h += damage_h
            damaged = pick(slot.due_h < damaged_due_h, part, damaged)
            damaged_due_h = min(damaged_due_h, slot.due_h)
        else:
            slot.due_h += plain_h
            plain = pick(slot.due_h < plain_due_h, part, plain)
            plain_due_h = min(plain_due_h, slot.due_h)
    failure_h, pieces = np.inf, plant.pieces[turbine.first_piece : turbine.end_piece]
    for sensitive in (False, True):
        if (first := damaged if sensitive else plain) >= 0:
            find_failure(slots[first], sensitive, pieces, plant.years, plant.rules)
            if slots[first].fails_h < failure_h:
                turbine.failing, failure_h = first, slots[first].fails_h
    # A part that wore out while the turbine ran on towards a repair fails at the restart.
    failure_h = max(failure_h, turbine.stopped_until_h)
    turbine.failure_h = failure_h if turbine.opened_h == np.inf else np.inf
