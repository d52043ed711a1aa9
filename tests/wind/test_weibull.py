import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from windworth.wind.weibull import WeibullFit, fit_weibull


@given(st.floats(0.7, 12), st.floats(1, 25))
def test_the_fit_is_scipys(shape, scale):
    speeds = scale * np.random.default_rng(1).weibull(shape, 300)
    expected_shape, _, expected_scale = stats.weibull_min.fit(speeds, floc=0)
    fit = fit_weibull(speeds)
    assert (fit.shape, fit.scale_ms) == pytest.approx((expected_shape, expected_scale), rel=1e-3)


def test_gaps_are_ignored_and_calms_are_counted_apart():
    speeds = 8 * np.random.default_rng(2).weibull(2, 900)
    plain, fit = fit_weibull(speeds), fit_weibull(np.r_[speeds, np.zeros(100), [np.nan] * 50])
    assert (fit.shape, fit.scale_ms) == pytest.approx((plain.shape, plain.scale_ms))
    assert fit.calm_share == pytest.approx(0.1)


def test_a_weight_of_two_is_a_repeated_reading():
    speeds = 8 * np.random.default_rng(3).weibull(2, 100)
    weighted = fit_weibull(speeds, np.where(speeds > 8, 2.0, 1.0))
    assert weighted.shape == pytest.approx(fit_weibull(np.r_[speeds, speeds[speeds > 8]]).shape)


@pytest.mark.parametrize("speeds", [[], [1, 5, 9], [0.35] * 500, [0] * 500, [np.nan] * 500])
def test_nothing_to_fit(speeds):
    assert fit_weibull(np.array(speeds, float)) is None


def test_the_mean_includes_calms():
    assert WeibullFit(2, 10, 0.1).mean_ms == pytest.approx(0.9 * 8.86227)
