import numpy as np
import pytest

from tests.wind.records import series
from windworth.errors import InputError
from windworth.wind import timegrid


def test_gaps_are_nan_on_the_even_grid():
    times = np.array(["2020-01-01T00:50", "2020-01-01T01:50", "2020-01-01T04:50"], "datetime64[s]")
    record = series([1, 2, 3], times=times)
    grid = timegrid.own_grid(record)
    np.testing.assert_array_equal(grid.mean(record.speed_ms), [1, 2, np.nan, np.nan, 3])
    assert grid.times[-1] == times[-1]
    assert timegrid.coverage(record) == pytest.approx(0.6)


def test_hours_keep_the_stamps_hour():
    grid = timegrid.hourly_grid(series([0, 0, 0], "2020-01-01T09:40", 10))
    assert timegrid.hour_of(grid.times).tolist() == [9, 10]
    assert grid.mean(np.array([2, 4, 9.0])).tolist() == [3, 9]
    assert grid.highest(np.array([2, 4, 9.0])).tolist() == [4, 9]
    assert grid.mean_direction(np.array([350, 10, 270.0])).tolist() == [0, 270]


def test_a_three_hourly_reading_holds_for_three_hours():
    record = series([1, np.nan, 3], step_minutes=180)
    hourly = timegrid.hourly_grid(record).mean(record.speed_ms)
    np.testing.assert_array_equal(hourly, np.repeat([1, np.nan, 3], 3))


def test_a_file_without_stamps_gets_a_nominal_calendar():
    grid = timegrid.own_grid(series(np.ones(8760), times=None))
    assert str(grid.times[-1]) == "2001-12-31T23:00:00"
    with pytest.raises(InputError, match="step_minutes"):
        timegrid.own_grid(type(series([]))(None, "", None, None, None, np.ones(5)))


def test_a_stray_stamp_is_refused_before_it_fills_the_memory():
    times = np.array(["1900-01-01", "2020-01-01"], "datetime64[s]")
    with pytest.raises(InputError, match="first and last stamps"):
        timegrid.own_grid(series([1, 2], times=times, step_minutes=1))
