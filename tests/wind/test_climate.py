import numpy as np
import pytest

from windworth.readers.records import Understanding, WindClimate
from windworth.wind.climate import mean_speed_ms, sector_of, series_climate, table_climate
from windworth.wind.shear import SpeedMap


def table(speed_ms, bin_share):
    directions, frequency = np.array([0.0, 180.0]), np.array([0.25, 0.75])
    columns = {"speed_ms": np.array(speed_ms), "bin_share": np.array(bin_share)}
    return WindClimate(Understanding("test"), 10, directions, frequency, **columns)


def test_sectors_are_centred_on_north():
    directions = np.array([0, 14.9, 15, 345, 360, np.nan])
    assert sector_of(directions, 12).tolist() == [0, 0, 1, 0, 0, -1]


@pytest.mark.parametrize("middles", [[0.5, 1.5, 2.5], [0.25, 1, 2], [5, 7, 9]])
def test_a_histogram_keeps_its_mean(middles):
    shares = np.array([[0.2, 0.5, 0.3], [0.6, 0.4, 0]])
    climate = table_climate(table(middles, shares), SpeedMap(2))
    assert mean_speed_ms(climate) == pytest.approx(2 * np.dot([0.25, 0.75], shares @ middles))
    assert climate.sector_width_deg == 180


def test_one_speed_for_each_direction_stays_exact():
    climate = table_climate(table([9.8], [[1.0], [1.0]]), SpeedMap())
    assert (climate.speed_ms.tolist(), climate.sector_width_deg) == ([9.8], 0)


def test_a_long_series_is_binned_without_moving_its_mean():
    speeds = 9 * np.random.default_rng(0).weibull(2, 50_000)
    climate = series_climate(speeds, None, np.ones(len(speeds)))
    assert len(climate.speed_ms) <= 3000
    assert np.all(np.diff(climate.speed_ms) > 0)
    assert mean_speed_ms(climate) == pytest.approx(speeds.mean(), rel=1e-12)


def test_readings_without_a_direction_follow_the_rose():
    speeds, directions = np.array([5, 5, 5, 9, 7.0]), np.array([92, 92, 92, 271, np.nan])
    climate = series_climate(speeds, directions, np.ones(5))
    rose = dict(zip(climate.direction_deg, climate.weight.sum(axis=1), strict=True))
    assert (rose[90], rose[270]) == pytest.approx((0.75, 0.25))
    assert mean_speed_ms(climate) == pytest.approx(6.2)


@pytest.mark.parametrize(("step", "width"), [(1, 5), (10, 10), (22.5, 22.5)])
def test_sectors_are_no_finer_than_the_vane(step, width):
    directions = np.arange(0, 360, step, dtype=float)
    ones = np.ones(len(directions))
    assert series_climate(ones, directions, ones).sector_width_deg == width
