import numpy as np
import numpy_financial as npf
import pytest

from windworth.analysis.screening import (
    maintenance_cut,
    monte_carlo,
    multivariate,
    screen,
    screening_inputs,
)
from windworth.errors import InputError

# Sathler 2023, tables 5-4, 5-5 and 6-2: NPV, LCOE, NPV with monitoring, share with NPV above 0.
THESIS = {
    "reference": (501_609.17, 98.93, 528_111.41, 0.660),
    "C": (349_487.39, 102.41, 406_653.35, 0.613),
    "B": (298_076.55, 103.64, 366_163.78, 0.600),
    "B+C": (157_326.81, 107.16, 251_715.35, 0.552),
    "A": (19_773.91, 110.89, 187_419.69, 0.503),
    "A+C": (-124_287.95, 114.69, 68_857.27, 0.454),
    "A+B": (-183_758.72, 116.34, 25_472.06, 0.434),
    "A+B+C": (-316_448.53, 120.19, -86_080.74, 0.387),
}
DEFAULTS = screening_inputs()


@pytest.mark.parametrize("name", THESIS)
def test_the_thesis_to_the_penny(name):
    npv, lcoe, monitored, _ = THESIS[name]
    outcome = screen(DEFAULTS)[name]
    assert (outcome.npv, outcome.lcoe) == pytest.approx((npv, lcoe), abs=0.005)
    assert screen(DEFAULTS, monitoring=True)[name].npv == pytest.approx(monitored, abs=0.005)


def test_overplanting_lowers_the_lcoe():
    assert screen(DEFAULTS, overplanting=True)["reference"].lcoe == pytest.approx(98.36, abs=0.005)


@pytest.mark.parametrize("rate", [0, 0.09])
def test_other_inputs_against_a_year_by_year_sum(rate):
    changes = {"discount_rate": rate, "life_years": 7, "performance": 0.8, "quality_loss": 0.1}
    changes |= {"unplanned_downtime_hours": 500, "maintenance_share": 0.3, "capacity_factor": 0.4}
    flows = [-2_793_945.03]
    for age in range(7):
        hours = 8760 * (0.8 - (1.005**age - 1)) - 500 * 1.06**age
        energy = 0.4 * hours * (1 - 0.1 * 1.06**age)
        flows.append(111.4 * energy - 95_878.78 * (0.7 + 0.3 * 1.06**age))
    expected = npf.npv(rate, [*flows, -291_983.95])
    assert screen(screening_inputs(changes))["A+B+C"].npv == pytest.approx(expected)


def test_breakeven_and_critical_years():
    outcomes = screen(DEFAULTS)
    assert (outcomes["reference"].breakeven_year, outcomes["reference"].critical_year) == (15, None)
    assert (outcomes["B"].breakeven_year, outcomes["B"].critical_year) == (16, 20)
    assert (outcomes["A+B+C"].breakeven_year, outcomes["A+B+C"].critical_year) == (None, 7)


def test_monte_carlo_shares_and_interval():
    spreads = monte_carlo(DEFAULTS)
    for name, (*_, share) in THESIS.items():
        assert spreads[name].share_positive == pytest.approx(share, abs=0.01)
    assert spreads["A"].lcoe_interval == pytest.approx((81.64, 140.65), abs=0.3)


def test_monte_carlo_against_every_combination():
    """Scenario C at 8%, where the thesis prints 0.479."""
    even, years = np.linspace(-1, 1, 25), np.arange(1, 21)
    discount = 1.08**-years
    energy = (8760 * 0.9 - 350) * (1 - 0.05 * 1.06 ** (years - 1)) @ discount
    revenue = np.outer(111.4 + 37.43 * even, 0.49 + 0.04 * even).ravel() * energy
    cost = np.add.outer(
        np.add.outer(
            2_793_945.03 + 608_267.09 * even, (95_878.78 + 44_813.62 * even) * discount.sum()
        ),
        (291_983.95 + 119_396.26 * even) * 1.08**-21,
    )
    exact = np.searchsorted(np.sort(cost.ravel()), revenue).sum() / 25**5
    assert exact < 0.4787 - 0.01
    drawn = monte_carlo(screening_inputs({"discount_rate": 0.08}))["C"].share_positive
    assert drawn == pytest.approx(exact, abs=0.005)


def test_deviations_follow_their_mean_unless_given():
    certain = {f"deviations.{key}": 0 for key, _ in DEFAULTS.deviations}
    spread = monte_carlo(screening_inputs(certain), monitoring=True, draws=5)["A"]
    assert spread.npv == pytest.approx([187_419.69] * 5, abs=0.005)
    del certain["deviations.capex_per_mw"]
    halved = screening_inputs(certain | {"capex_per_mw": 2_793_945.03 / 2})
    assert np.ptp(monte_carlo(halved, draws=1000)["A"].npv) == pytest.approx(608_267.09)


def test_multivariate_run_is_near_table_6_6():
    means = {name: spread.lcoe.mean() for name, spread in multivariate(DEFAULTS).items()}
    published = {"neither": 112.87, "monitoring": 107.29, "overplanting": 107.32, "both": 102.90}
    assert means == pytest.approx(published, rel=0.01)


def test_maintenance_against_ageing_both_ways():
    backdated = maintenance_cut(DEFAULTS, backdated=True)
    assert [r.npv for r in backdated] == pytest.approx(
        [201_866.34, 166_185.73, 126_188.59], abs=0.01
    )
    assert [r.final_performance for r in backdated] == pytest.approx(
        [0.894, 0.814, 0.729], abs=6e-4
    )
    compounded = [result.npv for result in maintenance_cut(DEFAULTS)]
    assert compounded == pytest.approx([201_866.34, 220_347.64, 238_200.36], abs=0.01)


@pytest.mark.parametrize(
    ("run", "changes", "message"),
    [
        (screen, {"discount_rate": 6}, "for 6% write 0.06"),
        (screen, {"aging": 0.01}, "Did you mean ageing"),
        (screen, {"ageing": 0.1}, "ageing drives its loss past 100% in year 8"),
        (screen, {"failure_growth": 0.3}, "failure_growth.* past 100% in year 13"),
        (screen, {"curtailment_growth": 0.5}, "curtailment_growth.* past 100% in year 9"),
        (screen, {"unplanned_downtime_hours": 8000}, "no energy even in the first year"),
        (monte_carlo, {"deviations.opex_per_mw_year": 1e6}, "deviations.opex_per_mw_year"),
        (multivariate, {"life_years": 35}, "top of the multivariate run's ranges"),
        (maintenance_cut, {"life_years": 10}, "first_year is 11, after the last year"),
        (maintenance_cut, {"maintenance_cut.ageing_after": 0.2}, "ageing_after drives"),
    ],
)
def test_bad_input_is_named(run, changes, message):
    with pytest.raises(InputError, match=message):
        run(screening_inputs(changes))


def test_a_mapping_replaces_a_section_and_null_restores_a_default():
    changes = {"monitoring": {"capex_per_mw": 1}, "monitoring.downtime_saving": 0.1, "ageing": None}
    inputs = screening_inputs(changes)
    assert (inputs.monitoring.capex_per_mw, inputs.monitoring.downtime_saving) == (1, 0.1)
    assert inputs.ageing == 0.005
