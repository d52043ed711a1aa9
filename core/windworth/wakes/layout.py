"""Where the turbines stand. x is east and y is north, in metres."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats, Ints
from windworth.compiled import inner_kernel
from windworth.errors import InputError

_ONE_SPOT_M = 1.0


@dataclass(frozen=True, eq=False)
class FarmLayout:
    """The turbines' names and positions."""

    names: tuple[str, ...]
    x_m: Floats
    y_m: Floats

    def __len__(self) -> int:
        return len(self.names)


def numbered_names(count: int) -> tuple[str, ...]:
    """T1, T2 and so on."""
    return tuple(f"T{number}" for number in range(1, count + 1))


def grid_layout(count: int, columns: int, spacing_m: float) -> FarmLayout:
    """Rows from west to east, the first in the south."""
    row, column = np.divmod(np.arange(count), columns)
    return FarmLayout(numbered_names(count), column * float(spacing_m), row * float(spacing_m))


def nearest_neighbours(layout: FarmLayout) -> tuple[Floats, Ints]:
    """Each turbine's distance to its nearest neighbour, and which that is. Needs two turbines."""
    distance_m, other = np.empty(len(layout)), np.empty(len(layout), np.int64)
    _fill_nearest(np.array(layout.x_m, float), np.array(layout.y_m, float), distance_m, other)
    return distance_m, other


@inner_kernel
def _fill_nearest(x_m: Floats, y_m: Floats, distance_m: Floats, nearest: Ints) -> None:
    for one in range(x_m.size):
        least = np.inf
        for other in range(x_m.size):
            squared = (x_m[one] - x_m[other]) ** 2 + (y_m[one] - y_m[other]) ** 2
            if squared < least and other != one:
                least, nearest[one] = squared, other
        distance_m[one] = np.sqrt(least)


def check_layout(layout: FarmLayout, place: str) -> None:
    """Refuse two turbines with one name, or on one spot. `place` names the layout in the error."""
    name, count = Counter(layout.names).most_common(1)[0]
    if count > 1:
        raise InputError(f"{place}: {count} turbines are called {name}. Give each its own name.")
    if len(layout) > 1:
        distance_m, other = nearest_neighbours(layout)
        first = int(distance_m.argmin())
        if distance_m[first] < _ONE_SPOT_M:
            raise InputError(
                f"{place}: turbines {layout.names[first]} and {layout.names[other[first]]} stand "
                "on the same spot. Move or remove one of them."
            )


def with_rows_to_the_north(layout: FarmLayout, extra: int, lone_spacing_m: float) -> FarmLayout:
    """More turbines in rows as wide as the farm, at its median distance between neighbours."""
    spacing_m = np.median(nearest_neighbours(layout)[0]) if len(layout) > 1 else lone_spacing_m
    rows = grid_layout(extra, int(np.ptp(layout.x_m) / spacing_m + 1.5), float(spacing_m))
    taken = set(layout.names)
    names = (f"Extra {number}" for number in range(1, len(layout) + extra + 1))
    return FarmLayout(
        layout.names + tuple(name for name in names if name not in taken)[:extra],
        np.append(layout.x_m, layout.x_m.min() + rows.x_m),
        np.append(layout.y_m, layout.y_m.max() + spacing_m + rows.y_m),
    )
