"""The best plan if losses simply added up, as a mixed-integer linear programme."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from windworth.analysis.service_plan.visits import Visits
from windworth.analysis.service_plan.year import DAYS
from windworth.basics import Floats, Ints
from windworth.errors import InputError

MAX_VARIABLES = 300_000
_TIME_LIMIT_S = 60.0
_INFEASIBLE = 2


def visit_costs(visits: Visits, by_day: Floats) -> Floats:
    """Daily costs, day x turbine, summed over a visit: start day x turbine."""
    return sliding_window_view(by_day, visits.days, axis=0).sum(axis=2)


def cheapest_plan(visits: Visits, cost: Floats, gap: float = 0.0) -> tuple[Ints | None, bool]:
    """The plan of least total cost, or None if there is none, and whether that is proven.

    `cost` is start day x turbine, or has one column if all turbines cost alike. A variable counts
    the visits of one *kind* that start on one day; visits are of a kind if they can trade places.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    twice = np.unique(visits.turbine).size < visits.turbine.size
    alike = cost.shape[1] == 1 and not twice
    labels = visits.window if alike else np.arange(visits.turbine.size)
    _, first, size = np.unique(labels, return_index=True, return_counts=True)
    kind = np.repeat(np.arange(first.size), visits.choices[visits.window[first]])
    _check_size(kind.size)
    start = np.concatenate([visits.starts_of(visit) for visit in first])
    turbine, variable = visits.turbine[first][kind], np.arange(kind.size)

    def rows(row: Ints, column: Ints, low: Ints | int, high: Ints | int) -> LinearConstraint:
        row = np.unique(row.ravel(), return_inverse=True)[1]
        return LinearConstraint(coo_array((np.ones(row.size), (row, column))), low, high)

    day, taken_by = start[:, None] + np.arange(visits.days), variable.repeat(visits.days)
    constraints = [rows(kind, variable, size, size), rows(day, taken_by, 0, visits.capacity)]
    if twice:
        constraints.append(rows(day + DAYS * turbine[:, None], taken_by, 0, 1))
    result = milp(
        cost[start, np.minimum(turbine, cost.shape[1] - 1)],
        constraints=constraints,
        integrality=np.ones(kind.size),
        bounds=Bounds(0, size[kind]),
        options={"mip_rel_gap": gap, "time_limit": _TIME_LIMIT_S},
    )
    if result.x is None:
        return None, result.status == _INFEASIBLE
    return start.repeat(np.rint(result.x).astype(int)), result.success and gap == 0


def _check_size(variables: int) -> None:
    if variables > MAX_VARIABLES:
        raise InputError(
            f"service_plan.windows leave {variables:,} choices of a turbine and a start day, over "
            f"the limit of {MAX_VARIABLES:,}. Narrow the windows, or keep them from overlapping."
        )
