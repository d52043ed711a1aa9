"""The data that the kernels work on."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from windworth.basics import Floats, Ints

Record = Any
Records = NDArray[Any]


def record_type(floats: str, integers: str = "", keys: str = "") -> np.dtype[Any]:
    """A NumPy record with the named float, integer and random-key fields."""
    kinds = (("f8", floats), ("i8", integers), ("u8", keys))
    return np.dtype([(name, kind) for kind, names in kinds for name in names.split()], align=True)


YAW = record_type("corrected_deg hold_h regression_h threshold_deg doubt_deg calibration_h move_h")
"""For each path: how a correction acts and fades."""

PART = record_type(
    "scale_h inverse_shape location_h downtime_h repair_h cost caught_share cost_saving "
    "downtime_saving warning_h replace_h replace_until_h replace_stop_h",
    "address yaw_sensitive defective_lives at_random",
)
"""For each path and component. `address` stands for its name in random addresses.

Its first `defective_lives` parts have a serial defect. Unless `replace_h` is 0, a part of that age
is renewed by plan, up to the time `replace_until_h`. False alarms are a part that never fails and
is "renewed" `at_random`, every `replace_h` on average."""

FIRST_PART = record_type("life_h age_h")
"""For each path, turbine and component: the first part's life left, and its age."""

SERVICE = record_type("interval_h hours cost")
"""For each path. The interval is infinite where there is no service."""

YEAR = record_type("wind_share growth yaw_wear angle_scale angle_bend", "wind_row weather_year")
"""For each path and year. Its wind lies `wind_share` of the way from `wind_row` of the loss tables
to the next row; `growth` multiplies the failure intensity. `yaw_wear` is the share of yaw error's
effect on life that holds. At the path's power exponent, an error a loses what
a (`angle_scale` + `angle_bend` a²) loses in the tables."""

VISIT = record_type("start_h end_h", "turbine next")
"""A device's stay. `next` is the same turbine's following visit, or -1."""

PIECE = record_type("start_h end_h error_deg slope damage_h plain_h", "year")
"""A stretch of one turbine's life, inside one year, over which its yaw error is a straight line.
`damage_h` and `plain_h` are the readings at its end of the clocks on which yaw-sensitive and other
parts age."""

SLOT = record_type(
    "fails_h due_h spare_life_h age_h planned_h", "occurrence piece retired", "key caught_key"
)
"""The part now fitted in one place: its occurrence, when and in which piece it will fail, and the
life of the one that will replace it. `age_h` is its age when fitted, `planned_h` when it is due for
renewal, and `retired` tells that this comes first."""

SITE = record_type("corrected_from_h fades_from_h score ranked", "open_visit last_visit")
"""What the dispatcher knows of one turbine."""

REPAIRS, SERVICING, MOVES = range(3)
"""Causes of a stop. A tally's first columns hold their hours, weighted by the wind's power."""
DOWN_H, WAKE_KWH, YAW_KWH, REPAIR_COST, MOVE_COUNT, DEFECT_COST = range(3, 9)
TALLY_COLUMNS = 9

FAILURES, PART_COST, PART_DOWN_H = range(3)
PART_COLUMNS = 3

ROUND_ROBIN, WORST_FIRST, THRESHOLD, CAMPAIGN = range(4)


class VisitRules(NamedTuple):
    """How many LIDAR devices there are, how they choose turbines, and when they may move."""

    dispatch: int
    devices: int
    reviews_per_stay: int
    review_h: Floats  # the times at which devices may move


class LossTables(NamedTuple):
    """Expected power lost by a running turbine. Rows are wind factors."""

    wake_kw: Floats  # class x row
    yaw_kw: Floats  # class x row x angle
    steps_per_deg: float
    turbine_class: Ints
    energy_clock_h: Floats  # weather year x 8,761: running hours weighted by power; may be empty


class Rules(NamedTuple):
    """The run's seed, and its switches for failures and yaw damage."""

    seed: int
    random_lives: bool
    yaw_damage: bool
    first_year_mean: bool


class Paths(NamedTuple):
    """A chunk of paths; the first axis of every array."""

    number: Ints
    own_deg: Floats  # path x turbine
    yaw: Records
    parts: Records  # path x component
    service: Records
    years: Records  # path x year
    first: Records  # path x turbine x component; without components where all start as new


class Totals(NamedTuple):
    """What a kernel adds up over all turbines."""

    tally: Floats  # path x year x TALLY_COLUMNS
    by_part: Floats  # path x component x PART_COLUMNS
    renewals: Floats  # path x year x component: planned ones; empty where none is planned


class VisitBook(NamedTuple):
    """One path's device visits, and scratch space for making them."""

    visits: Records
    first_visit: Ints  # for each turbine; -1 if it has none
    sites: Records
