"""What a cash-flow statement is worth, path by path. NaN stands for "none"."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Bools, Floats
from windworth.finance.discounting import discount_factors, present_value, ratio
from windworth.finance.irr import irr
from windworth.finance.statement import Statement


@dataclass(frozen=True)
class Worth:
    npv: Floats
    irr: Floats
    lcoe: Floats  # PV(costs) / PV(delivered energy), before tax and debt
    min_dscr: Floats
    payback_years: Floats  # until the undiscounted running total turns positive
    breakeven_year: Floats  # the first with a positive discounted running total
    critical_year: Floats  # the first whose revenue is below its costs with capital as an annuity


def appraise(statement: Statement, delivered_mwh: Floats, discount_rate: Floats) -> Worth:
    """`delivered_mwh` has a column for each year of operation."""
    cash = statement.cash_flow
    factors = discount_factors(discount_rate, cash.shape[1])
    running = np.cumsum(cash * factors, axis=1)
    capital_charge = present_value(statement.capital, factors) / factors[:, 1:-1].sum(axis=1)
    margin = _margin(statement)[:, 1:-1]
    return Worth(
        npv=running[:, -1].copy(),
        irr=irr(cash),
        lcoe=ratio(
            present_value(statement.costs, factors), present_value(delivered_mwh, factors[:, 1:-1])
        ),
        min_dscr=np.fmin.reduce(dscr(statement), axis=1),
        payback_years=_payback(cash),
        breakeven_year=_first(running > 0),
        critical_year=_first(margin < capital_charge[:, None]) + 1,
    )


def dscr(statement: Statement) -> Floats:
    """(revenue - operating cost) / debt service, for each year that has debt service."""
    service = np.maximum(statement.interest + statement.principal, 0)
    return ratio(_margin(statement), service)


def _margin(statement: Statement) -> Floats:
    return statement.revenue - statement.opex - statement.repairs - statement.measures


def _first(happens: Bools) -> Floats:
    return np.where(happens.any(axis=1), happens.argmax(axis=1), np.nan)


def _payback(cash: Floats) -> Floats:
    running = np.cumsum(cash, axis=1)
    year = (running > 0).argmax(axis=1)
    rows = np.arange(len(cash))
    total, flow = running[rows, year], cash[rows, year]
    return np.where(total > 0, np.maximum(year - ratio(total, flow), 0), np.nan)
