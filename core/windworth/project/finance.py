"""The `finance` section: prices, costs, tax and debt."""

from itertools import combinations
from typing import Literal, Self

from pydantic import model_validator

from windworth.project.base import FRACTION, MAX_YEARS, Section, number, setting
from windworth.project.sources import FileSource


class Wacc(Section):
    equity_share: float = number(
        "Equity share", FRACTION, 0, 1, "Equity over equity plus debt.", uncertain=True
    )
    cost_of_equity: float = number(
        "Cost of equity", FRACTION, 0, 0.5, "The return that owners ask.", uncertain=True
    )
    cost_of_debt: float = number(
        "Cost of debt", FRACTION, 0, 0.5, "The interest rate before tax.", uncertain=True
    )
    tax_rate: float = number(
        "Tax shield", FRACTION, 0, 0.9, "The tax rate that interest saves.", 0, uncertain=True
    )


class Loan(Section):
    rate: float = number("Interest rate", FRACTION, 0, 0.5, "Yearly, nominal.", uncertain=True)
    years: int = number("Term", "years", 1, MAX_YEARS, "Repaid in equal yearly payments.")


class Debt(Loan):
    fraction: float = number("Debt share", FRACTION, 0, 1, "Of the capex.", uncertain=True)


class PriceStep(Section):
    kind: Literal["tariff", "credit"] = setting(
        "Kind", "A tariff replaces the price; a credit is paid on top of it.", "tariff"
    )
    first_year: int = number("First year", "", 1, MAX_YEARS, "Counted from 1.", 1)
    last_year: int = number("Last year", "", 1, MAX_YEARS, "Included.")
    price_per_mwh: float = number(
        "Price", "money/MWh", 0, 1e6, "Fixed: it does not escalate.", uncertain=True
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_year < self.first_year:
            raise ValueError("has its last_year before its first_year")
        return self


class Market(FileSource):
    stop_at_negative_prices: bool = setting(
        "Stop at negative prices", "Deliver nothing in hours with a negative price.", False
    )
    scale: float = number(
        "Market price factor", "×", 0, 1000, "Multiplies every market price.", 1, uncertain=True
    )


class Finance(Section):
    life_years: int = number("Project life", "years", 1, MAX_YEARS, "Years of operation.")
    discount_rate: float | None = number(
        "Discount rate",
        FRACTION,
        0,
        0.5,
        "Nominal. With debt it is the return asked on equity.",
        None,
        uncertain=True,
    )
    wacc: Wacc | None = setting("WACC", "Gives the discount rate instead.", None)
    inflation: float = number(
        "Cost inflation", FRACTION, -0.1, 0.5, "Costs rise by this from year 2.", 0, uncertain=True
    )
    price_per_mwh: float | None = number(
        "Energy price", "money/MWh", 0, 1e6, "In the first year.", None, uncertain=True
    )
    price_escalation: float = number(
        "Price escalation",
        FRACTION,
        -0.2,
        0.5,
        "The price rises by this from year 2.",
        0,
        uncertain=True,
    )
    price_steps: tuple[PriceStep, ...] = setting(
        "Tariffs and credits", "Prices that hold for some years.", (), max_length=MAX_YEARS
    )
    market: Market | None = setting(
        "Market prices", "A price series, whose capture price replaces price_per_mwh.", None
    )
    capex_per_mw: float = number(
        "Capex", "money/MW", 0, 1e11, "The whole investment, paid at year 0.", uncertain=True
    )
    opex_per_mw_year: float = number(
        "Opex",
        "money/MW/year",
        0,
        1e10,
        "Fixed running costs. Simulated repairs and logistics come on top: leave them out here.",
        0,
        uncertain=True,
    )
    decommissioning_per_mw: float = number(
        "Decommissioning",
        "money/MW",
        0,
        1e11,
        "In today's money; paid one year after the last.",
        0,
        uncertain=True,
    )
    tax_rate: float = number(
        "Tax rate",
        FRACTION,
        0,
        0.9,
        "On revenue less costs, interest and depreciation.",
        0,
        uncertain=True,
    )
    tax_losses: Literal["credited", "carried_forward"] = setting(
        "Tax losses", "Credited at once against other income, or carried forward.", "credited"
    )
    depreciation_years: int | None = number(
        "Depreciation", "years", 1, MAX_YEARS, "Straight-line. The project life if left out.", None
    )
    debt: Debt | None = setting("Debt", "With debt, NPV and IRR are the equity's.", None)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.exactly_one("discount_rate", "wacc")
        if self.price_per_mwh is None and self.market is None:
            raise ValueError("needs price_per_mwh, or market with a price file")
        if self.debt and self.debt.years > self.life_years:
            raise ValueError(
                f"has debt for {self.debt.years} years, longer than the project's life of "
                f"{self.life_years}: shorten finance.debt.years or lengthen finance.life_years"
            )
        tariffs = [step for step in self.price_steps if step.kind == "tariff"]
        for one, other in combinations(tariffs, 2):
            year = max(one.first_year, other.first_year)
            if year <= min(one.last_year, other.last_year):
                raise ValueError(f"has two tariffs in year {year}: end one before the next begins")
        return self
