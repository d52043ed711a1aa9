"""A vessel's round: called, mobilised, out to the farm, home, and released."""

import numpy as np

from windworth.basics import HOURS_PER_YEAR
from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.logistics.records import (
    AT_FARM,
    AT_SEA_H,
    AWAY,
    CALLS,
    CHARTER,
    HIRED_H,
    HOMEWARD,
    IN_PORT,
    MOBILISING,
    TRIP,
    TRIPS,
    Fleet,
)
from windworth.lifecycle.kernels.logistics.timers import set_timer, vessel_timer
from windworth.lifecycle.kernels.logistics.trace import record
from windworth.lifecycle.kernels.logistics.windows import advance, next_shift_h


@inner_kernel
def book_hours(
    fleet: Fleet, kind: int, column: int, start_h: float, end_h: float, each: int
) -> None:
    """Add a span to the years that it falls in, as far as the life goes."""
    year = int(min(start_h, fleet.control[0].life_h) / HOURS_PER_YEAR)
    while start_h < end_h and year < len(fleet.use):
        until_h = min(end_h, (year + 1) * HOURS_PER_YEAR)
        fleet.use[year, kind, column] += each * (until_h - start_h)
        start_h, year = until_h, year + 1


@inner_kernel
def call_charters(fleet: Fleet, index: int, now_h: float) -> float:
    """Call the vessels that the open jobs justify. Returns when to look again."""
    kind, control = fleet.kinds[index], fleet.control[0]
    while kind.hired < kind.end_vessel - kind.first_vessel:
        if kind.jobs < kind.call_at_jobs * (kind.hired + 1):
            due_h = np.inf if kind.hired else _oldest_h(fleet, index) + kind.longest_wait_h
            if now_h < due_h:
                return due_h
        arrives_h = next_shift_h(kind, now_h + kind.mobilisation_h)
        if arrives_h >= control.life_h:
            break
        called = kind.first_vessel
        while fleet.vessels[called].state != AWAY:
            called += 1
        vessel, until_h = fleet.vessels[called], arrives_h + kind.charter_h
        vessel.state, vessel.hired_until_h = MOBILISING, until_h
        kind.hired += 1
        set_timer(fleet.timers, vessel_timer(fleet, called), arrives_h)
        fleet.use[int(now_h / HOURS_PER_YEAR), index, CALLS] += 1
        book_hours(fleet, index, HIRED_H, arrives_h, until_h, 1)
        record(fleet.trace, control, CHARTER, arrives_h, until_h, -1, -1, called, 0)
    return np.inf


@inner_kernel
def _oldest_h(fleet: Fleet, kind: int) -> float:
    oldest_h = np.inf
    for queue in range(2 * kind, 2 * kind + 2):
        if fleet.queues[queue].head >= 0:
            oldest_h = min(oldest_h, fleet.jobs[fleet.queues[queue].head].since_h)
    return oldest_h


@inner_kernel
def leave_port(fleet: Fleet, index: int, now_h: float) -> None:
    """The vessel sails for the farm; its charter cannot end while it is out."""
    vessel = fleet.vessels[index]
    vessel.state, vessel.left_h = AT_FARM, now_h
    fleet.use[int(now_h / HOURS_PER_YEAR), vessel.kind, TRIPS] += 1
    if vessel.hired_until_h < np.inf:
        set_timer(fleet.timers, vessel_timer(fleet, index), np.inf)


@inner_kernel
def pick_up(fleet: Fleet, index: int, team: int) -> None:
    """A team has stopped work. Beside the port it is ashore at once, if it may leave again."""
    vessel, control = fleet.vessels[index], fleet.control[0]
    if fleet.kinds[vessel.kind].travel_h > 0 or fleet.kinds[vessel.kind].leaves_once:
        vessel.idle += team
    else:
        vessel.aboard -= team
        control.in_port += team
    vessel.teams -= 1
    if vessel.teams == 0:
        vessel.next_emptied, control.emptied = control.emptied, index


@inner_kernel
def send_home_emptied(fleet: Fleet, now_h: float) -> None:
    """Vessels whose last team has stopped, and that found nothing more to do, sail home."""
    control = fleet.control[0]
    while control.emptied >= 0:
        index, vessel = control.emptied, fleet.vessels[control.emptied]
        control.emptied = vessel.next_emptied
        if vessel.teams == 0:
            back_h = now_h + fleet.kinds[vessel.kind].travel_h
            vessel.state = HOMEWARD
            set_timer(fleet.timers, vessel_timer(fleet, index), back_h)
            end_trip(fleet, index, back_h)


@inner_kernel
def end_trip(fleet: Fleet, index: int, back_h: float) -> None:
    """Count the hours at sea of a trip that is back in port at `back_h`."""
    vessel = fleet.vessels[index]
    book_hours(fleet, vessel.kind, AT_SEA_H, vessel.left_h, back_h, 1)
    record(fleet.trace, fleet.control[0], TRIP, vessel.left_h, back_h, -1, -1, index, vessel.aboard)


@inner_kernel
def vessel_event(fleet: Fleet, index: int, now_h: float) -> None:
    """It is back from the farm, or its charter begins or ends."""
    vessel = fleet.vessels[index]
    kind, ends = fleet.kinds[vessel.kind], vessel.state == IN_PORT
    if vessel.state == HOMEWARD:
        fleet.control[0].in_port += vessel.aboard
        vessel.aboard = vessel.idle = 0
    else:
        advance(kind, fleet.windows[vessel.kind], now_h)
        kind.present += -1 if ends else 1
        kind.hired -= ends
    vessel.state = AWAY if ends else IN_PORT
    next_h = np.inf if ends else max(vessel.hired_until_h, now_h)
    set_timer(fleet.timers, vessel_timer(fleet, index), next_h)
