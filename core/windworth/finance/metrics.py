"""The metrics of a closed ledger, path by path. NaN stands for "none"."""

from dataclasses import dataclass

import numpy as np

from windworth.arrays import compound, ratio
from windworth.basics import Bools, Floats, Ints
from windworth.finance.closing import Books, Financing
from windworth.finance.debt import present_values
from windworth.finance.discounting import present_value, wacc
from windworth.finance.irr import irr
from windworth.finance.ledger import Ledger
from windworth.finance.real_lcoe import fill_real_lcoe
from windworth.finance.statement import Statement

_ROUNDING = 1e-5  # of money: what is left where a loan pays for all of the building


@dataclass(frozen=True)
class Metrics:
    """What an investor reads off a statement. With debt, NPV and IRR are the equity's.

    A farm whose capex is sunk has no investment to earn back, and so no IRR, LCOE or payback.
    """

    npv: Floats  # at year 0
    npv_at_first_spend: Floats
    irr: Floats
    project_irr: Floats  # after tax, before debt
    lcoe: Floats  # nominal: PV(costs) / PV(delivered energy), before tax and debt
    lcoe_real: Floats  # in year-0 money, after tax, at the WACC
    running_cost_per_mwh: Floats  # as `lcoe`, without any investment
    payback_years: Floats  # from year 0 until the undiscounted running total turns positive
    breakeven_year: Floats  # the first with a positive discounted running total
    critical_year: Floats  # the first whose revenue is below its costs, investment as an annuity
    debt: Floats  # the loan at year 0
    equity: Floats  # what the owners put in up to year 0
    min_dscr: Floats
    llcr: Floats  # the present value of the term's EBITDA, over the loan
    draws_reserve: Floats  # 1 or 0
    misses_payment: Floats  # 1 or 0: whether the owners ever have to pay the debt service


def metrics_of(
    ledger: Ledger, books: Books, terms: Financing, delivered_mwh: Floats, is_sunk: bool = False
) -> Metrics:
    """NPV, IRR and the rest. `delivered_mwh` has a column for each year of operation."""
    calendar, cash, loan = ledger.calendar, books.statement.cash_flow, books.loan
    operating, years, paths = calendar.operating, calendar.years, len(cash)
    delay = np.zeros(paths) if terms.delay_years is None else terms.delay_years
    factors = calendar.discount_factors(terms.discount_rate, delay)
    running = np.cumsum(cash * factors, axis=1)
    running_cost = books.statement.total(lambda line: line.kind == "running_cost")
    spent = present_value(books.revenue - books.ebitda + books.assets, factors)
    spent_running = present_value(running_cost, factors)
    capital_charge = (spent - spent_running) / factors[:, operating].sum(axis=1)
    energy = present_value(delivered_mwh, factors[:, operating])
    debt = loan.amount if loan else np.zeros(paths)
    equity, none = 0 - cash[:, calendar.building].sum(axis=1), np.full(paths, np.nan)
    returns = dict.fromkeys(
        ("irr", "project_irr", "lcoe", "lcoe_real", "payback_years", "breakeven_year"), none
    )
    if not is_sunk:
        returns["irr"] = returns["project_irr"] = irr(cash, operating.start, delay)
        if loan:
            returns["project_irr"] = irr(books.project_cash_flow, operating.start, delay)
        returns |= {
            "lcoe": ratio(spent, energy),
            "lcoe_real": _real_lcoe(ledger, books, terms, delivered_mwh, factors, equity),
            "payback_years": _payback(cash, years) + delay,
            "breakeven_year": _first(running > _ROUNDING, years),
        }
    cover = llcr = none
    if loan and terms.debt:
        income = books.ebitda[:, calendar.columns(1, terms.debt.years)]
        cover = np.fmin.reduce(ratio(income, loan.service), axis=1)
        llcr = ratio(present_values(income, terms.debt.rate)[:, 0], debt)
    margin = books.revenue[:, operating] - running_cost[:, operating]
    return Metrics(
        **returns,
        npv=running[:, -1].copy(),
        npv_at_first_spend=running[:, -1] / factors[:, 0],
        running_cost_per_mwh=ratio(spent_running, energy),
        critical_year=_first(margin < capital_charge[:, None], years[operating]),
        debt=debt.copy(),
        equity=equity,
        min_dscr=cover,
        llcr=llcr,
        draws_reserve=loan.draws_reserve if loan else none,
        misses_payment=loan.misses_payment if loan else none,
    )


def dscr(statement: Statement) -> Floats:
    """Debt service cover, EBITDA / debt service, in each year that has such service."""
    service = statement.debt_service
    return ratio(statement.ebitda, np.where(service > 1e-9 * service.max(initial=0), service, 0))


def _real_lcoe(
    ledger: Ledger,
    books: Books,
    terms: Financing,
    delivered_mwh: Floats,
    factors: Floats,
    equity: Floats,
) -> Floats:
    """`factors` are at the discount rate. With debt, the loan's share of the funds gives a WACC."""
    calendar, tax = ledger.calendar, terms.tax
    if books.loan and terms.debt and not terms.rate_is_wacc:
        own = np.nan_to_num(ratio(equity, equity + books.loan.amount), nan=1).clip(0, 1)
        rate = wacc(own, terms.discount_rate, terms.debt.rate, tax.rate)
        factors = calendar.discount_factors(rate, terms.delay_years)
    index = compound(ledger.inflation, calendar.closing_year)[:, 1:]
    earned, expenses = calendar.spread(delivered_mwh * index), books.revenue - books.ebitda
    if (share := ledger.share_of_revenue) is not None:
        earned, expenses = earned * (1 - share), expenses - books.revenue * share
    flows = expenses, books.assets, books.plain_depreciation, earned, factors
    prices = np.empty(len(earned))
    fill_real_lcoe(*flows, tax.rate, calendar.operating.start, tax.carry_losses_forward, prices)
    return prices


def _first(happens: Bools, years: Ints) -> Floats:
    return np.where(happens.any(axis=1), years[happens.argmax(axis=1)], np.nan)


def _payback(cash: Floats, years: Ints) -> Floats:
    running = np.cumsum(cash, axis=1)
    column = (running > _ROUNDING).argmax(axis=1)
    rows = np.arange(len(cash))
    total, flow = running[rows, column], cash[rows, column]
    return np.where(total > _ROUNDING, np.maximum(years[column] - ratio(total, flow), 0), np.nan)
