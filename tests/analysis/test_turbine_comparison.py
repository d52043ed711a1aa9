import pytest

from tests.support import small_project
from windworth.analysis.turbine_comparison import compare_turbines, similar_models

ANNUITY = (1 - 1.07**-20) / 0.07


def test_energy_and_lcoe_follow_each_turbines_curve_and_rating():
    own, nrel, iea = compare_turbines(small_project(), ["nrel-5mw", "NREL 5MW", "iea-15mw"])
    for one, power_kw, rated_mw in ((own, 3073.8, 4.2), (nrel, 3448, 5), (iea, 12661, 15)):
        assert one.delivered_mwh.mean == pytest.approx(5 * power_kw * 8.76)
        assert one.lcoe.mean == pytest.approx(2e6 * rated_mw / (ANNUITY * power_kw * 8.76))
    assert [one.clears_ground for one in (own, nrel, iea)] == [True, True, False]


def test_a_yield_study_carries_over_as_a_ratio():
    project = small_project({"farm.gross_energy_mwh": 0.9 * 5 * 3073.8 * 8.76})
    other = compare_turbines(project, ["nrel-5mw"])[1]
    assert other.energy.gross_mwh == pytest.approx(0.9 * 5 * 3448 * 8.76)


def test_similar_models_leave_out_the_projects_own():
    assert similar_models(small_project(), 1) == ["E-126/4200"]
