"""One arm on one chunk of paths, from inputs to worth."""

import numpy as np

from windworth.finance.discounting import ratio
from windworth.finance.statement import draw_up
from windworth.finance.worth import appraise
from windworth.simulation.draws import Draws
from windworth.simulation.inputs import Inputs, read_inputs
from windworth.simulation.kernels import records
from windworth.simulation.life_cycle import run_life_cycle
from windworth.simulation.measures import MEASURES
from windworth.simulation.money import discount_rate, financing, maintenance_cost, money_flows
from windworth.simulation.plan import ArmPlan
from windworth.simulation.results import Arm, ComponentTotals
from windworth.simulation.waterfall import LOSSES, follow_energy
from windworth.simulation.workload import check_failures


def arm_inputs(plan: ArmPlan, draws: Draws) -> Inputs:
    inputs = read_inputs(draws, plan.farm.turbines, plan.capacity_mw, plan.factors)
    for name in plan.measures:
        inputs = MEASURES[name].adjust(inputs, draws, plan.farm)
    check_failures(inputs.paths.parts, inputs.paths.years["growth"])
    return inputs


def run_arm(plan: ArmPlan, draws: Draws) -> Arm:
    inputs = arm_inputs(plan, draws)
    outcome = run_life_cycle(plan, inputs.paths, draws)
    energy = follow_energy(plan, draws, inputs, outcome)
    yearly, rate = energy.yearly, discount_rate(draws)
    statement = draw_up(money_flows(plan, draws, inputs, outcome, energy), financing(draws))
    losses = {name: energy.losses_mwh[name].mean(axis=1) for name in LOSSES}
    downtime_mwh = sum(losses[name] for name, (_, part) in LOSSES.items() if part == "availability")
    gross, produced = yearly.gross_mwh.mean(axis=1), yearly.produced_mwh.mean(axis=1)
    delivered, availability = yearly.delivered_mwh.mean(axis=1), yearly.availability.mean(axis=1)
    by_part = outcome.totals.by_part / plan.farm.life_years
    failures = np.ascontiguousarray(by_part[..., records.FAILURES])
    capture_price = np.full(len(draws), np.nan)
    if draws.project.finance.market and energy.market_value is not None:
        capture_price = ratio(energy.market_value.mean(axis=1), delivered)
    return Arm(
        **vars(appraise(statement, yearly.delivered_mwh, rate)),
        discount_rate=rate,
        gross_mwh=gross,
        delivered_mwh=delivered,
        availability=availability,
        energy_availability=ratio(gross - downtime_mwh, gross),
        performance=ratio(produced, availability * gross),
        quality=ratio(delivered, produced),
        oee=ratio(delivered, gross),
        failures_per_turbine_year=failures.sum(axis=1) / plan.farm.turbines,
        maintenance_cost_per_year=maintenance_cost(outcome).mean(axis=1),
        capture_price_per_mwh=capture_price,
        losses_mwh=losses,
        yearly=yearly,
        statement=statement,
        components=ComponentTotals(
            failures, by_part[..., records.PART_COST], by_part[..., records.PART_DOWN_H]
        ),
        logistics=outcome.logistics,
    )
