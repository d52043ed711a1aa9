from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.wakes import oracle
from windworth.turbines.library import library_turbine
from windworth.wakes.layout import FarmLayout, grid_layout, numbered_names
from windworth.wakes.shading import wake_farm
from windworth.wakes.solver import waked_speeds

PAIR = wake_farm(
    grid_layout(2, 2, 282),
    replace(library_turbine("generic-4.2mw"), rotor_diameter_m=74),
    "jensen",
    0.075,
)


@pytest.mark.parametrize(
    ("direction", "ratios"), [(270, [1, 0.73009]), (90, [0.73009, 1]), (0, [1, 1]), (180, [1, 1])]
)
def test_zhangs_pair_with_the_wind_coming_from_the_direction(direction, ratios):
    assert waked_speeds(PAIR, direction, 7) / 7 == pytest.approx(ratios, abs=5e-6)


def test_a_turbine_that_is_stopped_or_cut_out_casts_no_wake():
    assert waked_speeds(PAIR, 270, 7, running=[False, True]).tolist() == [7, 7]
    assert waked_speeds(PAIR, 270, 26).tolist() == [26, 26]


@pytest.mark.parametrize("model", ["jensen", "gaussian"])
@given(st.integers(0, 10**6), st.floats(0, 360), st.floats(3.5, 20), st.floats(0.01, 0.1))
def test_scattered_farms_agree_with_the_formulas(model, seed, direction, speed, expansion):
    rng, curve = np.random.default_rng(seed), library_turbine("nrel-5mw")
    points, running = rng.uniform(0, 1200, (9, 2)), rng.random(9) > 0.2
    farm = wake_farm(FarmLayout(numbered_names(9), *points.T), curve, model, expansion)
    expected = oracle.speeds(
        points,
        126,
        curve.thrust_coefficient,
        model,
        expansion,
        direction,
        speed,
        np.flatnonzero(~running),
    )
    assert waked_speeds(farm, direction, speed, running) == pytest.approx(expected, abs=1e-6)
