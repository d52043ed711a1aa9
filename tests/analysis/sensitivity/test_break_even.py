import numpy_financial as npf
import pytest

from tests.support import small_project
from windworth import InputError, simulate
from windworth.analysis.sensitivity.break_even import break_even, in_words

FARM = small_project({"farm.gross_energy_mwh": 60_000})  # 6M a year for 42M
YEARS_WORTH = (1 - 1.07**-20) / 0.07
PRICE = "finance.price_per_mwh"


@pytest.mark.parametrize(
    ("key", "expected", "rising"),
    [
        (PRICE, 42e6 / YEARS_WORTH / 60_000, True),
        ("finance.capex_per_mw", 6e6 * YEARS_WORTH / 21, False),
        ("finance.opex_per_mw_year", (6e6 - 42e6 / YEARS_WORTH) / 21, False),
        ("losses.electrical", 1 - 7 / YEARS_WORTH, False),
        ("finance.discount_rate", npf.irr([-42, *[6] * 20]), False),
        ("finance.life_years", 10, True),  # 9.95 years, rounded up
    ],
)
def test_closed_forms(key, expected, rising):
    found = break_even(FARM, key, "npv")
    assert found.value == pytest.approx(expected, rel=1e-4)
    assert found.rising == rising
    assert ("or more" if rising else "or less") in in_words(found, FARM)


def test_a_target_for_the_lcoe():
    found = break_even(FARM, "finance.capex_per_mw", "lcoe", target=50)
    assert found.value == pytest.approx(50 * 60_000 * YEARS_WORTH / 21)
    assert "at most $50.00/MWh" in in_words(found, FARM)
    assert "or less" in in_words(found, FARM)
    # The LCOE is 60.07 over 25 years and 59.19 over 26.
    assert break_even(FARM, "finance.life_years", "lcoe", target=60).value == 26


def test_the_yaw_error_at_which_a_lidar_pays():
    project = small_project(
        {"yaw": {"error": {"distribution": "weibull", "mean_deg": 10}}}
        | {"measures.lidar": {"devices": 1, "price": 5e5}}
    )
    found = break_even(project, "yaw.error.mean_deg", "delta_npv")
    there = simulate(project.with_overrides({"yaw.error.mean_deg": found.value}))
    assert there.delta.npv.mean() == pytest.approx(0, abs=100)
    assert 0 < found.stderr < found.value


def test_the_search_backs_off_from_values_that_cannot_be():
    # Ageing above 3.7% a year would pass 100%, and is refused.
    project = FARM.with_overrides({"finance.price_per_mwh": 95})
    found = break_even(project, "losses.ageing", "npv")
    there = simulate(project.with_overrides({"losses.ageing": found.value}))
    assert there.baseline.npv[0] == pytest.approx(0, abs=100)


def test_no_crossing_has_a_reason():
    found = break_even(FARM, PRICE, "npv", low=80, high=200)
    assert found.value is None
    assert "stays above $0" in found.reason
    assert "from $80.00/MWh to $200.00/MWh" in found.reason
    assert "no effect" in break_even(FARM, PRICE, "lcoe", target=10).reason
    with pytest.raises(InputError, match="low end below"):
        break_even(FARM, PRICE, "npv", low=5, high=5)
