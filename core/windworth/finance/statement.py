"""The yearly cash-flow statement. Columns are years 0 to life + 1; costs are positive."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats
from windworth.finance.discounting import annuity, compound


@dataclass(frozen=True)
class Flows:
    """Revenue and costs before tax and debt, in the money of each year."""

    revenue: Floats
    opex: Floats
    repairs: Floats  # simulated maintenance, with its vessels and technicians
    measures: Floats
    capital: Floats  # capex in the first column, decommissioning in the last

    @property
    def costs(self) -> Floats:
        return self.opex + self.repairs + self.measures + self.capital


@dataclass(frozen=True)
class Financing:
    """Rates are per path."""

    tax_rate: Floats
    depreciation_years: int
    carry_losses_forward: bool
    debt_fraction: Floats
    debt_rate: Floats
    debt_years: int


@dataclass(frozen=True)
class Statement(Flows):
    depreciation: Floats
    interest: Floats
    principal: Floats  # repaid; the loan itself is the negative entry of year 0
    tax: Floats
    cash_flow: Floats  # the equity's


def draw_up(flows: Flows, terms: Financing) -> Statement:
    """Add depreciation, debt and tax.

    What measures cost at year 0 is paid from equity and depreciated with the capex. Their later
    costs, and decommissioning, are expenses of their year.
    """
    columns = flows.revenue.shape[1]
    before_tax = flows.revenue - flows.costs
    invested = flows.capital[:, 0] + flows.measures[:, 0]
    depreciation = invested[:, None] * _written_off(terms.depreciation_years, columns - 2)
    interest, principal = _debt(flows.capital[:, 0] * terms.debt_fraction, terms, columns)
    taxable = before_tax - interest - depreciation
    taxable[:, 0] = 0
    if terms.carry_losses_forward:
        taxed_so_far = np.maximum.accumulate(np.cumsum(taxable, axis=1), axis=1)
        taxable = np.diff(taxed_so_far, axis=1, prepend=0)
    tax = taxable * terms.tax_rate[:, None]
    return Statement(
        **vars(flows),
        depreciation=depreciation,
        interest=interest,
        principal=principal,
        tax=tax,
        cash_flow=before_tax - interest - principal - tax,
    )


def _written_off(depreciation_years: int, life_years: int) -> Floats:
    """Straight-line shares. What is left at the end of life is written off then."""
    shares = np.zeros(life_years + 2)
    shares[1 : min(depreciation_years, life_years) + 1] = 1 / depreciation_years
    shares[life_years] += max(depreciation_years - life_years, 0) / depreciation_years
    return shares


def _debt(loan: Floats, terms: Financing, columns: int) -> tuple[Floats, Floats]:
    interest, principal = np.zeros((2, len(loan), columns))
    if loan.any():
        years, rate = terms.debt_years, terms.debt_rate
        payment = annuity(loan, rate, years)[:, None]
        # An annuity's repayments grow with the rate; the last is the payment, discounted once.
        repaid = payment / compound(rate, years + 1)[:, :0:-1]
        principal[:, 0], principal[:, 1 : years + 1] = -loan, repaid
        interest[:, 1 : years + 1] = payment - repaid
    return interest, principal
