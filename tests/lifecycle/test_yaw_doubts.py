"""The two doubts about LIDAR's value: the power exponent, and the effect on life."""

import numpy as np
import pytest

from tests.lifecycle.worn import GEARBOX, both_kernels, failures, worn_farm
from tests.support import ROOT, small_project
from windworth.project import load_project
from windworth.reliability.life import life_factor
from windworth.simulation.engine import prepare, run_chunk, simulate
from windworth.turbines.generic import bakhshi_turbine

YAWED = {
    "yaw.error": {"distribution": "constant", "mean_deg": 15},
    f"{GEARBOX}.yaw_sensitive": True,
    "simulation.paths": 100,
}


@pytest.mark.parametrize(
    ("example", "millions"), [("offshore", (11.7, 7.1, 0.6)), ("onshore", (2.16, 1.43, 0.14))]
)
def test_what_lidar_adds_under_each_doubt(example, millions):
    doubts = ({}, {"yaw.power_exponent": 1.88}, {"yaw.power_exponent": 1.88, "yaw.life_effect": 0})
    for overrides, expected in zip(doubts, millions, strict=True):
        added = (
            simulate(
                load_project(
                    ROOT / f"tests/released/projects/{example}.yaml",
                    overrides | {"simulation.paths": 200},
                )
            ).delta.npv.mean()
            / 1e6
        )
        assert added == pytest.approx(expected, abs=0.05 if example == "offshore" else 0.005)


@pytest.mark.parametrize(("effect", "factor"), [(1, 0.73456), (0.5, 0.83369), (0, 1)])
@both_kernels
def test_the_effect_scales_the_gain_in_life(logistics, effect, factor):
    """(100 + e 23.237) / (100 + e 67.770), from N(7) and N(15)."""
    assert life_factor(15, effect) == pytest.approx(factor, abs=2e-4)
    yawed = simulate(worn_farm(YAWED | {"yaw.life_effect": effect}, logistics)).baseline
    scaled = simulate(
        worn_farm({f"{GEARBOX}.scale_years": 10 * factor, "simulation.paths": 100})
    ).baseline
    assert failures(yawed).mean() == pytest.approx(failures(scaled).mean(), rel=1e-3)


@pytest.mark.parametrize(
    ("key", "ends"), [("yaw.power_exponent", (1.5, 3.5)), ("yaw.life_effect", (0, 1))]
)
@both_kernels
def test_a_drawn_value_does_what_the_same_stated_value_does(logistics, key, ends):
    climate = {
        "site.wind": {"weibull": {"scale_ms": 9, "shape": 2}, "height_m": 100},
        "simulation.paths": 2,
    }
    errors = {
        "yaw.error": {"distribution": "weibull", "mean_deg": 12, "max_deg": 35},
        "measures.lidar": {"devices": 2, "price": 0},
    }
    project = worn_farm(YAWED | climate | errors, logistics)
    spread = {"distribution": "uniform", "low": ends[0], "high": ends[1]}
    model = prepare(project.with_overrides({"uncertainty": {key: spread}}))
    drawn = run_chunk(model, np.arange(2), {key: np.array([0.0, 1.0])})["with_measures"]
    for path, end in enumerate(ends):
        stated = simulate(project.with_overrides({key: end})).final
        assert drawn.losses_mwh["yaw"][path] == pytest.approx(
            stated.losses_mwh["yaw"][path], rel=2e-3
        )
        assert failures(drawn)[path] == failures(stated)[path]


def test_a_drawn_limit_on_the_error_may_lie_beyond_the_stated_one():
    spread = {"distribution": "uniform", "low": 5, "high": 40}
    yaw = {"error": {"distribution": "constant", "mean_deg": 45, "max_deg": 10}}
    project = small_project({"yaw": yaw, "uncertainty": {"yaw.error.max_deg": spread}})
    arm = run_chunk(prepare(project), np.arange(2), {"yaw.error.max_deg": np.array([0.0, 1.0])})
    power_kw = bakhshi_turbine().power_kw(10 * np.cos(np.radians([5, 40])))
    assert arm["baseline"].delivered_mwh == pytest.approx(5 * 8.76 * power_kw, rel=1e-4)
