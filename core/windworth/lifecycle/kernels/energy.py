"""The energy that wakes, yaw error and stops take from one turbine, year by year."""

from windworth.basics import HOURS_PER_YEAR, Floats
from windworth.compiled import inner_kernel
from windworth.lifecycle.kernels.records import (
    DOWN_H,
    WAKE_KWH,
    YAW_KWH,
    LossTables,
    Record,
    Records,
)
from windworth.lifecycle.kernels.timeline import GAUSS_OFFSET


@inner_kernel
def charge_running(
    tally: Floats, pieces: Records, years: Records, tables: LossTables, turbine: int
) -> None:
    """Add the yaw loss of a turbine that never stops. The farm's wake loss is there already."""
    group = tables.turbine_class[turbine]
    for index in range(len(pieces)):
        piece = pieces[index]
        loss = _mean_yaw_kw(tables, group, years[piece.year], piece, piece.start_h, piece.end_h)
        tally[piece.year, YAW_KWH] += (piece.end_h - piece.start_h) * loss


@inner_kernel
def charge_stop(
    tally: Floats,
    pieces: Records,
    years: Records,
    tables: LossTables,
    turbine: int,
    index: int,
    start_h: float,
    end_h: float,
    cause: int,
) -> tuple[int, float]:
    """Count a stop that overlaps no other, and take back the wake and yaw losses of its hours.

    `index` is a piece at or before `start_h`. Returns the piece reached, for the next call, and
    the stop's hours weighted by the wind's power.
    """
    group, last = tables.turbine_class[turbine], len(pieces) - 1
    end_h, weighted_h = min(end_h, pieces[last].end_h), 0.0
    while start_h < end_h:
        while pieces[index].end_h <= start_h:
            index += 1
        piece = pieces[index]
        year, until = years[piece.year], min(end_h, piece.end_h)
        weighted = until - start_h
        if len(tables.energy_clock_h):
            clock, begun = tables.energy_clock_h[year.weather_year], piece.year * HOURS_PER_YEAR
            weighted = _clock_reading(clock, until - begun) - _clock_reading(clock, start_h - begun)
        row = tally[piece.year]
        row[DOWN_H] += until - start_h
        row[cause] += weighted
        row[WAKE_KWH] -= weighted * _wake_kw(tables, group, year)
        row[YAW_KWH] -= weighted * _mean_yaw_kw(tables, group, year, piece, start_h, until)
        start_h, weighted_h = until, weighted_h + weighted
    return index, weighted_h


@inner_kernel
def _clock_reading(clock: Floats, hour: float) -> float:
    whole = min(int(hour), len(clock) - 2)
    return _between(clock, whole, hour - whole)


@inner_kernel
def _between(values: Floats, index: int, share: float) -> float:
    low = values[index]
    return low + share * (values[index + 1] - low)


@inner_kernel
def _wake_kw(tables: LossTables, group: int, year: Record) -> float:
    by_wind = tables.wake_kw[group]
    return _between(by_wind, year.wind_row, year.wind_share)


@inner_kernel
def _mean_yaw_kw(
    tables: LossTables, group: int, year: Record, piece: Record, start_h: float, end_h: float
) -> float:
    middle = piece.error_deg + piece.slope * (0.5 * (start_h + end_h) - piece.start_h)
    if middle == 0:
        return 0.0
    offset = GAUSS_OFFSET * piece.slope * (end_h - start_h)
    if offset * tables.steps_per_deg < 0.25:  # Well within one step of the table.
        return _yaw_kw(tables, group, year, middle)
    return 0.5 * (
        _yaw_kw(tables, group, year, middle - offset)
        + _yaw_kw(tables, group, year, middle + offset)
    )


@inner_kernel
def _yaw_kw(tables: LossTables, group: int, year: Record, error_deg: float) -> float:
    error_deg *= year.angle_scale + year.angle_bend * error_deg * error_deg
    position = error_deg * tables.steps_per_deg
    column = min(int(position), tables.yaw_kw.shape[2] - 2)
    by_wind = tables.yaw_kw[group]
    loss = _between(by_wind[year.wind_row], column, position - column)
    if year.wind_share == 0:
        return loss
    windier = _between(by_wind[year.wind_row + 1], column, position - column)
    return loss + year.wind_share * (windier - loss)
