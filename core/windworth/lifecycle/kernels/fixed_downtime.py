"""The life cycle where every stop has a fixed length, so that turbines are independent."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.compiled import inner_kernel, pick
from windworth.lifecycle.kernels.energy import charge_running, charge_stop
from windworth.lifecycle.kernels.failures import book_failure, fit_first_parts, renew, retire
from windworth.lifecycle.kernels.lidar_visits import schedule_visits
from windworth.lifecycle.kernels.records import (
    MOVE_COUNT,
    MOVES,
    PART_DOWN_H,
    REPAIR_COST,
    REPAIRS,
    SERVICING,
    THRESHOLD,
    WORST_FIRST,
    LossTables,
    Paths,
    Record,
    Records,
    Rules,
    Totals,
    VisitBook,
    VisitRules,
)
from windworth.lifecycle.kernels.timeline import build_timeline
from windworth.sampling.random import Key, path_key

_GOLDEN_SECTION = 0.6180339887498949


@inner_kernel
def simulate_paths(
    paths: Paths,
    policy: VisitRules,
    tables: LossTables,
    rules: Rules,
    schedule: VisitBook,
    scratch_pieces: Records,
    slots: Records,
    totals: Totals,
) -> None:
    """Add the failures, stops and losses of every turbine on every path to `totals`."""
    follows_errors = (policy.dispatch == WORST_FIRST) | (policy.dispatch == THRESHOLD)
    for row in range(len(paths.number)):
        path, yaw, years = path_key(rules.seed, paths.number[row]), paths.yaw[row], paths.years[row]
        if row == 0 or follows_errors:
            schedule_visits(policy, paths.own_deg[row], yaw, path, schedule)
        for turbine in range(paths.own_deg.shape[1]):
            own_deg, first_visit = paths.own_deg[row, turbine], schedule.first_visit[turbine]
            count = build_timeline(
                scratch_pieces, schedule.visits, first_visit, own_deg, yaw, years, rules
            )
            pieces = scratch_pieces[:count]
            charge_running(totals.tally[row], pieces, years, tables, turbine)
            _live(paths, row, path, turbine, pieces, slots, schedule, tables, rules, totals)


@inner_kernel
def first_service_h(interval_h: float, turbine: int) -> float:
    """Services are spread over the interval, the same for a turbine in a farm of any size."""
    return interval_h * (0.01 + 0.98 * (turbine * _GOLDEN_SECTION % 1))


@inner_kernel
def _live(
    paths: Paths,
    row: int,
    path: Key,
    turbine: int,
    pieces: Records,
    slots: Records,
    schedule: VisitBook,
    tables: LossTables,
    rules: Rules,
    totals: Totals,
) -> None:
    """Take one turbine's failures, renewals, device moves and services in order of time."""
    parts, years, service = paths.parts[row], paths.years[row], paths.service[row]
    tally, by_part, visits = totals.tally[row], totals.by_part[row], schedule.visits
    fit_first_parts(slots, parts, paths.first[row, turbine], path, turbine, rules)
    for index in range(len(parts)):
        _fit_next_part(slots[index], parts[index], pieces, years, rules)
    visit, mounted = schedule.first_visit[turbine], False
    move_h = visits[visit].start_h if visit >= 0 else np.inf
    service_h = first_service_h(service.interval_h, turbine)
    failing, failure_h = _next_failure(slots)
    life_h, stopped_until, cursor = len(years) * HOURS_PER_YEAR, 0.0, 0
    while True:
        now = min(failure_h, move_h, service_h)
        if now >= life_h:
            return
        year, start = int(now / HOURS_PER_YEAR), max(now, stopped_until)
        if now == move_h:
            cause, hours = MOVES, paths.yaw[row].move_h
            tally[year, MOVE_COUNT] += 1
            visit, mounted = visits[visit].next if mounted else visit, not mounted
            move_h = (
                np.inf if visit < 0 else visits[visit].end_h if mounted else visits[visit].start_h
            )
        elif now == failure_h:
            slot, part = slots[failing], parts[failing]
            if slot.retired:
                cause, hours = SERVICING, part.replace_stop_h
                totals.renewals[row, year, failing] += 1
            else:
                caught = book_failure(tally, by_part[failing], slot, part, now)
                cause, hours = REPAIRS, _warned_stop_h(part) if caught else part.downtime_h
                by_part[failing, PART_DOWN_H] += max(min(now + hours, life_h) - start, 0.0)
            cursor = max(cursor, slot.piece)
            _fit_next_part(slot, part, pieces, years, rules)
            failing, failure_h = _next_failure(slots)
        else:
            cause, hours = SERVICING, service.hours
            tally[year, REPAIR_COST] += service.cost
            service_h += service.interval_h
        stopped_until = max(stopped_until, now + hours)
        cursor, _ = charge_stop(
            tally, pieces, years, tables, turbine, cursor, start, stopped_until, cause
        )


@inner_kernel
def _fit_next_part(
    slot: Record, part: Record, pieces: Records, years: Records, rules: Rules
) -> None:
    """Afterwards `fails_h` is when the new part fails or is renewed by plan, whichever is first."""
    renew(slot, part, pieces, years, rules)
    if slot.planned_h < slot.fails_h:
        retire(slot, part, pieces, years, rules, slot.planned_h)


@inner_kernel
def _warned_stop_h(part: Record) -> float:
    """A warning shortens the wait for a repair, but not the work itself."""
    work_h = min(part.repair_h, part.downtime_h)
    return max(part.downtime_h - part.warning_h, work_h) * (1 - part.downtime_saving)


@inner_kernel
def _next_failure(slots: Records) -> tuple[int, float]:
    first, first_h = 0, np.inf
    for index in range(len(slots)):
        first = pick(slots[index].fails_h < first_h, index, first)
        first_h = min(first_h, slots[index].fails_h)
    return first, first_h
