"""An arm's revenue and costs on a chunk of paths."""

import numpy as np

from windworth.basics import Floats
from windworth.finance.discounting import compound, cost_index, operating_years, wacc
from windworth.finance.statement import Financing, Flows
from windworth.simulation.draws import Draws
from windworth.simulation.inputs import Inputs
from windworth.simulation.kernels import records
from windworth.simulation.measures import MEASURES
from windworth.simulation.measures.base import Ledger
from windworth.simulation.outcome import Outcome
from windworth.simulation.plan import ArmPlan
from windworth.simulation.waterfall import Waterfall


def discount_rate(draws: Draws) -> Floats:
    if draws.project.finance.wacc is None:
        return draws["finance.discount_rate"]
    names = ("equity_share", "cost_of_equity", "cost_of_debt", "tax_rate")
    return wacc(*(draws[f"finance.wacc.{name}"] for name in names))


def financing(draws: Draws) -> Financing:
    finance = draws.project.finance
    return Financing(
        tax_rate=draws["finance.tax_rate"],
        depreciation_years=finance.depreciation_years or finance.life_years,
        carry_losses_forward=finance.tax_losses == "carried_forward",
        debt_fraction=draws["finance.debt.fraction"],
        debt_rate=draws["finance.debt.rate"],
        debt_years=finance.debt.years if finance.debt else 0,
    )


def money_flows(
    plan: ArmPlan, draws: Draws, inputs: Inputs, outcome: Outcome, energy: Waterfall
) -> Flows:
    tally = outcome.totals.tally
    inflation = cost_index(draws["finance.inflation"], plan.farm.life_years)
    ledger = Ledger(plan.farm, inflation, tally[..., records.MOVE_COUNT])
    capital = ledger.empty()
    capital[:, 0] = draws["finance.capex_per_mw"] * plan.capacity_mw
    capital[:, -1] = draws["finance.decommissioning_per_mw"] * plan.capacity_mw * inflation[:, -1]
    return Flows(
        revenue=operating_years(_revenue(draws, energy)),
        opex=operating_years(inputs.opex) * inflation,
        repairs=operating_years(maintenance_cost(outcome)) * inflation,
        measures=sum(
            (MEASURES[name].costs(draws, ledger) for name in plan.measures), ledger.empty()
        ),
        capital=capital,
    )


def maintenance_cost(outcome: Outcome) -> Floats:
    """Path x year of operation, before inflation."""
    return outcome.totals.tally[..., records.REPAIR_COST] + outcome.logistics_cost


def _revenue(draws: Draws, energy: Waterfall) -> Floats:
    finance, delivered = draws.project.finance, energy.yearly.delivered_mwh
    if finance.market and energy.market_value is not None:
        sales = energy.market_value * draws.column("finance.market.scale")
    else:
        sales = delivered * draws.column("finance.price_per_mwh")
    sales *= compound(draws["finance.price_escalation"], finance.life_years)
    on_top = energy.losses_mwh["reserve"] * draws.column("grid.reserve_fee_per_mwh")
    for index, step in enumerate(finance.price_steps):
        years = np.s_[:, step.first_year - 1 : step.last_year]
        paid = delivered[years] * draws.column(f"finance.price_steps.{index}.price_per_mwh")
        if step.kind == "tariff":
            sales[years] = paid
        else:
            on_top[years] += paid
    return sales + on_top
