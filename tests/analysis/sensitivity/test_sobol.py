import numpy as np
import pytest

from tests.support import small_project
from windworth import InputError
from windworth.analysis.sensitivity.sobol import CHANCE, estimate, sobol
from windworth.analysis.sensitivity.spreads import even_draws, suggested_spread
from windworth.simulation.pool import Runner

PRICE, CAPEX = "finance.price_per_mwh", "finance.capex_per_mw"
PER_PRICE = 60_000 * (1 - 1.07**-20) / 0.07
SPREAD = {"distribution": "normal", "mean": 100, "deviation": 10}


def ishigami(shares):
    x = np.pi * (2 * shares - 1)
    return np.sin(x[0]) + 7 * np.sin(x[1]) ** 2 + 0.1 * x[2] ** 4 * np.sin(x[0])


def test_the_ishigami_function_has_its_known_indices():
    found = estimate(ishigami, dict.fromkeys(["x1", "x2", "x3", "unused"], ""), 4096, seed=1)
    known = [(0.3139, 0.5576), (0.4424, 0.4424), (0, 0.2437), (0, 0)]
    for index, (first, total) in zip(found, known, strict=True):
        assert (index.first_order, index.total) == pytest.approx((first, total), abs=0.015)
        for value, (low, high) in (
            (first, index.first_order_interval),
            (total, index.total_interval),
        ):
            assert low <= value <= high < low + 0.12


def test_inputs_that_add_up_share_the_variance_in_proportion():
    project = small_project(
        {"farm.gross_energy_mwh": 60_000, f"uncertainty.{PRICE}": SPREAD}
        | {"sensitivity.ranges": {CAPEX: {"low": 1.7e6, "high": 2.3e6}}}
        | {"sensitivity.ranges.finance.life_years": {"low": 15, "high": 25}}
    )
    variances = np.array([(10 * PER_PRICE) ** 2, (21 * 6e5) ** 2 / 12])
    found = sobol(project, samples=512)
    assert [index.key for index in found.indices] == [PRICE, CAPEX]
    for field in ("first_order", "total"):
        shares = [getattr(index, field) for index in found.indices]
        assert shares == pytest.approx(variances / variances.sum(), abs=0.02)
    assert "Capex" in found.notes[0]
    assert "Project life" in found.notes[1]
    assert sobol(project, samples=512, runner=Runner(1)) == found


def test_chance_is_what_no_input_explains():
    part = {"failures_per_year": 0.2, "downtime_days": 0, "cost": 1e6}
    project = small_project({"reliability.components.gear": part})
    by_chance = sum((1e6 / 1.07**year) ** 2 for year in range(1, 21))  # Poisson, one a year
    spread = {"distribution": "normal", "mean": 2e6, "deviation": 1e5}
    found = sobol(project.with_overrides({f"uncertainty.{CAPEX}": spread}), samples=8192)
    total = next(index.total for index in found.indices if index.key == CHANCE)
    assert total == pytest.approx(by_chance / (by_chance + 2.1e6**2), abs=0.03)


def test_without_distributions_the_usual_ranges_are_taken_also_with_a_wacc():
    parts = {"equity_share": 0.5, "cost_of_equity": 0.1, "cost_of_debt": 0.04}
    found = sobol(small_project({"finance.discount_rate": None, "finance.wacc": parts}), samples=64)
    keys = {index.key for index in found.indices}
    assert keys == {PRICE, CAPEX, "site.wind_scale", "finance.discount_rate"}


def test_what_cannot_be_analysed_is_refused():
    with pytest.raises(InputError, match="power of two"):
        sobol(small_project(), samples=1000)
    steady = small_project({f"uncertainty.{PRICE}": SPREAD, "sensitivity.result": "lcoe"})
    with pytest.raises(InputError, match="same on every path"):
        sobol(steady, samples=64)


@pytest.mark.parametrize("kind", ["normal", "lognormal", "triangular", "uniform"])
def test_another_kind_of_distribution_keeps_the_mean_and_deviation(kind):
    project = small_project({f"uncertainty.{PRICE}": SPREAD})
    changed = project.with_overrides(
        {"uncertainty": {PRICE: suggested_spread(project, PRICE, kind)}}
    )
    draws = even_draws(PRICE, changed.uncertainty[PRICE])
    assert (draws.mean(), draws.std()) == pytest.approx((100, 10), rel=0.03)
