import numpy as np
import pytest
from scipy.stats import weibull_min

from windworth.reliability.life import life_factor, survival
from windworth.reliability.part_costs import part_costs_usd_2002


@pytest.mark.parametrize(
    ("error_deg", "factor"), [(1, 1.18901), (7, 1), (15, 0.73456), (20, 0.55151), (-35, 0.55151)]
)
def test_life_factor(error_deg, factor):
    assert life_factor(error_deg) == pytest.approx(factor, abs=5e-6)


def test_survival_is_the_three_parameter_weibull():
    years = np.linspace(0, 20, 9)
    assert survival(years, 8, 1.7, 3) == pytest.approx(weibull_min.sf(years, 1.7, 3, 8))


def test_part_costs_of_the_reference_turbine():
    expected = {"blade": 253_902, "gearbox": 552_035, "generator": 273_000, "pitch": 179_532}
    assert part_costs_usd_2002(4200, 125) == pytest.approx(expected, abs=0.5)
