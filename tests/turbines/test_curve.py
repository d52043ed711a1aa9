import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windworth.turbines.curve import PowerCurve, tabulated
from windworth.turbines.generic import bakhshi_turbine


def curve_of(speeds, powers, thrusts=None, **limits):
    thrusts = None if thrusts is None else np.array(thrusts, float)
    response = tabulated(np.array(speeds, float), np.array(powers, float), thrusts, **limits)
    return PowerCurve("test", max(powers), 100, response)


PLAIN = curve_of([4, 8, 12, 25], [100, 900, 2000, 2000])
STORM = curve_of([3, 12, 20, 30], [0, 2000, 2000, 500])


def test_no_power_outside_the_range_and_straight_lines_inside():
    speeds = [0, 3.99, 4, 6, 10, 25, 25.01, 80]
    assert PLAIN.power_kw(speeds).tolist() == [0, 0, 100, 500, 1450, 2000, 0, 0]


def test_a_missing_speed_stays_missing():
    assert np.isnan(PLAIN.power_kw(np.nan)) and np.isnan(PLAIN.thrust_coefficient(np.nan))


@pytest.mark.parametrize(("exponent", "speed"), [(3, 6), (1.5, 12 * 0.5**0.5)])
def test_yaw_slows_the_wind_that_the_rotor_sees(exponent, speed):
    assert PLAIN.power_kw(12, 60, exponent) == pytest.approx(PLAIN.power_kw(speed))


def test_cut_out_and_a_storm_ramp_act_on_the_free_speed():
    assert PLAIN.power_kw([24, 26], 30).tolist() == [2000, 0]
    assert STORM.power_kw(25, [0, 30]).tolist() == [1250, 1250]


def test_density_moves_the_speed_by_its_cube_root_but_not_the_cut_out():
    thin, dense = PLAIN.at_density(1.225 * 0.9**3), PLAIN.at_density(1.225 * 1.05**3)
    assert thin.power_kw([10, 26]) == pytest.approx([900 + 275, 0])
    assert dense.power_kw(24.9) == 2000
    assert thin.at_density(1.225).power_kw(10) == pytest.approx(1450)


@given(st.floats(0, 35), st.floats(-89, 89), st.floats(0.6, 1.225))
def test_neither_yaw_nor_thin_air_adds_power(speed, yaw, density):
    assert STORM.at_density(density).power_kw(speed, yaw) <= STORM.power_kw(speed) + 1e-9


def test_stated_cut_in_and_cut_out_trim_the_table():
    curve = curve_of([3, 4, 12, 25, 26], [0, 100, 2000, 2000, 0], cut_in_ms=3.5, cut_out_ms=25)
    assert curve.power_kw([3.4, 3.5, 25, 25.2]).tolist() == [0, 50, 2000, 0]


def test_own_consumption_counts_as_no_power():
    assert curve_of([1, 2, 3, 12], [-5, -5, 10, 100]).power_kw([1.5, 2.5]).tolist() == [0, 5]


def test_thrust_is_assumed_without_a_curve_and_bridges_empty_cells():
    assert PLAIN.thrust_coefficient([2, 5, 14, 26]) == pytest.approx([0, 8 / 9, 0.5, 0])
    given_thrust = curve_of([4, 8, 12], [100, 900, 2000], [0.8, np.nan, 0.4])
    assert given_thrust.has_thrust and not PLAIN.has_thrust
    assert given_thrust.thrust_coefficient(8) == pytest.approx(0.6)


@pytest.mark.parametrize("curve", [PLAIN, STORM.at_density(1.1), bakhshi_turbine().at_density(1.3)])
def test_mean_power_is_the_weighted_sum(curve):
    speeds, weight = np.linspace(0, 40, 321), np.random.default_rng(1).dirichlet(np.ones(321))
    factors, errors = (0, 0.7, 1, 1.3), (0, 20, 90)
    expected = [[weight @ curve.power_kw(speeds * f, a, 2) for a in errors] for f in factors]
    found = curve.mean_power_kw(speeds, weight, factors, errors, 2)
    assert found == pytest.approx(np.array(expected), rel=1e-12)
    assert (curve.mean_power_kw(speeds, weight, factors)[:, 0] == found[:, 0]).all()
