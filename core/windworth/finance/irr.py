"""The internal rate of return of many cash flows at once.

Flows that end with a cost, as with decommissioning, have two roots or none. The rule here: the
IRR is the highest rate, from -99% to 10,000%, at which NPV falls through zero as the rate rises.
"""

import numpy as np

from windworth.basics import Floats
from windworth.compiled import inner_kernel

_RATES = np.concatenate(
    [[100, 30, 10, 5, 3, 2, 1.5, 1, 0.8, 0.6, 0.5, 0.4], np.linspace(0.3, -0.3, 16),
     [-0.4, -0.5, -0.6, -0.7, -0.8, -0.9, -0.95, -0.99]]
)  # fmt: skip
_FACTORS = 1 / (1 + _RATES)
_USUAL_FACTOR = 1 / 1.25
_Flows = tuple[Floats, int, float]


def irr(flows: Floats, first_late: int = 0, delay_years: Floats | None = None) -> Floats:
    """For each row of yearly flows; NaN where there is none.

    The flows from column `first_late` on come `delay_years` later than their places say.
    """
    rates = np.empty(len(flows))
    delay_years = np.zeros(len(flows)) if delay_years is None else delay_years
    _fill_rates(flows, first_late, delay_years, rates)
    return rates


def why_no_irr(flows: Floats) -> str:
    """The reason that one row of flows has no IRR."""
    if flows.min() >= 0 or flows[np.flatnonzero(flows)[0]] > 0:
        return "no money of the owner's is put in at the start"
    if flows.sum() > 0:
        return "the return is beyond 10,000%"
    return "the money put in is not earned back at any discount rate"


@inner_kernel
def _fill_rates(flows: Floats, first_late: int, delay_years: Floats, rates: Floats) -> None:
    for row in range(len(flows)):
        rates[row] = 1 / _root((flows[row], first_late, delay_years[row])) - 1


@inner_kernel
def _npv(flows: _Flows, factor: float) -> tuple[float, float]:
    """NPV at a discount factor 1 / (1 + rate), and its slope in that factor."""
    amounts, first_late, delay = flows
    value = slope = 0.0
    for year in range(len(amounts) - 1, -1, -1):
        slope = slope * factor + value
        value = value * factor + amounts[year]
        if year == first_late and delay > 0:
            late = factor**delay
            value, slope = value * late, late * (slope + value * delay / factor)
    return value, slope


@inner_kernel
def _root(flows: _Flows) -> float:
    # Flows that change sign at most twice have at most two roots (Descartes' rule), so one at
    # which the NPV falls is the only such, and the usual rates can be tried first.
    if _sign_changes(flows[0]) <= 2 and _npv(flows, _USUAL_FACTOR)[0] < 0 <= _npv(flows, 1.0)[0]:
        return _refine(flows, _USUAL_FACTOR, 1.0)
    low = _FACTORS[0]
    value, slope = _npv(flows, low)
    for step in range(1, len(_FACTORS)):
        high = _FACTORS[step]
        next_value, next_slope = _npv(flows, high)
        if value < 0 <= next_value:
            return _refine(flows, low, high)
        if value < 0 and slope > 0 > next_slope:  # A narrow hump may rise above zero in between.
            peak = _peak(flows, low, high)
            if _npv(flows, peak)[0] >= 0:
                return _refine(flows, low, peak)
        low, value, slope = high, next_value, next_slope
    return np.nan


@inner_kernel
def _sign_changes(amounts: Floats) -> int:
    changes, last = 0, 0.0
    for amount in amounts:
        changes += amount * last < 0
        last = amount if amount else last
    return changes


@inner_kernel
def _peak(flows: _Flows, low: float, high: float) -> float:
    for _ in range(40):
        middle = 0.5 * (low + high)
        low, high = (middle, high) if _npv(flows, middle)[1] > 0 else (low, middle)
    return low


@inner_kernel
def _refine(flows: _Flows, low: float, high: float) -> float:
    """Newton's method, falling back on bisection where a step would leave the bracket."""
    factor = 0.5 * (low + high)
    for _ in range(200):
        value, slope = _npv(flows, factor)
        low, high = (factor, high) if value < 0 else (low, factor)
        following = factor - value / slope
        if abs(following - factor) <= 1e-12 * factor:
            return following
        factor = following if low < following < high else 0.5 * (low + high)
    return factor
