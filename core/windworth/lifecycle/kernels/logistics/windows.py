"""When each kind of vessel can sail and work, and why its jobs wait at other times."""

import math

import numpy as np

from windworth.basics import HOURS_PER_DAY, HOURS_PER_YEAR, Floats, Ints
from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.logistics.records import INSTANT_H, SHIFT, VESSEL, WEATHER
from windworth.lifecycle.kernels.records import Record, Records, VisitRules


@inner_kernel
def lay_out_windows(
    windows: Records, kind: Record, runs: Records, bounds: Ints, years: Records
) -> None:
    """Join the runs of a path's weather years, between a window before time and one after it."""
    _fill(windows[0], -np.inf, -np.inf, -np.inf, kind.shift_start_h)
    count, open_h, close_h = 1, 0.0, 0.0
    for year in range(len(years)):
        begun, drawn = year * HOURS_PER_YEAR, years[year].weather_year
        for index in range(bounds[drawn, 0], bounds[drawn, 1]):
            if begun + runs[index].open_h > close_h:
                count += _keep(windows[count], kind, open_h, close_h)
                open_h = begun + runs[index].open_h
            close_h = begun + runs[index].close_h
    # The end of the life is no reason to turn back.
    count += _keep(
        windows[count], kind, open_h, close_h if close_h < len(years) * HOURS_PER_YEAR else np.inf
    )
    _fill(windows[count], np.inf, np.inf, np.inf, np.inf)


@inner_kernel
def _keep(window: Record, kind: Record, open_h: float, close_h: float) -> bool:
    """Whether the run leaves time for work."""
    if kind.stays_out:
        _fill(window, open_h, close_h, close_h, close_h)
        return close_h > open_h
    last_h = close_h - 2 * kind.travel_h - kind.least_work_h
    off_h = HOURS_PER_DAY - (kind.shift_end_h - kind.shift_start_h)
    days = (close_h - kind.shift_end_h) / HOURS_PER_DAY
    resume_h = close_h + off_h if off_h > 0 and days == np.floor(days) else last_h
    departs_h = open_h if kind.leaves_once else max(last_h, open_h)
    _fill(window, open_h, departs_h, close_h - kind.travel_h, resume_h)
    return close_h > open_h and last_h >= open_h - INSTANT_H


@inner_kernel
def _fill(window: Record, open_h: float, last_h: float, ends_h: float, resume_h: float) -> None:
    window.open_h, window.last_departure_h = open_h, last_h
    window.work_ends_h, window.resume_h = ends_h, resume_h


@inner_kernel
def advance(kind: Record, windows: Records, now_h: float) -> None:
    """Bring the kind's window and its clocks of waiting up to now. Call it before any change."""
    while kind.clock_h < now_h or windows[kind.window + 1].open_h <= now_h:
        window, next_h = windows[kind.window], windows[kind.window + 1].open_h
        start_h, end_h = kind.clock_h, min(now_h, next_h)
        if kind.present:
            usable = max(min(end_h, window.last_departure_h) - start_h, 0.0)
            rough = max(end_h - max(start_h, window.resume_h), 0.0)
            kind.waited_h[kind.short_of] += usable
            kind.waited_h[WEATHER] += rough
            kind.waited_h[SHIFT] += end_h - start_h - usable - rough
        else:
            kind.waited_h[VESSEL] += end_h - start_h
        kind.clock_h = end_h
        kind.window += next_h <= now_h


@inner_kernel
def can_depart(window: Record, now_h: float) -> bool:
    """Whether a vessel that leaves port now has time to work and get home."""
    return now_h <= window.last_departure_h and now_h < window.work_ends_h


@inner_kernel
def working_time(
    kind: Record, windows: Records, vessel: Record, ready_h: float
) -> tuple[float, float]:
    """When a team that is at the turbine at `ready_h` can start, and when it must stop."""
    index = kind.window
    while kind.stays_out and windows[index].work_ends_h <= ready_h + INSTANT_H:
        index += 1
    window = windows[index]
    return max(ready_h, window.open_h), min(
        window.work_ends_h, vessel.hired_until_h - kind.travel_h
    )


@inner_kernel
def next_shift_h(kind: Record, from_h: float) -> float:
    """`from_h` itself where work goes on day and night."""
    if kind.shift_end_h - kind.shift_start_h >= HOURS_PER_DAY:
        return from_h
    days = math.ceil((from_h - kind.shift_start_h) / HOURS_PER_DAY)
    return days * HOURS_PER_DAY + kind.shift_start_h


@inner_kernel
def delay_reviews(delayed_h: Floats, policy: VisitRules, windows: Records, life_h: float) -> None:
    """Put off each of a LIDAR policy's reviews until the vessel can next leave port."""
    # A stay of several reviews is told by their times, so one storm must not merge them.
    apart_h = INSTANT_H if policy.reviews_per_stay > 1 else 0.0
    index, earliest_h = 0, 0.0
    for review in range(len(delayed_h)):
        wanted_h = policy.review_h[review]
        while not can_depart(windows[index], wanted_h):
            index += 1
        delayed_h[review] = max(min(windows[index].open_h, life_h), wanted_h, earliest_h)
        earliest_h = delayed_h[review] + apart_h
