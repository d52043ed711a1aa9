"""The calendar of events: one timer for each turbine and vessel, in a tournament tree."""

import numpy as np

from windworth.compiled import inner_kernel, pick
from windworth.lifecycle.kernels.logistics.records import TIMER, Fleet
from windworth.lifecycle.kernels.records import Records

NEXT = 1
"""The tree's root, which holds the earliest timer."""

_ONE = np.uint64(1)


def empty_timers(owners: int) -> Records:
    """A full tree: every timer is then as many steps from the root, which is quicker."""
    return np.zeros(2 << (owners - 1).bit_length(), TIMER)


@inner_kernel
def set_timer(timers: Records, owner: int, at_h: float) -> None:
    """Set when the owner next needs attention; infinity for never."""
    node = np.uint64(len(timers) // 2 + owner)
    while node:
        timers[node].at_h, timers[node].owner = at_h, owner
        rival = timers[node ^ _ONE]
        owner, at_h = pick(rival.at_h < at_h, rival.owner, owner), min(at_h, rival.at_h)
        node >>= _ONE


@inner_kernel
def bring_forward(timers: Records, owner: int, at_h: float) -> None:
    """Have the owner attended to by `at_h` at the latest."""
    set_timer(timers, owner, min(at_h, timers[len(timers) // 2 + owner].at_h))


@inner_kernel
def vessel_timer(fleet: Fleet, vessel: int) -> int:
    """The number of the vessel's timer. A turbine's is its own number."""
    return fleet.control[0].turbines + vessel
