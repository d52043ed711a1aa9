"""Discounting. Flows are arrays of path x year, with year 0 first."""

import numpy as np

from windworth.basics import Floats


def compound(rate: Floats, count: int) -> Floats:
    """(1 + rate) ** 0, 1, ... for each path: `count` columns."""
    steps = np.empty((len(rate), count))
    steps[:] = 1 + rate[:, None]
    steps[:, 0] = 1
    return np.cumprod(steps, axis=1, out=steps)


def cost_index(rate: Floats, life_years: int) -> Floats:
    """Growth that starts in year 2, for years 0 to life + 1."""
    return np.concatenate([np.ones((len(rate), 1)), compound(rate, life_years + 1)], axis=1)


def discount_factors(rate: Floats, count: int) -> Floats:
    return 1 / compound(rate, count)


def present_value(flows: Floats, factors: Floats) -> Floats:
    return (flows * factors).sum(axis=1)


def annuity(principal: Floats, rate: Floats, years: int) -> Floats:
    """The equal year-end payment that repays `principal` with interest."""
    return principal / discount_factors(rate, years + 1)[:, 1:].sum(axis=1)


def wacc(
    equity_share: Floats, cost_of_equity: Floats, cost_of_debt: Floats, tax_rate: Floats
) -> Floats:
    """Re E/V + Rd (1 - tax) D/V."""
    return cost_of_equity * equity_share + cost_of_debt * (1 - tax_rate) * (1 - equity_share)


def operating_years(yearly: Floats) -> Floats:
    """Flows of years 1 to life, placed among years 0 to life + 1."""
    flows = np.zeros((len(yearly), yearly.shape[1] + 2))
    flows[:, 1:-1] = yearly
    return flows


def ratio(top: Floats, bottom: Floats) -> Floats:
    """top / bottom, and NaN where the bottom is zero."""
    shape = np.broadcast_shapes(np.shape(top), np.shape(bottom))
    return np.divide(top, bottom, out=np.full(shape, np.nan), where=bottom != 0)
