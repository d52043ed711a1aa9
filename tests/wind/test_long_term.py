import numpy as np
import pytest

from tests.wind.records import gusty, series
from windworth.errors import InputError
from windworth.wind.long_term import fit_long_term

HOURS = 20_000
REFERENCE_MS = gusty(HOURS)
DIRECTION_DEG = np.where(np.arange(HOURS) // 50 % 2, 90.0, 270.0)
SITE_MS = np.where(DIRECTION_DEG == 90, 1.2 * REFERENCE_MS + 0.5, 0.8 * REFERENCE_MS)


def test_each_sector_gets_its_own_line():
    fit = fit_long_term(series(SITE_MS[:2000]), series(REFERENCE_MS, direction_deg=DIRECTION_DEG))
    lines = [(line.slope, line.offset_ms) for line in fit.sectors.values()]
    assert list(fit.sectors) == [90, 270]
    assert np.ravel(lines) == pytest.approx([1.2, 0.5, 0.8, 0], abs=1e-9)
    assert (fit.mean_ms, fit.r_squared) == pytest.approx((SITE_MS.mean(), 1))
    assert fit.overall.r_squared < 0.9


def test_a_ten_minute_record_on_another_clock():
    record = series(np.repeat(1.1 * REFERENCE_MS[:1000], 6), "2019-12-31T19:00", 10)
    fit = fit_long_term(record, series(REFERENCE_MS))
    assert (fit.shift_hours, fit.overall.pairs) == (-5, 1000)
    assert fit.mean_ms == pytest.approx(1.1 * REFERENCE_MS.mean())


def test_stated_time_zones_are_trusted():
    record = series(SITE_MS[:1000], utc_offset_hours=2)
    assert fit_long_term(record, series(REFERENCE_MS, utc_offset_hours=0)).shift_hours == 2


def test_a_daily_reference():
    daily = series(REFERENCE_MS[: 800 * 24].reshape(-1, 24).mean(axis=1), step_minutes=1440)
    fit = fit_long_term(series(2 * REFERENCE_MS[: 60 * 24]), daily)
    assert (fit.period_hours, fit.overall.slope) == (24, pytest.approx(2))


def test_no_overlap_names_both_periods():
    with pytest.raises(InputError, match=r"2020-01-01 to .* \(1990-01-01 to .* share 0 hours"):
        fit_long_term(series(SITE_MS[:500], "1990-01-01"), series(REFERENCE_MS))
