"""The real levelised cost, as NREL's Annual Technology Baseline defines it."""

import numpy as np

from windworth.basics import Floats
from windworth.compiled import inner_kernel


@inner_kernel
def fill_real_lcoe(
    expenses: Floats,
    assets: Floats,
    depreciation: Floats,
    earned: Floats,
    factors: Floats,
    tax_rate: Floats,
    first_taxed: int,
    carry_losses: bool,
    prices: Floats,
) -> None:
    """Find the price at which the after-tax NPV, without debt or credits, is zero on each path.

    Arrays are path x year. `earned` is what a price of 1 in year-0 money brings in, and `factors`
    discount at the WACC. With losses carried forward the NPV is piecewise linear in the price, so
    Newton's method ends after a few steps.
    """
    for path in range(len(earned)):
        price, prices[path] = 0.0, np.nan
        for step in range(50):
            npv = slope = profit = rise = taxed = taxed_rise = 0.0
            for year in range(earned.shape[1]):
                income = price * earned[path, year] - expenses[path, year]
                cash, cash_rise = income - assets[path, year], earned[path, year]
                if year >= first_taxed:
                    profit += income - depreciation[path, year]
                    rise += earned[path, year]
                    if profit > taxed or not carry_losses:
                        cash -= tax_rate[path] * (profit - taxed)
                        cash_rise -= tax_rate[path] * (rise - taxed_rise)
                        taxed, taxed_rise = profit, rise
                npv += cash * factors[path, year]
                slope += cash_rise * factors[path, year]
            if slope <= 0:
                break
            price -= npv / slope
            if not carry_losses or (step and abs(npv) <= 1e-11 * abs(price) * slope):
                prices[path] = price
                break
