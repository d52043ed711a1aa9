"""The data that the logistics kernel works on."""

from typing import Any, NamedTuple

import numpy as np

from windworth.basics import Floats, Ints
from windworth.lifecycle.kernels.records import (
    LossTables,
    Record,
    Records,
    Rules,
    VisitBook,
    record_type,
)

WEATHER, SHIFT, VESSEL, TECHNICIANS, TRAVEL, WORK, SERVICE, MOVE = range(8)
"""Why a turbine stands still. The first four are a repair's waits, the first six its whole stop."""
WAITS, REPAIR_CAUSES, CAUSES = 4, 6, 8

AWAY, MOBILISING, IN_PORT, AT_FARM, HOMEWARD = range(5)

REPAIR_JOB, SERVICE_JOB, EARLY_JOB = range(3)
"""A turbine can have one job of each role. An early job is raised while it still runs: a planned
renewal, a repair of which monitoring has warned, or a false alarm."""

RAISED, WORKED, FINISHED, STOPPED, TRIP, CHARTER = range(6)
"""What an entry of the trace records."""

HIRED_H, CALLS, AT_SEA_H, TRIPS, CREW_WORK_H = range(5)
USE_COLUMNS = 5

UNLIMITED = 10**9
INSTANT_H = 1e-7
"""Less time than this is rounding error."""


def _with_hours(plain: np.dtype[Any], name: str, count: int) -> np.dtype[Any]:
    return np.dtype([*plain.descr, (name, "f8", (count,))], align=True)


KIND = _with_hours(
    record_type(
        "travel_h between_h least_work_h shift_start_h shift_end_h mobilisation_h charter_h "
        "longest_wait_h clock_h",
        "first_vessel end_vessel seats most_teams stays_out leaves_once call_at_jobs "
        "window jobs hired present short_of",
    ),
    "waited_h",
    WAITS,
)
"""A kind of vessel. `between_h` takes a team from one turbine to the next, and `leaves_once` means
only as a window opens. `call_at_jobs` is 0 for a resident one. `waited_h` is how long, up to
`clock_h`, a job in its queue since the start would have waited for each cause."""

TASK = record_type("", "kind team")
"""What a repair of each component needs, and last what a service needs."""

RUN = record_type("open_h close_h")
"""Consecutive hours of one weather year that are within a vessel's limits and its shift."""

WINDOW = record_type("open_h last_departure_h work_ends_h resume_h")
"""A run that is long enough to use. The wait after it is due to the shift until `resume_h`, and to
the weather from then on."""

BOAT = record_type("hired_until_h left_h", "kind state aboard idle teams next_emptied")
"""One vessel. `idle` counts the technicians aboard who have no job."""

JOB = _with_hours(
    record_type(
        "since_h left_h starts_h ends_h due_h refused_h saving",
        "turbine role task kind team queue next vessel planned mends",
    ),
    "spent_h",
    REPAIR_CAUSES,
)
"""Job 2n is the repair of turbine n, and 2n + 1 its service; any early jobs follow all of those.
`queue` is -1 unless it waits, `planned` marks a job that yields to repairs, and `mends` one that
deals with a failure. `saving` is the share of its stop that monitoring saves. `due_h` is when its
team next starts or stops, and infinite without a team."""

QUEUE = record_type("", "head tail smallest_team cursor before")
"""Waiting jobs, oldest first. Queue 2k holds the repairs of kind k, and 2k + 1 its services."""

TURBINE = record_type(
    "failure_h move_h service_due_h early_h broken_h opened_h stopped_until_h serviced_until_h "
    "moved_until_h",
    "first_piece end_piece piece failing visit mounted services_owed early_part early_open",
)
"""`broken_h` is when it failed, and infinite while no repair is open. `early_h` is when
`early_part` calls for an early job, and `opened_h` when that job stopped the turbine."""

TIMER = record_type("at_h", "owner")

CONTROL = record_type("life_h wake_h trace_from_h trace_until_h", "turbines in_port emptied traced")
"""The rest of the dispatcher's state. `in_port` counts technicians."""

ENTRY = record_type("start_h end_h", "what turbine task vessel people")
"""One line of the trace. For a stop, `task` holds the cause as in a tally."""


class Setup(NamedTuple):
    """An arm's fleet and weather, the same on every path."""

    kinds: Records
    tasks: Records
    technicians: int
    random_repair_times: bool
    lidar_kind: int  # the kind of vessel whose weather LIDAR moves wait for
    runs: Records
    run_bounds: Ints  # kind x weather year x (first, end)


class Fleet(NamedTuple):
    """The state of the jobs, vessels and technicians on the present path."""

    control: Records  # just one
    kinds: Records
    vessels: Records
    jobs: Records
    queues: Records
    windows: Records  # kind x window
    timers: Records  # owned by the turbines, then the vessels
    trace: Records  # empty unless a trace is wanted
    use: Floats  # year x kind x USE_COLUMNS


class Scratch(NamedTuple):
    """Working memory, used again by each path."""

    fleet: Fleet  # each path has its own `use`
    schedule: VisitBook
    review_h: Floats  # the policy's, as the weather delays them
    turbines: Records
    slots: Records  # turbine x component
    pieces: Records  # every turbine's timeline, one after another


class Plant(NamedTuple):
    """The turbines on the present path."""

    turbines: Records
    slots: Records
    pieces: Records
    visits: Records
    parts: Records
    years: Records
    yaw: Record
    service: Record
    tables: LossTables
    rules: Rules
    tally: Floats
    by_part: Floats
    renewals: Floats
    down_h: Floats  # (clock hours, hours weighted by power) x cause
    stopping: Records


class FleetTotals(NamedTuple):
    """What logistics adds to a chunk's totals. The first axis is the path."""

    down_h: Floats
    use: Floats
    open_jobs: Floats  # at the end of the life
    stopping: Records  # by hour: the rise in the mean number of stopped turbines; may be empty
