"""Checks on a wind record by itself: its length, its step, its gaps and its sensors."""

import calendar
from collections.abc import Iterator

import numpy as np

from windworth.basics import Bools, Floats
from windworth.checks import Check, note, stop, warning
from windworth.formatting import duration, percent
from windworth.readers.records import WindSeries
from windworth.wind import timegrid
from windworth.wind.long_term import LONG_TERM_YEARS
from windworth.wind.screening import Screening

FEWEST_DAYS = 90
_LOW_COVERAGE = 0.9
_WINDY_MS, _MANY_DROPOUTS, _LONG_APART, _FAR_MORE = 4.0, 0.01, 0.05, 1.15
_FILE, _REFERENCE = "site.wind.file", "site.long_term"


def record_checks(screening: Screening, *, corrected: bool = False) -> list[Check]:
    """How far a screened record can be trusted. It is `corrected` if a reference fits it well."""
    record = screening.record
    found = screening.health.checks("wind", _FILE, "site.sensors", used=screening.used)
    found += [*_signal_checks(record), *_dropout_checks(record), *_rival_checks(screening)]
    if record.step_minutes is None:
        return [*found, _untimed_check(record)]
    return [*found, *_step_checks(record), *_length_checks(record, corrected), *_gap_checks(record)]


def is_long_term(record: WindSeries) -> bool:
    """Whether the record needs no reference: a typical year, or ten years nine-tenths complete."""
    if record.step_minutes is None:
        return False
    return record.typical_year or timegrid.valid_days(record) >= 0.9 * 365 * LONG_TERM_YEARS


def _signal_checks(record: WindSeries) -> Iterator[Check]:
    """A signal that never moves is not left out, because nothing would remain of it."""
    if np.nanmin(record.speed_ms, initial=np.inf) == np.nanmax(record.speed_ms, initial=0):
        message = (
            f"The recorded speed never leaves {np.nanmax(record.speed_ms):g} m/s, which no wind "
            "does. Choose another column or another record."
        )
        yield stop("wind", message, _FILE)
    known_deg = np.zeros(0) if record.direction_deg is None else record.direction_deg
    known_deg = known_deg[np.isfinite(known_deg)]
    if len(known_deg) > 24 and not np.ptp(known_deg):
        message = (
            f"The recorded direction never leaves {known_deg[0]:g}°, so the rose and the wakes are "
            "those of one direction. If the vane was stuck, mark it on the sensor timeline."
        )
        yield warning("wind", message, _FILE, "site.sensors")


def _dropout_checks(record: WindSeries) -> Iterator[Check]:
    """Single zeros in a good wind are too short to prove a fault, but many of them add up."""
    speed_ms = record.speed_ms
    zero = np.flatnonzero(speed_ms[1:-1] == 0) + 1
    share = np.sum(np.minimum(speed_ms[zero - 1], speed_ms[zero + 1]) > _WINDY_MS) / len(speed_ms)
    if share > _MANY_DROPOUTS:
        message = (
            f"{percent(share)} of the speeds are a single 0 between winds of over {_WINDY_MS:g} "
            "m/s. They count as calms. If the logger wrote 0 for no reading, the energy is too "
            "low by at least that share: empty those cells."
        )
        yield warning("wind", message, _FILE)


def _rival_checks(screening: Screening) -> Iterator[Check]:
    """Of two anemometers that part, the lower is taken to be at fault. It may be the other."""
    record, health = screening.record, screening.health
    slow = [
        f for f in health.findings if f.fault == "slow" and f.share > _LONG_APART and not f.kept
    ]
    if not slow or any(finding.sensor == record.column for finding in slow):
        return
    apart = health.left_out[slow[0].sensor]
    rises = (_rise(record.speed_ms, cup.values, apart) for cup in record.anemometers[1:])
    if not any(rise < _FAR_MORE for rise in rises):  # No third sensor bears it out.
        message = (
            f"{record.column} reads far more than {slow[0].sensor} for {duration(slow[0].days)}, "
            "and is taken to be right. If it reads too high, so is the energy: then mark that "
            "period on the sensor timeline, and keep the other's readings."
        )
        yield warning("wind", message, _FILE, "site.sensors")


def _rise(speed_ms: Floats, other_ms: Floats, during: Bools) -> float:
    """By what factor the ratio of two speeds is higher in some readings; NaN if it is not known."""
    both = np.isfinite(speed_ms) & (other_ms > 0)
    parts = (both & during, both & ~during)
    if not all(speed_ms[part].any() for part in parts):
        return np.nan
    inside, outside = (speed_ms[part].sum() / other_ms[part].sum() for part in parts)
    return float(inside / outside)


def _held_hours(record: WindSeries) -> float:
    """For how long, on average, the speed keeps one value; 0 if it never changes."""
    known = np.isfinite(record.speed_ms)
    changes = np.count_nonzero(np.diff(record.speed_ms[known]))
    return 24 * timegrid.valid_days(record) / (changes + 1) if changes else 0.0


def _untimed_check(record: WindSeries) -> Check:
    readings, step = int(np.isfinite(record.speed_ms).sum()), "site.wind.read.step_minutes"
    if readings < 24 * FEWEST_DAYS:
        message = (
            f"The wind record has no time step, and its {readings:,} readings are under "
            f"{FEWEST_DAYS} days even if hourly. Give its time step, or use a longer record."
        )
        return stop("wind", message, _FILE, step)
    message = (
        "The wind record has no time step, so it is taken to stand for the long term. Give its "
        "time step, so that its length can be checked."
    )
    return warning("wind", message, _FILE, step)


def _step_checks(record: WindSeries) -> Iterator[Check]:
    minutes, hours = timegrid.step_minutes(record), timegrid.row_hours(record)
    if record.averaging == "monthly":
        message = (
            "The wind record holds monthly means, which are no readings: power follows the cube of "
            "the speed, so they can misstate the energy by a third or more. Use hourly or "
            "ten-minute speeds, or give the wind as a Weibull."
        )
        yield stop("wind", message, _FILE)
    elif minutes > 180:
        what = (
            "holds daily means. They"
            if record.averaging == "daily" and minutes <= 1440
            else f"has one speed every {minutes / 60:g} hours. If these are averages, they"
        )
        message = (
            f"The wind record {what} hide the swings of the wind and misstate the energy. Use "
            "hourly or ten-minute speeds."
        )
        yield warning("wind", message, _FILE)
    elif (held := _held_hours(record)) > 20:
        message = (
            f"The recorded speed changes only once in {duration(held / 24)}, as if these were "
            "means copied to every row. They hide the swings of the wind and misstate the "
            "energy. Use hourly or ten-minute speeds."
        )
        yield (stop if held > 20 * 24 else warning)("wind", message, _FILE)
    elif (other := hours[np.abs(60 * hours / minutes - 1) > 0.25].sum() / hours.sum()) > 0.01:
        message = (
            f"For {percent(other, 0)} of its time the wind record's step is not {minutes:g} "
            "minutes, so each reading is weighted by the time that it stands for."
        )
        yield note("wind", message, _FILE)


def _length_checks(record: WindSeries, corrected: bool) -> Iterator[Check]:
    days, missing = timegrid.valid_days(record), timegrid.missing_months(record)
    if days < FEWEST_DAYS and not corrected:
        message = (
            f"The wind record covers part of a year ({duration(days)}), and under {FEWEST_DAYS} "
            "days say little of a farm's life. Use a year of wind, or add a long-term reference "
            "that fits the record."
        )
        yield stop("wind", message, _FILE, _REFERENCE)
    elif len(missing):
        names = ", ".join(calendar.month_abbr[month + 1] for month in missing)
        lacks = f"little or nothing from {names}" if len(missing) < 9 else "most months missing"
        cure = (
            "The long-term reference corrects its mean, but not its spread or rose."
            if corrected
            else "It has no long-term correction, so the seasons may bias the energy: add a "
            "long-term reference."
        )
        message = f"The wind record covers part of a year ({duration(days)}, with {lacks}). {cure}"
        yield warning("wind", message, _FILE, _REFERENCE)
    elif not corrected and not is_long_term(record):
        years = days / 365.25
        length = f"{years:.1f} years" if years >= 1.05 else "One year"
        message = (
            f"The wind has no long-term correction. {length} of wind can be "
            f"{percent(0.06 / max(years, 1) ** 0.5, 0)} off the long-term mean, and the energy up "
            "to twice that. Add a long-term reference, such as ERA5."
        )
        yield warning("wind", message, _REFERENCE)


def _gap_checks(record: WindSeries) -> Iterator[Check]:
    if (coverage := timegrid.coverage(record)) < _LOW_COVERAGE:
        message = (
            f"Only {percent(coverage, 0)} of the wind record's period has a valid speed. If the "
            "gaps fall in storms or calms they bias the energy: see which months they are in."
        )
        yield warning("wind", message, _FILE)
    if timegrid.month_weights(record) is not None:
        message = (
            "The wind record covers the months unevenly, so each is weighted to its share of "
            "the year."
        )
        yield note("wind", message, _FILE)
