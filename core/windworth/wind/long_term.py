"""Long-term correction: measure, correlate and predict, by sector of the reference's wind."""

from dataclasses import dataclass

import numpy as np

from windworth.basics import Floats, Ints
from windworth.errors import InputError
from windworth.readers.records import WindSeries
from windworth.wind.climate import sector_centres_deg, sector_of
from windworth.wind.timegrid import group_directions, group_means

LONG_TERM_YEARS = 10
_SECTORS = 12
_FEWEST_PAIRS = 30
_FEWEST_HOURS = 14 * 24
_WIDEST_SHIFT_HOURS = 14
_SHORTEST_MONTH_HOURS, _YEAR_HOURS = 28 * 24, 8766


@dataclass(frozen=True)
class Regression:
    """site = slope * reference + offset, by least squares."""

    slope: float
    offset_ms: float
    r_squared: float
    pairs: int


@dataclass(frozen=True, eq=False)
class LongTermFit:
    """The regression of a record on a long reference, and the long-term mean that it predicts."""

    mean_ms: float  # predicted for the site over the whole reference
    overall: Regression
    sectors: dict[float, Regression]  # by centre; a sector with too few pairs uses `overall`
    r_squared: float  # of the lines together
    shift_hours: int  # added to the reference's stamps to meet the record's
    period_hours: int  # over which both were averaged
    reference_years: float
    site_ms: Floats  # the concurrent pairs
    reference_ms: Floats


def fit_long_term(record: WindSeries, reference: WindSeries) -> LongTermFit:
    """Regress the record on the reference where they overlap, and predict the whole reference.

    An `InputError` says why the two cannot be compared.
    """
    if record.times is None or reference.times is None:
        raise InputError("It needs time stamps in both the wind record and the reference.")
    if record.typical_year or reference.typical_year:
        raise InputError("A typical year has no real dates on which to compare the two.")
    period = max(1, round(max(record.step_minutes or 0, reference.step_minutes or 0) / 60))
    monthly = period >= _SHORTEST_MONTH_HOURS
    site_hours, hours = (
        series.astype("datetime64[h]").astype(np.int64)
        for series in (record.times, reference.times)
    )
    shift = _clock_shift(record, reference, site_hours, hours) if period == 1 else 0
    periods, site_periods = (hours + shift) // period, site_hours // period
    if monthly:
        period = round(_YEAR_HOURS / 12)
        periods, site_periods = (
            times.astype("datetime64[M]").astype(np.int64)
            for times in (reference.times, record.times)
        )
    first = min(periods[0], site_periods[0])
    count = max(periods[-1], site_periods[-1]) - first + 1
    long_ms = group_means(reference.speed_ms, periods - first, count)
    site_ms = group_means(record.speed_ms, site_periods - first, count)
    both = np.isfinite(long_ms + site_ms)
    overall = _line(long_ms[both], site_ms[both])
    if overall is None or overall.pairs * period < _FEWEST_HOURS:
        raise InputError(
            f"The reference ({_period(reference)}) and the wind record ({_period(record)}) share "
            f"{both.sum() * period:,} hours, and at least two weeks of varying wind are needed, in "
            f"{_FEWEST_PAIRS} steps or more. Use a reference that covers the record's period."
        )
    predicted = overall.slope * long_ms + overall.offset_ms
    sectors = {}
    if reference.direction_deg is not None:
        direction_deg = group_directions(reference.direction_deg, periods - first, count)
        sector = sector_of(direction_deg, _SECTORS)
        for index, centre in enumerate(sector_centres_deg(_SECTORS)):
            inside = sector == index
            if line := _line(long_ms[both & inside], site_ms[both & inside]):
                sectors[float(centre)] = line
                predicted[inside] = line.slope * long_ms[inside] + line.offset_ms
    return LongTermFit(
        mean_ms=float(np.nanmean(np.maximum(predicted, 0))),
        overall=overall,
        sectors=sectors,
        r_squared=float(1 - np.var((site_ms - predicted)[both]) / np.var(site_ms[both])),
        shift_hours=shift,
        period_hours=period,
        reference_years=float(np.isfinite(long_ms).sum() * period / _YEAR_HOURS),
        site_ms=site_ms[both],
        reference_ms=long_ms[both],
    )


def _line(reference_ms: Floats, site_ms: Floats) -> Regression | None:
    if len(site_ms) < _FEWEST_PAIRS or min(reference_ms.std(), site_ms.std()) < 1e-6:
        return None
    (variance, covariance), (_, site_variance) = np.cov(reference_ms, site_ms)
    slope = covariance / variance
    offset_ms = site_ms.mean() - slope * reference_ms.mean()
    r_squared = covariance**2 / (variance * site_variance)
    return Regression(float(slope), float(offset_ms), float(r_squared), len(site_ms))


def _clock_shift(record: WindSeries, reference: WindSeries, site_hours: Ints, hours: Ints) -> int:
    """From the time zones where both files state one; otherwise the shift that fits best."""
    if record.utc_offset_hours is not None and reference.utc_offset_hours is not None:
        return round(record.utc_offset_hours - reference.utc_offset_hours)
    first = site_hours[0] - _WIDEST_SHIFT_HOURS
    count = site_hours[-1] + _WIDEST_SHIFT_HOURS - first + 1
    near = (hours >= first) & (hours < first + count)
    site_ms = group_means(record.speed_ms, site_hours - first, count)
    near_ms = group_means(reference.speed_ms[near], hours[near] - first, count)

    def agreement(shift: int) -> float:
        shifted = np.roll(near_ms, shift)
        both = np.isfinite(shifted + site_ms)
        line = _line(shifted[both], site_ms[both])
        return line.r_squared if line and line.slope > 0 else 0.0

    return max(sorted(range(-_WIDEST_SHIFT_HOURS, _WIDEST_SHIFT_HOURS + 1), key=abs), key=agreement)


def _period(record: WindSeries) -> str:
    assert record.times is not None
    return " to ".join(np.datetime_as_string(record.times[[0, -1]], unit="D"))
